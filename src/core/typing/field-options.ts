import type { DeclaredMessage } from '../errors/raw-issue';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Shorthands, Validations } from '../../rules';
import type { CallInfo } from '../plan/rule';
import type { CustomType } from '../../types/custom';
import type { OwnOptions, ScalarValues, TypeListOptions } from '../../types/typing';
import type { Callback, WithCallbacks } from './callback';
import type { ClassOf, ParamsLike } from './instance';
import type { ReadingOptions } from './options';

/** The value types of your `defineType` types, by name. Augment this interface to write `type: 'money'`. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface CustomTypes {}

/** The members of an enum: a list, or a TypeScript `enum`. */
export type EnumValues = readonly (string | number | boolean)[] | { readonly [name: string]: string | number };

/** A function that returns a params class, so that the class can be declared later in the file. */
export type LazyClass = () => ClassOf<ParamsLike>;

/** Picks a nested object's class by its tag, which is a key such as `type` in the input. */
export interface ByTag {
  /** The tag's key. */
  readonly by: string;
  /** The class for each value of the tag. */
  readonly classes: { readonly [tag: string]: LazyClass };
  /** The class for any other value. */
  readonly otherwise?: LazyClass;
}

type StringRule =
  | 'in'
  | 'notIn'
  | 'is'
  | 'min'
  | 'max'
  | 'greaterThan'
  | 'lessThan'
  | 'length'
  | 'minLength'
  | 'maxLength'
  | 'format'
  | 'contains'
  | 'validate'
  | 'validateAsync';

/** The rules for each key of a hash. They are the same as a string's rules. */
export type KeyRules<P> = Pick<CommonOptions<string, string, P>, StringRule | 'validations' | 'message'>;

/** The name of a built-in type. A user's own type of the same name takes precedence. */
export type TypeName = Exclude<keyof OwnOptions, keyof CustomTypes>;

/** Options that every built-in type takes. A type from `defineType` may use these names for options of its own. */
export interface OverridableOptions extends Pick<ReadingOptions, 'blankWords' | 'controlCharacters'> {
  /**
   * The only part of a request that adapters read the field from. With `'wholeBody'`, the field gets the entire body.
   */
  readonly source?: 'path' | 'query' | 'body' | 'headers' | 'cookies' | 'wholeBody';
  /** Keeps the value out of `toJSON()`, `formValues()`, `toQuery`, logs and messages. `toObject()` still has it. */
  readonly secret?: boolean;
  /** JSON Schema keywords of your own, added to the field's. They are not enforced. */
  readonly schema?: { readonly [keyword: string]: unknown };
}

/** `OverridableOptions` on a type from `defineType`, where they may have any value. */
export type OverriddenOptions = { readonly [Name in keyof OverridableOptions]?: unknown };

/** A type that can be used without further options. */
export type BareType =
  | Exclude<TypeName, 'enum' | 'nested' | 'tuple' | 'union'>
  | keyof CustomTypes
  | ClassOf<unknown>
  | CustomType<unknown>
  | StandardSchemaV1
  | readonly (keyof ScalarValues | keyof CustomTypes | CustomType<unknown>)[];

// Excludes functions. If a function matched as a plain value, its parameters would not be type-checked.
type NoFunction = string | number | bigint | boolean | null | Record<string, unknown> | (object & { bind?: never });

type Transform<V> = 'trim' | 'squish' | 'downcase' | 'upcase' | 'newlines' | Callback<[value: V, call: CallInfo], V>;

// These rules get the formatted value. Other rules convert it back to the field's type, so their bounds may have either
// type.
type OwnTest = 'validate' | 'validateAsync';

// A user's rule may take any argument, so `WithCallbacks` is applied only to the options of built-in rules.
type EachWithCallbacks<T> = { [K in keyof T]: K extends 'if' | 'unless' ? WithCallbacks<T>[K] : Entered<T[K]> };
type Entered<Rule> = Rule extends object ? ('if' extends keyof Rule ? WithCallbacks<Rule> : Rule) : Rule;

