// Importing a `node:` module breaks bundles for other runtimes. Code that must run anywhere loads it through this file.

interface NodeProcess {
  readonly versions?: { readonly node?: string };
  getBuiltinModule?(name: string): unknown;
}

const nodeProcess = (): NodeProcess | undefined => (globalThis as { process?: NodeProcess }).process;

/** Whether this is Node, or a runtime that imitates it. */
export function isNode(): boolean {
  return nodeProcess()?.versions?.node !== undefined;
}

/** Loads a built-in Node module. Returns `undefined` in other runtimes, and in an ES module on Node before 20.16. */
export function nodeModule<Module>(name: string): Module | undefined {
  if (!isNode()) return undefined;
  const own = typeof module === 'object' ? module : undefined;
  return (nodeProcess()?.getBuiltinModule?.(name) ?? own?.require?.(name)) as Module | undefined;
}
