import type { DeclaredMessage } from '../errors/raw-issue';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Shorthands, Validations } from '../../rules';
import type { CallInfo } from '../plan/rule';
import type { CustomType } from '../../types/custom';
import type { Decimal } from '../../types/numbers/decimal';
import type { Callback, WithCallbacks } from './callback';
import type { ClassOf, ParamsLike } from './instance';
import type { ReadingOptions } from './options';

/** The value of each type that needs no other option to say what it holds. */
export interface ScalarValues {
  string: string;
  integer: number;
  bigint: bigint;
  float: number;
  decimal: Decimal;
  boolean: boolean;
  date: Date;
  datetime: Date;
  time: string;
  file: File;
  any: unknown;
}

/** The value of each type that `defineType` made, by its name. Augment it to write `type: 'money'`. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface CustomTypes {}

/** The members of an enum: a list, or a TypeScript `enum`. */
export type EnumValues = readonly (string | number | boolean)[] | { readonly [name: string]: string | number };

/** A params class behind a function, so that it may be declared later in the file. */
export type LazyClass = () => ClassOf<ParamsLike>;

/** Picks a nested object's class by a tag in it. */
export interface ByTag {
  /** The tag's key. */
  readonly by: string;
  /** The class for each value of the tag. */
  readonly classes: { readonly [tag: string]: LazyClass };
  /** The class for any other value. */
  readonly otherwise?: LazyClass;
}

type NumberOptions = Pick<ReadingOptions, 'numberFormat'>;

type DecimalOptions = NumberOptions & {
  /** The symbol that may stand beside the number. The default is `$`. */
  readonly currency?: string;
};

type DateTimeOptions = Pick<ReadingOptions, 'dateOrder' | 'timeZone'> & {
  /** Reads a number as this unit of time since 1970. */
  readonly epoch?: 'seconds' | 'milliseconds';
};

