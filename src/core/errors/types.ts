import type { IssueOptions } from '../base/failure';
import type { DataKey, FieldKey, IsHash, Member, ParamsLike } from '../base/params-like';

/** One validation failure, with its path, error code and message. */
export interface Issue {
  /** The wire names and list indexes that lead to the value. It is empty for an issue about the whole input. */
  readonly path: readonly (string | number)[];
  readonly code: string;
  readonly message: string;
  /** The values used in the message, such as `{ count: 5 }` for a minimum length of 5. */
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
  /** Returns every issue as a flat list, including those of nested objects. */
  toIssues(options?: { readonly locale?: string | undefined }): Issue[];
  /** Iterates over the issues of `toIssues()`. */
  [Symbol.iterator](): Iterator<Issue>;
  /** Returns the messages as plain objects and arrays, by wire name. Valid fields are left out. */
  asJSON(options?: { readonly fullMessages?: boolean | undefined; readonly locale?: string | undefined }): ErrorsJson;
  /** The same as `asJSON()`. */
  toJSON(): ErrorsJson;
  /** Returns every message with its field's label in front, such as "Address zip code is too short". */
  fullMessages(options?: { readonly locale?: string | undefined }): string[];
  /** The same as `errors[field]`. Use it inside the class, or for a field that has the name of a method. */
  get<K extends Key<X>>(field: K): K extends 'base' ? readonly string[] : EntryAt<X, K>;
  /** Whether a field or a dotted path has an issue. With `code`, only issues with that code count. */
  has(field: Path<X>, code?: string): boolean;
  /**
   * Adds an issue from an error code or from a message. A message gets the code `invalid`.
   * `options` fill the message's placeholders.
   */
  add(field: Path<X>, messageOrCode: string, options?: IssueOptions): void;
  /**
   * Removes every issue.
   * A validating method cannot remove the issue of a value that is missing, unreadable or not yet checked.
   */
  clear(): void;
  /** Whether there is no issue. */
  isEmpty(): boolean;
  /** The dotted paths of the params that are missing or blank. */
  missingParams(): string[];
  /** The dotted paths of the params with any other issue. */
  invalidParams(): string[];
}

/** Methods that are hidden by a field of the same name. The errors of a hash do not have them. */
export interface YieldingMethods<X> {
  /** Returns the full messages at or below a field or a dotted path. */
  fullMessagesFor(field: Path<X>, options?: { readonly locale?: string | undefined }): string[];
  /**
   * Removes the issues at or below a field or a dotted path. With `code`, it removes only issues with that code.
   * It has the same limit as `clear()`.
   */
  delete(field: Path<X>, code?: string): void;
  /** Copies another object's issues to the fields with the same names. With `under`, they go below that field. */
  merge(other: Pick<ErrorsMethods<object>, 'toIssues'>, options?: { readonly under?: Path<X> | undefined }): void;
}

/**
 * The errors of a params object. It has methods, and a property for each field, which is empty if the field is valid.
 */
export type Errors<X = Record<string, unknown>> = ErrorsMethods<X> & YieldingMethods<X> & Entries<X>;

type Entries<X> = {
  readonly [K in keyof X as Exclude<DataKey<X, K>, keyof ErrorsMethods<unknown>>]-?: Entry<X[K]>;
};

// Distributing over X lets the compiler resolve the entry inside the class, where the type is `this`.
// The `& {}` keeps it from adding the branches that were not taken.
type EntryAt<X, K> = X extends unknown ? Entry<X[K & keyof X]> & {} : never;

// If any branch of a union contains params objects, the entry is an object with the keys of all such branches.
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

// `Levels` limits the depth, so that the search ends in a recursive type such as a JSON value.
type HoldsParams<V, Levels extends unknown[] = []> = unknown extends V
  ? false
  : V extends ParamsLike
    ? true
    : Levels['length'] extends 5
      ? false
      : HoldsParams<ItemOf<V>, [...Levels, unknown]>;

/** Merges the classes of a tag or a union into one type, because the errors may be about the fields of any of them. */
export type Merged<V, All = V> = [V extends unknown ? ([All] extends [V] ? never : V) : never] extends [never]
  ? V
  : { [K in V extends unknown ? Exclude<keyof V, Member> : never]: V extends unknown ? V[K & keyof V] : never };
