import type { Fields } from '../../core/base/records';
import { canReadTransformer } from '../storage-probes';
import {
  transformerStorages,
  type TransformerStorage,
  type TransformRecord,
  type TypeRecord,
} from '../transformer-storage';

/** The options of `plainToInstance`. */
export interface TransformOptions {
  readonly enableImplicitConversion?: boolean;
  readonly exposeDefaultValues?: boolean;
  readonly exposeUnsetFields?: boolean;
}

/** What is used of class-transformer's exports. */
export interface TransformerPackage {
  plainToInstance(Class: unknown, value: unknown, options?: TransformOptions): unknown;
  instanceToPlain(value: unknown, options?: TransformOptions): unknown;
  Transform(transform: (params: { options: TransformOptions }) => unknown): PropertyDecorator;
}

/** The storage's methods that find the records of a class. */
export interface TransformerLookups extends TransformerStorage {
  findTypeMetadata(Class: object, key: string): TypeRecord | undefined;
  findTransformMetadatas(Class: object, key: string, direction: number): TransformRecord[];
  getExcludedProperties(Class: object, direction: number): string[];
  getAncestors(Class: object): object[];
}

/** The copy of class-transformer that Nest loaded, with its storage and default options, which it does not export. */
export interface TransformerLibrary {
  readonly exports: TransformerPackage;
  /** Undefined if it cannot be found, as in some bundles, or has an unknown shape. */
  readonly storage: TransformerLookups | undefined;
  /** The options that a `@Transform` receives when none were given. */
  readonly defaults: TransformOptions;
}

const LOOKUPS = ['findTypeMetadata', 'findTransformMetadatas', 'getExcludedProperties', 'getAncestors'];

/** Finds the storage and the default options, by decorating and building a temporary class. */
export function transformerLibrary(exports: TransformerPackage): TransformerLibrary {
  class Probe {}
  exports.Transform(({ options }) => options)(Probe.prototype, 'defaults');
  const { defaults } = exports.plainToInstance(Probe, { defaults: null }) as { defaults: TransformOptions };
  try {
    const storage = transformerStorages().find(({ _transformMetadatas }) => _transformMetadatas.delete(Probe));
    const hasLookups = LOOKUPS.every((name) => typeof Reflect.get(storage ?? {}, name) === 'function');
    const isKnown = hasLookups && canReadTransformer(exports as unknown as Fields);
    return { exports, defaults, storage: isKnown ? (storage as TransformerLookups) : undefined };
  } catch {
    return { exports, defaults, storage: undefined };
  }
}
