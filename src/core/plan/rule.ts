import type { Failure } from '../base/failure';
import type { Fields } from '../base/records';
import type { DeclaredMessage } from '../errors/raw-issue';
import type { Codec, JsonSchema, RawOptions, Traits } from './type';

/** The last argument of every user callback. Annotate it as `CallInfo<MyContext>` to give `context` a type. */
export interface CallInfo<Context = unknown, Parent = unknown> {
  /** The instance's `context` option. */
  readonly context: Context;
  /** The params object that contains this one, if it is nested. */
  readonly parent: Parent;
  /** The validation context, from `valid(on)` or the `on` option. */
  readonly on: string | undefined;
  /** The instance's `signal` option, to pass on to a query or to `fetch`. It is not enumerable. */
  readonly signal?: AbortSignal;
}

/** The result of a check: `true` if the value passes. */
export type CheckResult = true | Failure;

/** What a rule can know about the field, or the items, that it is declared on. */
export interface RuleTarget {
  /** The field's name, which its items share. */
  readonly name: string;
  /** The field's name in messages: its `label`, or `Zip code` for `zipCode`. */
  readonly label: string;
  /** The type's name: `integer`, `array`, `nested`, `instance`, `union`, or a user's. */
  readonly type: string;
  /** For an array, a hash or a nested class, a rule should use only `holds` and `toJSON`. */
  readonly codec: Codec;
  /** Prepares the same type with other options. */
  readonly codecFor: (options: RawOptions) => Codec;
  /** The items of an array or the values of a hash. */
  readonly of: RuleTarget | undefined;
  /**
   * Whether a formatter may have changed the value's type. If not, a check gets only values that `codec.holds` accepts.
   */
  readonly formatted: boolean;
  /** Whether the value is left out of every output but `toObject()`. The items of a secret field are secret too. */
  readonly secret: boolean;
  readonly options: RawOptions;
  /** The names of all the class's fields. */
  readonly siblings: readonly string[];
}

/** A rule with its argument applied. */
export interface Check {
  /** Checks a value. It must not use `this`, and returns a promise only if `async` is set. */
  readonly test: (value: unknown, params: Fields, call: CallInfo) => CheckResult | Promise<CheckResult>;
  /** Set if `test` reads nothing but the value, runs no user code and never throws. It then gets no `call`. */
  readonly pure?: boolean;
  /** Set if `test` passes the params to a user's function, so another field may be the cause of its issue. */
  readonly readsParams?: boolean;
  readonly async?: boolean;
  /** Set if `test` may return a promise though it is not `async`, as a class-validator constraint may. */
  readonly mayWait?: boolean;
  /** Set if `test` also runs for an unset or null value. */
  readonly seesUnset?: boolean;
  /** Set if `test` runs for each item of the array. Its failures then have the item's index. */
  readonly eachItem?: boolean;
  /**
   * Set if the rule's argument is a function of the params. It calls that function, and returns the result unchanged.
   */
  readonly argument?: (params: Fields, call: CallInfo) => unknown;
  /** Checks a value against the resolved result of `argument`. `test` calls `argument` and then this. */
  readonly testWith?: (value: unknown, argument: unknown) => CheckResult;
  /** Like `testWith`, for `eachItem`. It prepares the argument once, so checking a whole array takes linear time. */
  readonly forArgument?: (argument: unknown) => (item: unknown) => CheckResult;
  /** Messages by code, which replace the one that is declared for the whole rule. */
  readonly messages?: Readonly<Record<string, DeclaredMessage | undefined>>;
  /** The sibling field that gets the issue instead of this field. */
  readonly reportOn?: string;
  /** The equivalent JSON Schema keywords, if there are any. With `eachItem`, they describe one item. */
  readonly jsonSchema?: JsonSchema;
}

/** A rule, under the key that declares it. */
export interface Rule<Type extends string = string> {
  /**
   * The types that it can check. Omit it to allow all. A formatter, `any`, a union and a user's type fit every rule.
   */
  readonly fits?: readonly Type[];
  /** It also fits every type that has this trait, so a new type needs no entry in `fits`. */
  readonly fitsTrait?: keyof Traits;
  /** Under `validations`, the option that a bare list, range or format is short for. */
  readonly shortFor?: string;
  /**
   * Checks the argument, once for each field, and throws a `Mistake` if it is wrong.
   * For a rule under `validations`, the argument no longer has `message`, `if`, `unless` or `on`.
   * `true` is passed unchanged.
   */
  readonly prepare: (argument: unknown, target: RuleTarget) => readonly Check[];
}

/** Declares a rule. The compiler keeps the names in `fits` as literal types. */
export function rule<const Type extends string>(definition: Rule<Type>): Rule<Type> {
  return definition;
}
