import type { Limits, UndefinedParams } from '../plan/options';
import type { RuleConditions } from '../../rules';
import type { WithCallbacks } from './callback';

/** A rule about which of several fields may be sent together. */
export type Combination<Name extends string = string> =
  | { readonly atMostOneOf: readonly Name[] }
  | { readonly anyOf: readonly Name[] }
  | { readonly exactlyOneOf: readonly Name[] }
  | { readonly allOrNoneOf: readonly Name[] };

/** Options for how text is read. An option on a field overrides the same option on its class. */
export interface ReadingOptions {
  /** `false` turns off coercion. Only a value of the type, or its JSON form, is accepted. */
  readonly coerce?: boolean;
  /** How to read a date such as `03/04/2020`. */
  readonly dateOrder?: 'DMY' | 'MDY';
  /** The IANA zone of a time that has no offset. The default is UTC. */
  readonly timeZone?: string;
  /** The thousands separator (`group`) and the decimal mark (`decimal`) in numbers. */
  readonly numberFormat?: { readonly group?: string; readonly decimal?: string };
  /** The words that mean `true`. They replace the default words. */
  readonly trueWords?: readonly string[];
  /** The words that mean `false`. They replace the default words. */
  readonly falseWords?: readonly string[];
  /** Strings that count as blank, such as `['null', 'undefined']`. */
  readonly blankWords?: readonly string[];
  /** `false` refuses NUL, lone surrogates and control characters other than tab, CR and LF. */
  readonly controlCharacters?: boolean;
}

/** The options of a class, for `@ParamsOptions` and `Params.define`. `Name` is the names of its fields. */
export interface ClassOptions<Name extends string = string> extends ReadingOptions {
  /** What to do with a key that no field declares. The default is `'throw'`. */
  readonly undefinedParams?: UndefinedParams;
  /** Input keys that are always dropped, such as `_csrf`, whatever `undefinedParams` says. */
  readonly skipParams?: readonly string[];
  /** How a field's name is converted to its key in the input (its wire name). */
  readonly keys?: KeyStyle | ((field: string) => string);
  /** `'wireName'` makes full messages name a field by its wire name, unless it has a `label`. */
  readonly labels?: 'wireName';
  /** Rules about which fields may be sent together. */
  readonly combinations?: readonly Combination<Name>[];
  /** Limits on the size of one input, and on the work that it can cause. */
  readonly limits?: Limits;
  /**
   * Makes the class accept what its JSON Schema describes. JSON is not coerced, and `""` and `[]` are ordinary values.
   */
  readonly strict?: boolean;
  /** Casts class-validator's fields by their TypeScript types, as `enableImplicitConversion` does. */
  readonly implicitConversion?: boolean;
  /** The schema's name in documents. The default is the class's name, which a minifier may change. */
  readonly name?: string;
  /** Describes the class in schemas and documents. */
  readonly desc?: string;
}

/** The built-in naming styles for the option `keys`. */
export type KeyStyle = 'snake_case' | 'kebab-case' | 'CONSTANT_CASE';

/** The class options of `Params.define` for the fields `F`, from which `Keys` is inferred. */
export type DefineOptions<F, Keys> = ClassOptions<keyof F & string> & {
  readonly keys?: Keys | ((field: string) => string);
};

/** The options of `@ValidateMethod`, in the class `P`. */
export interface MethodOptions<P, Async extends boolean = boolean> extends WithCallbacks<
  Omit<RuleConditions<P>, 'message'>
> {
  /** Set for a method that returns a promise. The class then needs `validAsync` or `parseAsync`. */
  readonly async?: Async;
}

/** The options of `X.jsonSchema()`. */
export interface JsonSchemaOptions {
  /** `'input'`, the default, describes what the class reads, and `'output'` what `toJSON()` writes. */
  readonly io?: 'input' | 'output';
  /** The dialect. The default is `'draft-2020-12'`. `'openai-strict'` is for the strict tools of OpenAI's models. */
  readonly target?: 'draft-2020-12' | 'draft-07' | 'openapi-3.0' | 'openai-strict';
}