interface TextOption {
  /** `'text'` makes the field hold its JSON form, a string, as an ORM may want. Rules still compare by value. */
  readonly as?: 'text';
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

/** The rules for each key of a hash: those of a string. */
export type KeyRules<P> = Pick<CommonOptions<string, string, P>, StringRule | 'validations' | 'message'>;

/**
 * The options that only some types take, by type. The first three parameters are what `of`, `fields`, and
 * `branches` or `items` may be. `P` is the params object.
 */
export interface OwnOptions<Of = unknown, Fields = unknown, Members = unknown, P = object> {
  string: unknown;
  integer: NumberOptions;
  bigint: NumberOptions & TextOption;
  float: NumberOptions;
  decimal: DecimalOptions & TextOption;
  boolean: Pick<ReadingOptions, 'trueWords' | 'falseWords'>;
  date: Pick<ReadingOptions, 'dateOrder'> &
    TextOption & {
      /** Reads text that has an offset as its day in this IANA zone. The class's `timeZone` does not do this. */
      readonly timeZone?: string;
    };
  datetime: DateTimeOptions & TextOption;
  time: unknown;
  enum: {
    /** The members: a list, or a TypeScript `enum`. */
    readonly values: EnumValues;
  };
  array: {
    /** The items' type, or their options. The default is `'any'`. */
    readonly of?: Of;
    /** Where text is split into items. The default is a comma, and `false` never splits. */
    readonly delimiter?: string | false;
    /** Drops blank items. */
    readonly compact?: boolean;
    /** Accepts `_destroy` in a nested item, which then needs only its `id`. */
    readonly allowDestroy?: boolean;
  };
  hash: {
    /** The values' type, or their options. The default is `'any'`. */
    readonly of?: Of;
    /** Where text is split into entries. The default is a comma. */
    readonly delimiter?: string | false;
    /** What stands between a key and its value in text. The default is a colon. */
    readonly separator?: string;
    /** A string's rules, for each key. */
    readonly keyRules?: KeyRules<P>;
  };
  tuple: {
    /** Each position's type, or its options. */
    readonly items: Members;
    /** Where text is split into items. The default is a comma, and `false` never splits. */
    readonly delimiter?: string | false;
  };
  union: {
    /** What the value may be: for each branch, a type or its options. Presence is declared on the field. */
    readonly branches: Members;
  };
  nested: { readonly class: LazyClass } | { readonly fields: Fields } | ByTag;
  file: unknown;
  any: unknown;
}

/** The name of a built-in type. A user's own type called `tuple` keeps that name. */
export type TypeName = Exclude<keyof OwnOptions, 'tuple' & keyof CustomTypes>;

/** The options of a list of types: those of any scalar. */
export type TypeListOptions = DecimalOptions & OwnOptions['boolean'] & DateTimeOptions;

/** Options of every type. A type from `defineType` may have its own under these names, so they are not checked there. */
export interface OverridableOptions extends Pick<ReadingOptions, 'blankWords' | 'controlCharacters'> {
  /** The one part of a request that adapters read the field from. `'wholeBody'` gives it the body itself. */
  readonly source?: 'path' | 'query' | 'body' | 'headers' | 'cookies' | 'wholeBody';
  /** Keeps the value out of `toJSON()`, `formValues()`, `toQuery`, logs and messages. `toObject()` still has it. */
  readonly secret?: boolean;
  /** JSON Schema keywords of your own, added to the field's. They are not enforced. */
  readonly schema?: { readonly [keyword: string]: unknown };
}

/** The same names on a type from `defineType`, where they may mean anything. */
export type OverriddenOptions = { readonly [Name in keyof OverridableOptions]?: unknown };

/** A type that needs no options to go with it. */
export type BareType =
  | Exclude<TypeName, 'enum' | 'nested' | 'tuple' | 'union'>
  | keyof CustomTypes
  | ClassOf<unknown>
  | CustomType<unknown>
  | StandardSchemaV1
  | readonly (keyof ScalarValues | keyof CustomTypes | CustomType<unknown>)[];

// Were a function to pass as a value, its parameters would go unchecked.
type NoFunction = string | number | bigint | boolean | null | Record<string, unknown> | (object & { bind?: never });

type Transform<V> = 'trim' | 'squish' | 'downcase' | 'upcase' | 'newlines' | Callback<[value: V, call: CallInfo], V>;

// These get the formatted value. Other rules read it back by the field's type, so their bounds may be of either.
type OwnTest = 'validate' | 'validateAsync';

// A user's rule may take any argument, so only the options of the built-in ones are entered.
type EachWithCallbacks<T> = { [K in keyof T]: K extends 'if' | 'unless' ? WithCallbacks<T>[K] : Entered<T[K]> };
type Entered<Rule> = Rule extends object ? ('if' extends keyof Rule ? WithCallbacks<Rule> : Rule) : Rule;

/**
 * The options of every type. `Read` is the coerced value, `V` the formatted one and `P` the params object.
 * `Compared` is what rules compare, and so what their bounds may be.
 */
export interface CommonOptions<Read, V, P, Compared = Read | V> extends WithCallbacks<
  Omit<Shorthands<Compared, P>, OwnTest> & Pick<Shorthands<V, P>, OwnTest>
> {
  /** Lets the param be left out. The field is then unset. */
  readonly optional?: boolean;
  /** The value for an absent or blank param, or a function that computes it. Either is coerced like input. */
  readonly default?: Callback<[params: P, field: string, call: CallInfo], unknown> | NoFunction;
  /** `true` reads null or blank as `null`. `false` refuses them, even in an optional param. */
  readonly nullable?: boolean;
  /** Makes a blank string, an empty array or an empty hash an ordinary value. */
  readonly allowBlank?: boolean;
  /** Makes the param required only when this holds. */
  readonly requiredIf?: Callback<[params: P, call: CallInfo], unknown>;
  /** The value of a key with no `=`, as in `?flag`. */
  readonly noValue?: unknown;
  /** The wire name, or a list of them, of which the first is written back. */
  readonly from?: string | readonly string[];
  /** `false` accepts only the type's own value or its JSON form. */
  readonly coerce?: boolean;
  /** Tidies the coerced value, and keeps its type. */
  readonly transform?: Transform<Read> | readonly Transform<Read>[];
  /** Gives the field its final value, which may be of another type. A string names a method that takes the value. */
  readonly formatter?: Callback<[params: P, value: Read, call: CallInfo], unknown> | string;
  /** ActiveModel's validators, and those added by `defineRule`. */
  readonly validations?: EachWithCallbacks<Validations<Compared, P>>;
  /** class-validator's decorators, such as `[IsEmail()]`. */
  readonly rules?: readonly ((target: never, field: never) => unknown)[];
  /** Replaces the value with the entity that it names, in `validAsync`. */
  readonly lookup?: Callback<[value: V, call: CallInfo], unknown>;
  /** When `lookup` finds nothing: unset the field, answer 404, or let Express try the next route. */
  readonly notFound?: 'ignore' | 404 | 'pass';
  /** Replaces the text of every issue, or of those with the given codes. A function gives the finished text. */
  readonly message?: DeclaredMessage | { readonly [code: string]: DeclaredMessage };
  /** The param's name in full messages, or a function that gives it in a language. */
  readonly label?: string | ((locale: string) => string);
  /** Makes an adapter throw to the app's error handler in place of replying. */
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
