import { issueAt } from '../../errors/raw-issue';
import { rootOf, stepsTo } from '../places';
import { runnerOf } from '../runner';
import { addIssue, callingIn, hasIssues, publish } from '../running-issues';
import type { InstanceState } from '../state';
import { detachIfRemoved } from '../tree';
import { contextOf, newValidation, type Validation } from '../validation';
import { throwIfAsync } from './check-instance';
import {
  validInsideOverride,
  callValid,
  checkObject,
  isUnreadable,
  overrides,
  REFUSED,
  throwIfDeliberate,
} from './override';
import { verdictOf } from './verdict';
import { hooksOf } from '../hooks';

/** Whether an object is valid, using its class's `valid()` if that is overridden. Every sync entry point calls this. */
export function isValid(state: InstanceState, on: string | undefined): boolean {
  return overrides(state.plan, state.target, 'valid')
    ? validByOverride(state, contextOf(state, on))
    : validate(state, on);
}

/** Calls an overridden `valid()`. If it throws because a value is missing or unreadable, the input is invalid. */
function validByOverride(state: InstanceState, on: string | undefined): boolean {
  let answer: boolean;
  try {
    answer = callValid(state, on);
  } catch (error) {
    throwIfDeliberate(error);
    if (validate(state, on)) throw error;
    return false;
  }
  return isUnreadable(state) ? validate(state, on) : answer || ensureIssue(state);
}

/** Adds an `invalid` issue to an object if its override returned false without adding one. */
export function ensureIssue(state: InstanceState): false {
  if (!hasIssues(state)) addIssue(state, issueAt(stepsTo(state), REFUSED));
  return false;
}

/** The built-in `valid()`. It clears an object's errors, runs its rules, and returns whether it is valid. */
export function validate(state: InstanceState, given: string | undefined): boolean {
  const { plan } = state;
  const { checkRoot } = runnerOf(plan);
  const on = contextOf(state, given);
  if (
    checkRoot === undefined ||
    state.parent !== undefined ||
    plan.asyncAt !== undefined ||
    state.activity !== undefined
  )
    return forOverride(state, on) ?? verdictOf(runValidation(state, on, runnerOf(plan).check));
  state.issues = undefined;
  const validation = checkRoot(state, undefined, on);
  if (validation === undefined) return true;
  publish(state, validation.issues);
  return verdictOf(validation);
}

/** Returns the result for `super.valid()`, if a running validation called this object's override. */
function forOverride(state: InstanceState, on: string | undefined): boolean | undefined {
  const running = callingIn(state) as Validation | undefined;
  if (running?.overrides === undefined) return undefined;
  return validInsideOverride(state, running, on, () => {
    throwIfAsync(state.plan);
    runnerOf(state.plan).check(state, running);
  });
}

/** Validates an object, using its override unless `check` is given. The caller decides the verdict from the result. */
export function runValidation(state: InstanceState, on: string | undefined, check = checkObject): Validation {
  throwIfAsync(state.plan);
  clearErrors(state);
  const validation = newValidation(rootOf(state), contextOf(state, on));
  check(state, validation);
  publish(state, validation.issues);
  return validation;
}

/** Clears the errors of an object, which may be a nested one, before it is validated. */
export function clearErrors(state: InstanceState): void {
  if (state.parent !== undefined) detachIfRemoved(state);
  publish(state, undefined);
}

/**
 * Whether an object is valid, using its class's `validAsync()` if that is overridden. Every async entry point calls
 * this.
 * Pass `mayChange: false` if the app does not have the object yet, and so cannot change it during validation.
 */
export async function isValidAsync(
  state: InstanceState,
  given: string | undefined,
  mayChange = true,
): Promise<boolean> {
  const on = contextOf(state, given);
  if (!overrides(state.plan, state.target, 'validAsync')) return validateAsync(state, on, mayChange);
  const self = state.self as { validAsync(on?: string): unknown };
  let answer: unknown;
  try {
    answer = await (on === undefined ? self.validAsync() : self.validAsync(on));
  } catch (error) {
    throwIfDeliberate(error);
    if (await validateAsync(state, on, mayChange)) throw error;
    return false;
  }
  return isUnreadable(state) ? validateAsync(state, on, mayChange) : Boolean(answer) || ensureIssue(state);
}

/** The built-in `validAsync()`. Without the async feature, a class has only sync rules to run. */
export function validateAsync(state: InstanceState, on: string | undefined, mayChange = true): Promise<boolean> {
  return (hooksOf(state.plan).validateAsync ?? validateAtOnce)(state, on, mayChange);
}

async function validateAtOnce(state: InstanceState, on: string | undefined): Promise<boolean> {
  rootOf(state).options?.signal?.throwIfAborted();
  return verdictOf(runValidation(state, on));
}
