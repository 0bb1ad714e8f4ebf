import type { IssueOptions } from '../base/failure';
import type { DataKey, FieldKey, IsHash, Member, ParamsLike } from '../base/params-like';

/** One failure. */
export interface Issue {
  /** Wire names and positions in lists. It is empty for an issue about the input as a whole. */
  readonly path: readonly (string | number)[];
  readonly code: string;
  readonly message: string;
  /** The rule's bounds, such as `{ count: 5 }`. */
  readonly options: IssueOptions;
}

/** Messages by wire name. A nested hash or array has an object of its own. */
export interface ErrorsJson {
  [wireName: string]: string[] | ErrorsJson;
}

type Key<X> = FieldKey<X> | (keyof X & number) | 'base';
type Path<X> = Key<X> | `${string}.${string}`;

/** The methods of the errors object of `X`. */
export interface ErrorsMethods<X> {
  /** The messages about the object as a whole. */
  readonly base: readonly string[];
  /** Every issue, nested ones included, as a flat list. */
  toIssues(options?: { readonly locale?: string | undefined }): Issue[];
  /** Iterates over the issues of `toIssues()`. */
  [Symbol.iterator](): Iterator<Issue>;
  /** The messages as ordinary objects and arrays, by wire name, without what is valid. */
  asJSON(options?: { readonly fullMessages?: boolean | undefined; readonly locale?: string | undefined }): ErrorsJson;
  /** The same as `asJSON()`. */
  toJSON(): ErrorsJson;
  /** Every message with its param's name in front: "Address zip code is too short". */
  fullMessages(options?: { readonly locale?: string | undefined }): string[];
  /** The same as `errors[field]`. It also serves inside the class, and for a field that is named like a method. */
  get<K extends Key<X>>(field: K): K extends 'base' ? readonly string[] : EntryAt<X, K>;
  /** Whether a field, or a dotted path, has an issue, or one with this code. */
  has(field: Path<X>, code?: string): boolean;
  /** Adds an issue, from a code or from free text, which has the code `invalid`. `options` fill the template. */
  add(field: Path<X>, messageOrCode: string, options?: IssueOptions): void;
  /** Removes every issue. In a validating method, the issue of a value that is missing, unreadable or unchecked stays. */
  clear(): void;
  /** Whether there is no issue. */
  isEmpty(): boolean;
  /** The dotted paths of the params that are missing or blank. */
  missingParams(): string[];
  /** The dotted paths of the params with any other issue. */
  invalidParams(): string[];
}

/** The methods that give way to a field of the same name. The errors of a hash do not have them. */
export interface YieldingMethods<X> {
  /** The full messages at or below a field or a dotted path. */
  fullMessagesFor(field: Path<X>, options?: { readonly locale?: string | undefined }): string[];
  /** Removes the issues at or below a field or a dotted path, or those with this code. It keeps what `clear()` keeps. */
  delete(field: Path<X>, code?: string): void;
  /** Copies another object's issues to the fields of the same names, or to those below `under`. */
  merge(other: Pick<ErrorsMethods<object>, 'toIssues'>, options?: { readonly under?: Path<X> | undefined }): void;
}

/** The errors of a params object: methods, and a property for each field that is empty when all is well. */
export type Errors<X = Record<string, unknown>> = ErrorsMethods<X> & YieldingMethods<X> & Entries<X>;

type Entries<X> = {
  readonly [K in keyof X as Exclude<DataKey<X, K>, keyof ErrorsMethods<unknown>>]-?: Entry<X[K]>;
};

// Distributing over X lets the compiler work the entry out from the class while the type is `this`.
// The intersection keeps it from adding the branches that were not taken.
type EntryAt<X, K> = X extends unknown ? Entry<X[K & keyof X]> & {} : never;

// The entry is an object if any branch of a union holds params, and then has the places of every such branch.
type Entry<V> = true extends HoldsParams<V> ? Shaped<Extract<V, ParamsLike>, Containers<V>> : readonly string[];

type Containers<V> = V extends ParamsLike ? never : true extends HoldsParams<V> ? V : never;

type Shaped<Objects, Lists> = [Lists] extends [never]
  ? Errors<Merged<Objects>>
  : ErrorsOfPlaces<([Objects] extends [never] ? unknown : Merged<Objects>) & Places<Lists>>;

type ErrorsOfPlaces<X> = IsHash<X> extends true ? ErrorsMethods<X> & Entries<X> : Errors<X>;

// The errors of a list, a tuple or a hash are those of an object whose fields are its positions or keys.
type Places<V> = [V] extends [readonly unknown[]]
  ? number extends V['length']
    ? Record<number, V[number]>
    : Merged<{ [K in keyof V as K extends `${infer At extends number}` ? At : never]: V[K] }>
  : Record<V extends readonly unknown[] ? number : string, ItemOf<V>>;

type ItemOf<V> = V extends readonly (infer Item)[] ? Item : IsHash<V> extends true ? V[keyof V] : never;

// The count of levels ends the search in a recursive type, such as a JSON value.
type HoldsParams<V, Levels extends unknown[] = []> = unknown extends V
  ? false
  : V extends ParamsLike
    ? true
    : Levels['length'] extends 5
      ? false
      : HoldsParams<ItemOf<V>, [...Levels, unknown]>;

/** Several classes as one: of those that a tag or a union picks between, any one's fields may have errors. */
export type Merged<V, All = V> = [V extends unknown ? ([All] extends [V] ? never : V) : never] extends [never]
  ? V
  : { [K in V extends unknown ? Exclude<keyof V, Member> : never]: V extends unknown ? V[K & keyof V] : never };
