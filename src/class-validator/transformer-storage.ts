// class-transformer keeps its metadata in a module that it does not export, and ships three copies of that module.
// The copy that matters is the one that the app loaded.
import { DeclarationError } from '../core/base/declaration-error';
import { isNode, nodeModule } from '../core/base/node';
import { bundledStorageModules, loadedModules } from './loaded-modules';
import { hasMaps, validatorStorage } from './validator-storage';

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
  readonly propertyName?: string;
  readonly typeFunction?: (help: object) => unknown;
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

const MAPS = ['_typeMetadatas', '_transformMetadatas', '_exposeMetadatas', '_excludeMetadatas'];

const given = new Set<TransformerStorage>();

/**
 * Registers class-transformer's `defaultMetadataStorage`. Call it before any class is used. It is needed only in a
 * build that bundles class-transformer and leaves this package out of the bundle.
 */
export function useClassTransformer(storage: object): void {
  if (!hasMaps(storage, MAPS)) {
    throw new DeclarationError('useClassTransformer() takes the defaultMetadataStorage of class-transformer.');
  }
  given.add(storage as TransformerStorage);
}

/** Every copy of the storage that the app may have written to, and that can be read. */
export function transformerStorages(): TransformerStorage[] {
  const bundled = bundledStorageModules();
  const modules = [...(bundled?.copies ?? []), ...loadedModules().map(({ exports }) => exports)];
  const found = modules.flatMap((one) => (one?.defaultMetadataStorage as TransformerStorage | undefined) ?? []);
  const storages = [...new Set([...given, ...found])].filter((one) => hasMaps(one, MAPS));
  if (!bundled || storages.length > 0) return storages;
  // A bundle's entry point cannot be probed, so a storage in it that has another shape is refused here.
  if (bundled.copies.some((one) => one?.defaultMetadataStorage)) throw unsupportedTransformer();
  if (validatorStorage() !== undefined && mayBeHidden(bundled.failure)) {
    throw new DeclarationError(
      "This build hides class-transformer's decorators, so they would be ignored. " +
        'Give its defaultMetadataStorage to useClassTransformer(), or bundle both packages with support for CommonJS.',
    );
  }
  return storages;
}

/** Whether the app may use a copy of class-transformer that we cannot see. `failure` is the error from loading it. */
function mayBeHidden(failure: unknown): boolean {
  // The build moves the calls of `require` to a CommonJS file, which exports nothing if it was run as an ES module.
  if (failure instanceof TypeError) return true;
  const isMissing = (failure as { code?: string } | undefined)?.code === 'MODULE_NOT_FOUND';
  return !isMissing && isNode() && nodeModule('node:module') === undefined;
}

/** The error for a class-transformer whose private storage is not what this package knows. */
export function unsupportedTransformer(): DeclarationError {
  return new DeclarationError(
    'class-transformer: its decorators cannot be read, so they would be ignored. Install version 0.5.',
  );
}
