// class-transformer keeps its metadata in a module that it does not export, and ships three copies of that module.
// The copy that matters is the one that the app loaded, and an app that loaded none must not be made to.
import { DeclarationError } from '../base/declaration-error';
import { isNode, nodeModule } from '../base/node';
import { validatorStorage } from './validator-storage';

/** The options that class-transformer's decorators share. */
export interface Direction {
  readonly toClassOnly?: boolean;
  readonly toPlainOnly?: boolean;
  readonly groups?: readonly string[];
}

/** What `@Transform` records. */
export interface TransformRecord {
  readonly transformFn: (params: object) => unknown;
  readonly options?: Direction;
}

/** What `@Expose` and `@Exclude` record. */
export interface ExposureRecord {
  readonly options?: Direction & { readonly name?: string };
}

/** What `@Type` records. */
export interface TypeRecord {
  readonly typeFunction?: () => unknown;
  readonly reflectedType?: unknown;
  readonly options?: {
    readonly discriminator?: { property: string; subTypes: readonly { name: string; value: unknown }[] };
    readonly keepDiscriminatorProperty?: boolean;
  };
}

/** By class, then by field. A decorator on the class itself is under `undefined`. */
type Records<T> = Map<object, Map<string | undefined, T>>;

/** class-transformer's `MetadataStorage`. */
export interface TransformerStorage {
  readonly _typeMetadatas: Records<TypeRecord>;
  readonly _transformMetadatas: Records<TransformRecord[]>;
  readonly _exposeMetadatas: Records<ExposureRecord>;
  readonly _excludeMetadatas: Records<ExposureRecord>;
}

type StorageModule = { readonly defaultMetadataStorage?: TransformerStorage } | undefined;
type ModuleCache = Readonly<Record<string, { readonly exports: StorageModule } | undefined>>;

/** The copies that a bundle holds, and why there are no more. */
interface Bundled {
  readonly copies: StorageModule[];
  readonly failure?: unknown;
}

const given = new Set<TransformerStorage>();
let bundled: Bundled | undefined;

/**
 * Hands over class-transformer's `defaultMetadataStorage`, before any class is used.
 * Only a build that bundles class-transformer and leaves this package out of the bundle needs it.
 */
export function useClassTransformer(storage: object): void {
  if (!(storage as Partial<TransformerStorage> | undefined)?._typeMetadatas) {
    throw new DeclarationError('useClassTransformer() takes the defaultMetadataStorage of class-transformer.');
  }
  given.add(storage as TransformerStorage);
}

/** Every copy of the storage that the app may have written to. */
export function transformerStorages(): TransformerStorage[] {
  // A bundler that takes the storage in rewrites the calls in `bundledCopies`.
  const isUnbundled = /\brequire\(.class-transformer.cjs/.test(String(bundledCopies)) && typeof require === 'function';
  if (isUnbundled) return storagesOf(copiesIn(require.cache));

  const { copies, failure } = (bundled ??= bundledCopies());
  // A copy that the bundle leaves outside is among the modules that Node has loaded.
  const cache = nodeModule<{ _cache?: ModuleCache }>('node:module')?._cache;
  const storages = storagesOf([...copies, ...copiesIn(cache)]);
  if (storages.length === 0 && validatorStorage() !== undefined && mayBeHidden(failure)) {
    throw new DeclarationError(
      "This build hides class-transformer's decorators, so they would be ignored. " +
        'Give its defaultMetadataStorage to useClassTransformer(), or bundle both packages with support for CommonJS.',
    );
  }
  return storages;
}

function storagesOf(modules: StorageModule[]): TransformerStorage[] {
  return [...new Set([...given, ...modules.flatMap((one) => one?.defaultMetadataStorage ?? [])])];
}

function copiesIn(cache: ModuleCache = {}): StorageModule[] {
  return Object.keys(cache)
    .filter((file) => file.endsWith('storage.js') && /class-transformer[\\/]\w+[\\/]storage\.js$/.test(file))
    .map((file) => cache[file]?.exports);
}

/** Whether class-transformer may be in use where it cannot be seen, given why `bundledCopies` failed. */
function mayBeHidden(failure: unknown): boolean {
  // The build moves the calls of `require` to a CommonJS file, which exports nothing if it was run as an ES module.
  if (failure instanceof TypeError) return true;
  const isMissing = (failure as { code?: string } | undefined)?.code === 'MODULE_NOT_FOUND';
  return !isMissing && isNode() && nodeModule('node:module') === undefined;
}

/** A bundler takes a `require` to be optional only if its path is written out, right inside a `try`. */
function bundledCopies(): Bundled {
  const copies: StorageModule[] = [];
  /* eslint-disable @typescript-eslint/no-require-imports */
  try {
    copies.push(require('class-transformer/cjs/storage.js'));
    copies.push(require('class-transformer/esm5/storage.js'));
    copies.push(require('class-transformer/esm2015/storage.js'));
    return { copies };
  } catch (failure) {
    // It is not installed, or it lies outside the bundle, where only the first copy can be loaded.
    return { copies, failure };
  }
  /* eslint-enable @typescript-eslint/no-require-imports */
}