/**
 * The options of every type. `Read` is the coerced value, `V` is the formatted value, and `P` is the params object.
 * `Compared` is the type that rules compare, which is also the type of their bounds.
 */
export interface CommonOptions<Read, V, P, Compared = Read | V> extends WithCallbacks<
  Omit<Shorthands<Compared, P>, OwnTest> & Pick<Shorthands<V, P>, OwnTest>
> {
  /** Allows the param to be left out. The field is then `undefined`. */
  readonly optional?: boolean;
  /** The value for a missing or blank param, or a function that returns it. The value is coerced like input. */
  readonly default?: Callback<[params: P, field: string, call: CallInfo], unknown> | NoFunction;
  /** `true` reads null or blank input as `null`. `false` rejects such input, even if the param is optional. */
  readonly nullable?: boolean;
  /** Accepts a blank string, an empty array or an empty hash as an ordinary value. */
  readonly allowBlank?: boolean;
  /** Makes the param required only when this function returns a truthy value. */
  readonly requiredIf?: Callback<[params: P, call: CallInfo], unknown>;
  /** The value of a key with no `=`, as in `?flag`. */
  readonly noValue?: unknown;
  /** The field's key in the input (its wire name). With a list, any of the keys is read, and output uses the first. */
  readonly from?: string | readonly string[];
  /** `false` turns off coercion. Only a value of the type, or its JSON form, is accepted. */
  readonly coerce?: boolean;
  /** Cleans up the coerced value without changing its type, as `'trim'` does. */
  readonly transform?: Transform<Read> | readonly Transform<Read>[];
  /** Computes the field's final value, which may have another type. A string names a method that takes the value. */
  readonly formatter?: Callback<[params: P, value: Read, call: CallInfo], unknown> | string;
  /** ActiveModel's validators, and those added by `defineRule`. */
  readonly validations?: EachWithCallbacks<Validations<Compared, P>>;
  /** class-validator's decorators, such as `[IsEmail()]`. */
  readonly rules?: readonly ((target: never, field: never) => unknown)[];
  /** Replaces the value with the record that this function finds, such as a user for an id. It runs in `validAsync`. */
  readonly lookup?: Callback<[value: V, call: CallInfo], unknown>;
  /**
   * What to do when `lookup` finds nothing.
   * `'ignore'` unsets the field, `404` responds with that status, and `'pass'` lets Express try the next route.
   */
  readonly notFound?: 'ignore' | 404 | 'pass';
  /** Replaces the message of every issue, or of the issues with the given codes. A function returns the final text. */
  readonly message?: DeclaredMessage | { readonly [code: string]: DeclaredMessage };
  /** The param's name in full messages, or a function that returns the name for a locale. */
  readonly label?: string | ((locale: string) => string);
  /** Makes an adapter throw to the app's error handler instead of sending a response. */
  readonly raise?: boolean;
  /** Describes the param in schemas and documents. */
  readonly desc?: string;
  /** An example for schemas and documents. */
  readonly example?: unknown;
  /** Marks the param as deprecated in schemas and documents. */
  readonly deprecated?: boolean;
  /** `false` leaves the param out of schemas and documents. */
  readonly document?: boolean;
}

interface LooseValues extends ScalarValues {
  enum: string | number | boolean;
  array: unknown[];
  hash: Record<string, unknown>;
  tuple: unknown[];
  union: unknown;
  nested: ParamsLike;
}

type Named<P, Name extends TypeName> = Name extends unknown
  ? { readonly type: Name } & CommonOptions<LooseValues[Name], unknown, P> &
      OverridableOptions &
      OwnOptions<BareType | object, object, readonly (BareType | object)[], P>[Name]
  : never;

/**
 * The options of a field of any type, where `P` is the params object that callbacks get.
 * Check shared options with `as const satisfies FieldOptions`, which keeps what is inferred from them.
 */
export type FieldOptions<P = object> =
  | Named<P, TypeName>
  | ({ readonly type?: never } & CommonOptions<string, unknown, P> & OverridableOptions)
  | ({ readonly type: Exclude<BareType, TypeName> } & CommonOptions<unknown, unknown, P> &
      TypeListOptions &
      OverriddenOptions);
