// What the compiler knows about each built-in type: its value and its options.
import type { ByTag, EnumValues, KeyRules, LazyClass } from '../core/typing/field-options';
import type { ReadingOptions } from '../core/typing/options';
import type { Decimal } from './numbers/decimal';

/** The TypeScript type of each scalar's value, by type name. */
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

type NumberOptions = Pick<ReadingOptions, 'numberFormat'>;

type DecimalOptions = NumberOptions & {
  /** The currency symbol that may come with the number. The default is `$`. */
  readonly currency?: string;
};

type DateTimeOptions = Pick<ReadingOptions, 'dateOrder' | 'timeZone'> & {
  /** Reads a number as a Unix timestamp in this unit. */
  readonly epoch?: 'seconds' | 'milliseconds';
};

interface TextOption {
  /** `'text'` stores the value as a string in its JSON form, for example for an ORM. Rules still compare by value. */
  readonly as?: 'text';
}

/**
 * The options that are specific to each type.
 * `Of` is the type of `of`, `Fields` of `fields`, and `Members` of `branches` or `items`. `P` is the params object.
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
      /** Converts a time with an offset to its date in this IANA time zone. The class's `timeZone` does not do this. */
      readonly timeZone?: string;
    };
  datetime: DateTimeOptions & TextOption;
  time: unknown;
  enum: {
    /** The allowed values: a list, or a TypeScript `enum`. */
    readonly values: EnumValues;
  };
  array: {
    /** The items' type, or their options. The default is `'any'`. */
    readonly of?: Of;
    /** The delimiter that splits text into items. The default is a comma, and `false` turns splitting off. */
    readonly delimiter?: string | false;
    /** Drops blank items. */
    readonly compact?: boolean;
    /** Accepts `_destroy` in a nested item, which then needs only its `id`. */
    readonly allowDestroy?: boolean;
  };
  hash: {
    /** The values' type, or their options. The default is `'any'`. */
    readonly of?: Of;
    /** The delimiter that splits text into entries. The default is a comma. */
    readonly delimiter?: string | false;
    /** The separator between a key and its value in text. The default is a colon. */
    readonly separator?: string;
    /** Rules that each key must pass. They are the same as a string's rules. */
    readonly keyRules?: KeyRules<P>;
  };
  tuple: {
    /** Each position's type, or its options. */
    readonly items: Members;
    /** The delimiter that splits text into items. The default is a comma, and `false` turns splitting off. */
    readonly delimiter?: string | false;
  };
  union: {
    /** The alternatives, each a type or its options. Put options such as `optional` on the field, not on a branch. */
    readonly branches: Members;
  };
  nested: { readonly class: LazyClass } | { readonly fields: Fields } | ByTag;
  file: unknown;
  any: unknown;
}

/** The options of a list of types: those of any scalar. */
export type TypeListOptions = DecimalOptions & OwnOptions['boolean'] & DateTimeOptions;
