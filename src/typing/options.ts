import type { RuleConditions } from '../rules';
import type { WithCallbacks } from './callback';

/** What becomes of a key that no field declares. */
export type UndefinedParams = 'throw' | 'report' | 'strip' | 'keep';

/** The most that one input may cost. */
export interface Limits {
  /** The deepest nesting. The default is 64. */
  readonly depth?: number;
  /** List items, hash entries, undeclared keys and query pairs in the whole input. The default is 100,000. */
  readonly items?: number;
  /** The issues reported before validation stops. The default is 100. */
  readonly issues?: number;
  /** The async rules that run at one time. The default is 16. */
  readonly concurrency?: number;
  /** The size of a body that the library reads itself. The default is 1 MiB, or 32 MiB for multipart. */
  readonly bodyBytes?: number;
}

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
}

/** The options of a class, for `@ParamsOptions` and `Params.define`. `Name` is the names of its fields. */
export interface ClassOptions<Name extends string = string> extends ReadingOptions {
  /** What becomes of a key that no field declares. The default is `'throw'`. */
  readonly undefinedParams?: UndefinedParams;
  /** Keys that are dropped under any policy, such as `_csrf`. */
  readonly skipParams?: readonly string[];
  /** How a field's name becomes its wire name. */
  readonly keys?: 'snake_case' | 'kebab-case' | ((field: string) => string);
  /** Rules about which fields may be sent together. */
  readonly combinations?: readonly Combination<Name>[];
  /** The most that one input may cost. */
  readonly limits?: Limits;
}

/** The options of one instance. They beat the class's, and nested instances share them. */
export interface InstanceOptions {
  /** Anything that callbacks need, such as the current user. They get it as `call.context`. */
  readonly context?: unknown;
  /** The language of messages, such as `'de-AT'`. */
  readonly locale?: string | undefined;
  /** Turns on the rules that are declared with this `on`. */
  readonly on?: string | undefined;
  /** What becomes of a key that no field declares. */
  readonly undefinedParams?: UndefinedParams | undefined;
  /** Reports one issue in all, and runs no rule after it. */
  readonly stopAtFirstError?: boolean | undefined;
}

/** The options of `@ValidateMethod`, in the class `P`. */
export interface MethodOptions<P, Async extends boolean = boolean> extends WithCallbacks<
  Omit<RuleConditions<P>, 'message'>
> {
  /** Set for a method that returns a promise. The class then needs `validAsync` or `parseAsync`. */
  readonly async?: Async;
}
