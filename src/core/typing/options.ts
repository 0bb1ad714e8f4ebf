import type { Limits, UndefinedParams } from '../plan/options';
import type { RuleConditions } from '../../rules';
import type { WithCallbacks } from './callback';

/** A rule about which of several fields may be sent together. */
export type Combination<Name extends string = string> =
  | { readonly atMostOneOf: readonly Name[] }
  | { readonly anyOf: readonly Name[] }
  | { readonly exactlyOneOf: readonly Name[] }
  | { readonly allOrNoneOf: readonly Name[] };

/** How text is read. A field's own value beats its class's. */
export interface ReadingOptions {
  /** `false` accepts only the type's own value or its JSON form. */
  readonly coerce?: boolean;
  /** How to read a date such as `03/04/2020`. */
  readonly dateOrder?: 'DMY' | 'MDY';
  /** The IANA zone of a time that has no offset. The default is UTC. */
  readonly timeZone?: string;
  /** What separates a number's groups of digits, and its decimals. */
  readonly numberFormat?: { readonly group?: string; readonly decimal?: string };
  /** The words that mean `true`, in place of the usual ones. */
  readonly trueWords?: readonly string[];
  /** The words that mean `false`, in place of the usual ones. */
  readonly falseWords?: readonly string[];
  /** Texts that count as blank, such as `['null', 'undefined']`. */
  readonly blankWords?: readonly string[];
  /** `false` refuses NUL, lone surrogates and control characters other than tab, CR and LF. */
  readonly controlCharacters?: boolean;
}

/** The options of a class, for `@ParamsOptions` and `Params.define`. `Name` is the names of its fields. */
export interface ClassOptions<Name extends string = string> extends ReadingOptions {
  /** What becomes of a key that no field declares. The default is `'throw'`. */
  readonly undefinedParams?: UndefinedParams;
  /** Keys that are dropped under any policy, such as `_csrf`. */
  readonly skipParams?: readonly string[];
  /** How a field's name becomes its wire name. */
  readonly keys?: KeyStyle | ((field: string) => string);
  /** `'wireName'` makes full messages name a field by its wire name, unless it has a `label`. */
  readonly labels?: 'wireName';
  /** Rules about which fields may be sent together. */
  readonly combinations?: readonly Combination<Name>[];
  /** The most that one input may cost. */
  readonly limits?: Limits;
  /** Makes the class mean what its JSON Schema says: JSON is not coerced, and `""` and `[]` are ordinary values. */
  readonly strict?: boolean;
  /** Casts class-validator's fields by their TypeScript types, as `enableImplicitConversion` does. */
  readonly implicitConversion?: boolean;
  /** The schema's name in documents. The default is the class's name, which a minifier may change. */
  readonly name?: string;
  /** Describes the class in schemas and documents. */
  readonly desc?: string;
}

/** The spellings that the option `keys` has a name for. */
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
