import { checkKeys, Mistake } from '../core/base/declaration-error';
import type { Failure } from '../core/base/failure';
import { isThenable } from '../core/base/promises';
import { type Fields, isPlainRecord } from '../core/base/records';
import type { DeclaredMessage } from '../core/errors/raw-issue';
import type { CallInfo, Check } from '../core/plan/rule';

/** An argument, or a function that computes it from the params at each validation. */
export type Computed<T, P> = T | ((params: P, call: CallInfo) => T | null | undefined);

/** When a rule runs, and what it says if it fails. */
export interface RuleConditions<P> {
  /** A template that replaces the rule's message, or a function that gives the finished text. */
  readonly message?: DeclaredMessage;
  /** The rule runs only if this function, or the method of this name, gives a truthy value. */
  readonly if?: ((params: P, call: CallInfo) => unknown) | string;
  /** The rule is skipped if this function, or the method of this name, gives a truthy value. */
  readonly unless?: ((params: P, call: CallInfo) => unknown) | string;
  /** The rule runs only in `valid(on)` with one of these names. */
  readonly on?: string | readonly string[];
}

/** The options of every built-in validator. A rule never gets them, so here they are used only for "Did you mean". */
const CONDITIONS = ['message', 'if', 'unless', 'on', 'allowBlank'];

/** The options that a validator was given, in the order written. Throws if there are none. */
export function optionsOf(rule: string, argument: unknown, known: readonly string[]): [string, unknown][] {
  if (isPlainRecord(argument)) {
    checkKeys(argument, [...known, ...CONDITIONS], `${rule} option`);
    const given = Object.entries(argument).filter(([, value]) => value !== undefined);
    if (given.length > 0) return given;
  }
  throw new Mistake(`"${rule}" needs an object with one of: ${known.join(', ')}.`);
}

/** Throws unless a validator that has no options of its own was given none. */
export function takesNothing(rule: string, argument: unknown): void {
  if (isPlainRecord(argument)) checkKeys(argument, CONDITIONS, `${rule} option`);
  else if (argument !== true) throw new Mistake(`"${rule}" takes true, or an object of: ${CONDITIONS.join(', ')}.`);
}

/** Whether a value can be a length or a size. */
export function isCount(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}

/** The argument as a whole number of `least` or more. */
export function countOf(rule: string, argument: unknown, least = 0): number {
  if (isCount(argument) && argument >= least) return argument;
  throw new Mistake(`"${rule}" must be a whole number of ${least} or more.`);
}

/** Whether a user's function declares a parameter at a position. `length` leaves out rest and default parameters. */
export function takesParameter(callback: unknown, position: number): boolean {
  const { length } = callback as () => unknown;
  return length > position || /^[\w\s]*\([^)]*(?:\.\.\.|=)/.test(Function.prototype.toString.call(callback));
}

/**
 * A check whose argument comes from a function. If that returns a promise, it is passed on for the engine to refuse.
 */
export function computed(compute: unknown, testWith: (value: unknown, given: unknown) => true | Failure): Check {
  const argument = (params: Fields, call: CallInfo): unknown => (compute as Required<Check>['argument'])(params, call);
  return {
    readsParams: takesParameter(compute, 0),
    argument,
    testWith,
    test(value, params, call) {
      const given = argument(params, call);
      return isThenable(given) ? given : testWith(value, given);
    },
  };
}
