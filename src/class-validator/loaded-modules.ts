// Finds the copies of class-transformer and class-validator that the app has loaded. Neither is loaded from here,
// because an app that does not use them must not pay for them.
import { nodeModule } from '../core/base/node';
import type { Fields } from '../core/base/records';

type ModuleCache = Readonly<Record<string, { readonly exports?: Fields } | undefined>>;

/** A module of one of the two packages. */
export interface LoadedModule {
  readonly exports: Fields;
  /** Set for a copy that is installed inside another dependency, so that the app's classes do not use it. */
  readonly isNested: boolean;
}

/** The copies of class-transformer's storage module in a bundle, and the error from the first that did not load. */
interface Bundled {
  readonly copies: readonly Fields[];
  readonly failure?: unknown;
}

const IN_PACKAGE = /class-(?:transformer|validator)[\\/]/;
const KNOWN_EXPORTS = ['defaultMetadataStorage', 'plainToInstance', 'plainToClass', 'validateSync'];
const NESTED = /node_modules[\\/][^.].*node_modules/;

/**
 * Keyed by exports. A module stays here after it has left the cache, since its decorators are still on their classes.
 */
const seen = new Map<Fields, LoadedModule>();
let bundled: Bundled | undefined;

/** The modules seen so far in the module cache: the two packages' entry points, and class-transformer's storage. */
export function loadedModules(): LoadedModule[] {
  // In a bundle, an external copy is in Node's own module cache.
  const cache = (isUnbundled() ? require.cache : nodeCache()) ?? {};
  for (const file of Object.keys(cache)) {
    const exports: Fields | undefined = IN_PACKAGE.test(file) ? cache[file]?.exports : undefined;
    if (exports && KNOWN_EXPORTS.some((name) => name in Object(exports))) {
      seen.set(exports, { exports, isNested: NESTED.test(file) });
    }
  }
  return [...seen.values()];
}

/**
 * Jest has its own module cache, and `resetModules` empties it before a class is first used. So under such a loader,
 * class-transformer's storage is loaded together with this package. The app's decorators then write to that copy.
 */
export function surviveModuleResets(): void {
  if (!isUnbundled() || require.cache === nodeCache()) return;
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    require('class-transformer/cjs/storage.js');
  } catch {
    // It is not installed.
  }
  loadedModules();
}

/** The bundled copies of class-transformer's storage. Returns undefined if this package is not bundled. */
export function bundledStorageModules(): Bundled | undefined {
  return isUnbundled() ? undefined : (bundled ??= requireCopies());
}

const nodeCache = (): ModuleCache | undefined => nodeModule<{ _cache?: ModuleCache }>('node:module')?._cache;

/** A bundler that includes the storage rewrites the `require` calls in `requireCopies`, so its source shows that. */
function isUnbundled(): boolean {
  return /\brequire\(.class-transformer.cjs/.test(String(requireCopies)) && typeof require === 'function';
}

/** A bundler treats a `require` as optional only if it has a literal path and is directly inside a `try`. */
function requireCopies(): Bundled {
  const copies: Fields[] = [];
  /* eslint-disable @typescript-eslint/no-require-imports */
  try {
    copies.push(require('class-transformer/cjs/storage.js'));
    copies.push(require('class-transformer/esm5/storage.js'));
    copies.push(require('class-transformer/esm2015/storage.js'));
    return { copies };
  } catch (failure) {
    // It is not installed, or it is external to the bundle. In that case only the CommonJS copy can be loaded.
    return { copies, failure };
  }
  /* eslint-enable @typescript-eslint/no-require-imports */
}
