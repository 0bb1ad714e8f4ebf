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

/** What class-transformer's decorators say of a class. */
export interface BuildTable {
  /** Any other key is copied. */
  readonly keys: ReadonlyMap<string, KeySteps>;
  /** The `design:type` of each key that has been found to have one. */
  readonly designTypes: Map<string, unknown>;
  readonly hasGetters: boolean;
}

const tables = new WeakMap<object, BuildTable | null>();

/** The table of a class. It is null for a class that only class-transformer builds right. */
export function buildTableOf(Class: Dto, storage: TransformerLookups): BuildTable | null {
  let table = tables.get(Class);
  if (table === undefined) tables.set(Class, (table = prepare(Class, storage)));
  return table;
}

/** Whether `new` makes objects that name the class as their constructor. */
export function isClass(value: unknown): value is Dto {
  return typeof value === 'function' && value.prototype?.constructor === value;
}

function prepare(Class: Dto, storage: TransformerLookups): BuildTable | null {
  if (!isClass(Class) || isCollection(Class)) return null;
  // Its inherited getters are left out only by class-transformer's own lookups.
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
