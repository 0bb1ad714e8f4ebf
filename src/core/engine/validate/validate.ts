import { issueAt } from '../../errors/raw-issue';
import { rootOf, stepsTo } from '../places';
import { runnerOf } from '../runner';
import { addIssue, callingIn, hasIssues, publish } from '../running-issues';
import type { InstanceState } from '../state';
import { leaveIfRemoved } from '../tree';
import { contextOf, newValidation, type Validation } from '../validation';
import { refuseAsync } from './check-instance';
import { answerOverride, askValid, checkObject, isUnreadable, overrides, REFUSED, throwIfDeliberate } from './override';
import { verdictOf } from './verdict';
import { hooksOf } from '../hooks';

/** The verdict on an object, by its class's own `valid()`. Every sync entry point ends here. */
export function isValid(state: InstanceState, on: string | undefined): boolean {
  return overrides(state.plan, state.target, 'valid') ? askOverride(state, contextOf(state, on)) : validate(state, on);
}

/** The verdict of an overridden `valid()`. If it trips over a value that is missing or unreadable, the input is invalid. */
function askOverride(state: InstanceState, on: string | undefined): boolean {
  let answer: boolean;
  try {
    answer = askValid(state, on);
  } catch (error) {
    throwIfDeliberate(error);
    if (validate(state, on)) throw error;
    return false;
  }
  return isUnreadable(state) ? validate(state, on) : answer || explainRefusal(state);
}

/** Gives an object that was found invalid an issue, if an override has left it with none. */
export function explainRefusal(state: InstanceState): false {
  if (!hasIssues(state)) addIssue(state, issueAt(stepsTo(state), REFUSED));
  return false;
}

/** The built-in `valid()`. It clears an object's errors, runs its rules, and tells whether it is valid. */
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

/** The answer to `super.valid()`, if a validation that is still running has called this object's override. */
function forOverride(state: InstanceState, on: string | undefined): boolean | undefined {
  const running = callingIn(state) as Validation | undefined;
  if (running?.overrides === undefined) return undefined;
  return answerOverride(state, running, on, () => {
    refuseAsync(state.plan);
    runnerOf(state.plan).check(state, running);
  });
}

/** Validates an object, through its override unless another `check` is given, and leaves the verdict to the caller. */
export function runValidation(state: InstanceState, on: string | undefined, check = checkObject): Validation {
  refuseAsync(state.plan);
  clearErrors(state);
  const validation = newValidation(rootOf(state), contextOf(state, on));
  check(state, validation);
  publish(state, validation.issues);
  return validation;
}

/** Clears the errors of an object, which may be a nested one, before it is validated. */
export function clearErrors(state: InstanceState): void {
  if (state.parent !== undefined) leaveIfRemoved(state);
  publish(state, undefined);
}

/**
 * The verdict on an object, by its class's own `validAsync()`. Every async entry point ends here.
 * `mayChange` is unset where the app does not hold the object yet, and so cannot change it meanwhile.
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
  return isUnreadable(state) ? validateAsync(state, on, mayChange) : Boolean(answer) || explainRefusal(state);
}

/** The built-in `validAsync()`. A class that has no feature for async work has only sync rules to run. */
export function validateAsync(state: InstanceState, on: string | undefined, mayChange = true): Promise<boolean> {
  return (hooksOf(state.plan).validateAsync ?? validateAtOnce)(state, on, mayChange);
}

async function validateAtOnce(state: InstanceState, on: string | undefined): Promise<boolean> {
  rootOf(state).options?.signal?.throwIfAborted();
  return verdictOf(runValidation(state, on));
}
