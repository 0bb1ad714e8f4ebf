import { rootOf } from '../places';
import { runnerOf } from '../runner';
import { publish } from '../running-issues';
import type { InstanceState } from '../state';
import { leaveIfRemoved } from '../tree';
import { newValidation, type Validation } from '../validation';
import { refuseAsync } from './check-instance';
import { verdictOf } from './verdict';

/** Clears an object's errors, runs its rules, and tells whether it is valid. */
export function validate(state: InstanceState, on: string | undefined): boolean {
  const { plan } = state;
  const { checkRoot } = runnerOf(plan);
  if (checkRoot === undefined || state.parent !== undefined || plan.asyncAt !== undefined)
    return verdictOf(runValidation(state, on));
  state.issues = undefined;
  const validation = checkRoot(state, undefined, on ?? state.options?.on);
  if (validation === undefined) return true;
  publish(state, validation.issues);
  return verdictOf(validation);
}

/** The same, short of the verdict. */
export function runValidation(state: InstanceState, on: string | undefined): Validation {
  refuseAsync(state.plan);
  clearErrors(state);
  const validation = newValidation(rootOf(state), on ?? state.options?.on);
  runnerOf(state.plan).check(state, validation);
  publish(state, validation.issues);
  return validation;
}

/** Clears the errors of an object, which may be a nested one, before it is validated. */
export function clearErrors(state: InstanceState): void {
  if (state.parent !== undefined) leaveIfRemoved(state);
  publish(state, undefined);
}
