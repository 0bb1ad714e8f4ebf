import type { TransformRecord, TypeRecord } from '../transformer-storage';
import { isParamsClass } from '../../core/declare/lineage';
import type { TransformerLookups } from './transformer-library';

/** class-transformer's `TransformationType.PLAIN_TO_CLASS`. */
export const PLAIN_TO_CLASS = 0;

/** A class that is built without arguments. */
export type Dto = (new () => object) & { readonly prototype: object };

/** What class-transformer does with one key of the input. */
export interface KeySteps {
  readonly type: TypeRecord | undefined;
  readonly transforms: readonly TransformRecord[];
  /** Set for a method or a getter of the class itself, which input never replaces. */
  readonly isReadOnly: boolean;
}

/** The class-transformer decorators of a class, prepared for building instances. */
export interface BuildTable {
  /** A key that is not listed here is copied unchanged. */
  readonly keys: ReadonlyMap<string, KeySteps>;
  /** The `design:type` of each key that has been found to have one. */
  readonly designTypes: Map<string, unknown>;
  readonly hasGetters: boolean;
}

const tables = new WeakMap<object, BuildTable | null>();

/** Returns the cached table of a class, or null if class-transformer has to build the class itself. */
export function buildTableOf(Class: Dto, storage: TransformerLookups): BuildTable | null {
  let table = tables.get(Class);
  if (table === undefined) tables.set(Class, (table = makeTable(Class, storage)));
  return table;
}

/** Whether `new` makes objects that name the class as their constructor. */
export function isClass(value: unknown): value is Dto {
  return typeof value === 'function' && value.prototype?.constructor === value;
}

function makeTable(Class: Dto, storage: TransformerLookups): BuildTable | null {
  if (!isClass(Class) || isCollection(Class)) return null;
  // A params class inherits getters, which are skipped only in class-transformer. See params-getters.ts.
  if (isParamsClass(Class as unknown)) return null;
  const lineage = [Class, ...storage.getAncestors(Class)];
  if (lineage.some((one) => storage._exposeMetadatas.has(one) || storage._excludeMetadatas.has(one))) return null;

  const decorated = [storage._typeMetadatas, storage._transformMetadatas].flatMap((records) =>
    lineage.flatMap((one) => [...(records.get(one)?.keys() ?? [])]),
  );
  const keys = new Map<string, KeySteps>();
  for (const key of [...decorated, ...Object.getOwnPropertyNames(Class.prototype)]) {
    if (key === undefined) continue;
    const type = storage.findTypeMetadata(Class, key);
    if (type?.options?.discriminator || isCollection(type?.reflectedType)) return null;
    const transforms = storage.findTransformMetadatas(Class, key, PLAIN_TO_CLASS);
    keys.set(key, {
      type,
      transforms: transforms.filter(({ options }) => !options?.groups?.length),
      isReadOnly: isReadOnly(Class.prototype, key),
    });
  }
  return { keys, designTypes: new Map(), hasGetters: hasGetters(Class.prototype) };
}

function hasGetters(prototype: object): boolean {
  const parent: object | null = Object.getPrototypeOf(prototype);
  if (parent === null) return false;
  return Object.values(Object.getOwnPropertyDescriptors(prototype)).some(({ get }) => get) || hasGetters(parent);
}

/** Whether a prototype itself has a member of this name, and no setter for it. */
export function isReadOnly(prototype: object | undefined, key: string): boolean {
  const member = prototype && Object.getOwnPropertyDescriptor(prototype, key);
  return member !== undefined && member.set === undefined;
}

function isCollection(Class: unknown): boolean {
  return typeof Class === 'function' && [Map, Set].some((Kind) => Class === Kind || Class.prototype instanceof Kind);
}
