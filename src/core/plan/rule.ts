import type { Failure } from '../base/failure';
import type { Fields } from '../base/records';
import type { DeclaredMessage } from '../errors/raw-issue';
import type { Codec, JsonSchema, RawOptions, Traits } from './type';

/** The last argument of every user callback. Annotate it as `CallInfo<MyContext>` to give `context` a type. */
export interface CallInfo<Context = unknown, Parent = unknown> {
  /** The instance's `context` option. */
  readonly context: Context;
  /** The params object that holds this one, if it is nested. */
  readonly parent: Parent;
  /** The name given to `valid(on)` or the `on` option. */
  readonly on: string | undefined;
  /** The instance's `signal` option, to pass on to a query or to `fetch`. It is not enumerable. */
  readonly signal?: AbortSignal;
}

/** A check's answer. */
export type Verdict = true | Failure;

/** What a rule may know of the field, or the items, that it is declared on. */
export interface RuleTarget {
  /** The field's name, which its items share. */
  readonly name: string;
  /** The field's name in messages: its `label`, or `Zip code` for `zipCode`. */
  readonly label: string;
  /** The type's name: `integer`, `array`, `nested`, `instance`, `union`, or a user's. */
  readonly type: string;
  /** For an array, a hash or a nested class, only `holds` and the deep `toJSON` are of use to a rule. */
  readonly codec: Codec;
  /** Prepares the same type with other options. */
  readonly codecFor: (options: RawOptions) => Codec;
  /** The items of an array or the values of a hash. */
  readonly of: RuleTarget | undefined;
  /** Whether a formatter may have given the value another type. If not, a check gets only what `codec.holds`. */
  readonly formatted: boolean;
  /** Whether the value is left out of every output but `toObject()`. The items of a secret field are secret too. */
  readonly secret: boolean;
  readonly options: RawOptions;
  /** The names of all the class's fields. */
  readonly siblings: readonly string[];
}

/** A rule with its argument applied. */
export interface Check {
  /** Judges a value, and does not use `this`. It returns a promise only if `async` is set. */
  readonly test: (value: unknown, params: Fields, call: CallInfo) => Verdict | Promise<Verdict>;
  /** Set if `test` reads nothing but the value, runs no user code and never throws. It then gets no `call`. */
  readonly pure?: boolean;
  /** Set if `test` hands the params to a user's function that takes them, so its issue may stem from another field. */
  readonly readsParams?: boolean;
  readonly async?: boolean;
  /** Set if `test` may return a promise though it is not `async`, as a class-validator constraint may. */
  readonly mayWait?: boolean;
  /** Set if `test` is also asked about an unset or null value. */
  readonly seesUnset?: boolean;
  /** Set if `test` is asked about each item of the array, and its failures carry the index. */
  readonly eachItem?: boolean;
  /** Set if the rule's argument is a function of the params: it calls that function, and gives its answer as it is. */
  readonly argument?: (params: Fields, call: CallInfo) => unknown;
  /** With `argument`: judges a value against an answer that is no promise. `test` is the two in one. */
  readonly testWith?: (value: unknown, argument: unknown) => Verdict;
  /** With `argument` and `eachItem`: `testWith` for all the items of one array, in linear time. */
  readonly forArgument?: (argument: unknown) => (item: unknown) => Verdict;
  /** Messages by code, which replace the one that is declared for the whole rule. */
  readonly messages?: Readonly<Record<string, DeclaredMessage | undefined>>;
  /** The sibling field that gets the issue, in place of this one. */
  readonly reportOn?: string;
  /** Keywords that say the same of the JSON form (of an item, with `eachItem`). Absent if JSON Schema cannot. */
  readonly jsonSchema?: JsonSchema;
}

/** A rule, under the key that declares it. */
export interface Rule<Type extends string = string> {
  /** The types that it can judge. Absent for all. A formatter, `any`, a union and a user's type fit every rule. */
  readonly fits?: readonly Type[];
  /** It also fits every type that has this trait, so a new type needs no entry in `fits`. */
  readonly fitsTrait?: keyof Traits;
  /** Under `validations`, the option that a bare list, range or format stands for. */
  readonly shortFor?: string;
  /**
   * Checks the argument, once for each field, and throws a `Mistake` for a wrong one.
   * Under `validations`, `message`, `if`, `unless` and `on` have been taken out of it, and `true` arrives as `true`.
   */
  readonly prepare: (argument: unknown, target: RuleTarget) => readonly Check[];
}

/** Declares a rule, and keeps the names in its `fits` for the compiler. */
export function rule<const Type extends string>(definition: Rule<Type>): Rule<Type> {
  return definition;
}
