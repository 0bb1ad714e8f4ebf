// The functions that only generated code calls.
import { checkUntypedValue } from '../../core/engine/hydrate/inspect';
import { FIELDS_PER_DEFAULT } from '../../core/engine/hydrate/read-value';
import { inputKeyOf } from '../../core/engine/hydrate/wire-table';
import { admitsUnsent, type Hydration, type Medium } from '../../core/engine/hydration';
import { mayBeFlat } from '../../core/input/flat-keys';
import type { FieldPlan } from '../../core/plan/plan';
import { nestingOf } from '../../core/plan/walk';
import { Failure } from '../../core/base/failure';
import { choiceMatters } from '../unions/best-branch';
import type { TrialBudget } from '../unions/trial-cache';

/** Whether a value is an object literal or has no prototype. `Object.getPrototypeOf` would be ten times slower. */
export function isOrdinary(value: unknown): boolean {
  return value !== undefined && value !== null && isOrdinaryConstructor(value.constructor);
}

/** Whether this is the `constructor` of an ordinary object. */
export function isOrdinaryConstructor(constructor: unknown): boolean {
  return constructor === Object || constructor === undefined;
}

/** Goes one level down, into `count` items. If that would exceed a limit, it changes nothing and returns false. */
export function descend(hydration: Hydration, count: number): boolean {
  if (hydration.levels === 0 || hydration.room < count || hydration.halted !== undefined) return false;
  hydration.levels--;
  hydration.room -= count;
  return true;
}

/** The key of the tag that picked the class of an object in this field, if there is one. */
export function tagKeyOf(field: FieldPlan | undefined, medium: Medium): string | undefined {
  const tag = field && nestingOf(field)?.tag;
  return tag && inputKeyOf(medium, tag.step);
}

/** The number of undeclared keys that a class remembers. It is a power of two. */
export const CACHED_KEYS = 32;
/** A longer key is not cached, so that a client cannot make a class hold much memory. */
export const MAX_CACHED_KEY_LENGTH = 64;

/**
 * Whether an undeclared key is plain. A flat key such as `a[b]` is not, since it may belong to a declared field.
 * A plain key is cached by its position, because a webhook sends the same keys in the same order each time.
 */
export function isPlainKey(key: string, cache: string[], at: number): boolean {
  if (mayBeFlat(key)) return false;
  if (key.length <= MAX_CACHED_KEY_LENGTH) cache[at] = key;
  return true;
}

/** Whether a flat key cannot belong to any field of a class. */
export function startsWithNoWireName(key: string, wires: readonly string[]): boolean {
  for (const wire of wires) if (key.startsWith(wire)) return false;
  return true;
}

/** Checks a list or an object for an `any` field. If it fails, the hydration is restored, and the closures report it. */
export function acceptsUntyped(value: unknown, hydration: Hydration, allowsControls: boolean): boolean {
  const { room, halted } = hydration;
  if (checkUntypedValue(value, hydration, allowsControls) === undefined) return true;
  Object.assign(hydration, { room, halted });
  return false;
}

/** Counts a default list or hash of `count` entries against the limits. Returns false if it would exceed one. */
export function countDefault(hydration: Hydration, count: number): boolean {
  if (hydration.levels === 0 || hydration.room < count || !admitsUnsent(hydration, 0, FIELDS_PER_DEFAULT)) return false;
  hydration.room -= count;
  return true;
}

const isInsideTrials = ({ extras }: Hydration): boolean =>
  (extras?.trials as TrialBudget | undefined)?.cache !== undefined;

const WRONG_GUESS = new Failure('invalid');

/** Abandons the current `guess`, if there is one. Call it before any step that cannot be undone. */
export function stopGuessing(hydration: Hydration): void {
  if (hydration.isGuess) hydration.halted ??= WRONG_GUESS;
}

/** Records that validation cannot be skipped, because a rule failed or the closures are about to read a value. */
export function requireValidation(hydration: Hydration): void {
  hydration.isValidSoFar = false;
  stopGuessing(hydration);
}

/**
 * Reads a value as the only class of a union that could accept it, and returns the instance if it is valid.
 * Otherwise it restores the hydration and returns `undefined`. The closures then find the closest class to report.
 */
export function guess(
  read: (item: unknown, hydration: Hydration, owner: unknown, position: unknown) => unknown,
  item: unknown,
  hydration: Hydration,
  owner: unknown,
  position: unknown,
): unknown {
  const { room, built, filled, isValidSoFar, isGuess } = hydration;
  // Do not guess inside a trial. A wrong guess at each level would take quadratic time.
  if (hydration.halted !== undefined || isInsideTrials(hydration) || !choiceMatters(hydration)) return;
  hydration.isValidSoFar = hydration.isGuess = true;
  const made = read(item, hydration, owner, position);
  const isValid = made !== undefined && hydration.isValidSoFar && hydration.halted === undefined;
  hydration.isValidSoFar = isValidSoFar;
  hydration.isGuess = isGuess;
  if (isValid) return made;
  Object.assign(hydration, { room, built, filled, halted: undefined });
  return undefined;
}
