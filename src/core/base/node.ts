// An import of a `node:` module stops a bundle for any other runtime, so the parts that run anywhere ask for it here.

interface NodeProcess {
  readonly versions?: { readonly node?: string };
  getBuiltinModule?(name: string): unknown;
}

const nodeProcess = (): NodeProcess | undefined => (globalThis as { process?: NodeProcess }).process;

/** Whether this is Node, or a runtime that imitates it. */
export function isNode(): boolean {
  return nodeProcess()?.versions?.node !== undefined;
}

/** One of Node's own modules. There is none in other runtimes, nor in an ES module on Node before 20.16. */
export function nodeModule<Module>(name: string): Module | undefined {
  if (!isNode()) return undefined;
  const own = typeof module === 'object' ? module : undefined;
  return (nodeProcess()?.getBuiltinModule?.(name) ?? own?.require?.(name)) as Module | undefined;
}
