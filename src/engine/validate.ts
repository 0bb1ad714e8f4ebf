import { refuseAsync } from './check-value';
import { publish } from './findings';
import { newPass, verdictOf, type Pass } from './pass';
import { leaveIfRemoved, rootOf } from './places';
import { runnerOf } from './runner';
import type { State } from './state';

/** Clears an object's errors and runs its rules. */
export function validate(state: State, on: string | undefined): boolean {
  refuseAsync(state);
  const pass = begin(state, on, undefined);
  runnerOf(state.plan).check(state, pass);
  publish(state, pass.findings);
  return verdictOf(pass);
}

/** Starts a validation of an object, which may be a nested one, and clears its errors. */
export function begin(state: State, on: string | undefined, deferred: State[] | undefined): Pass {
  leaveIfRemoved(state);
  publish(state, undefined);
  return newPass(rootOf(state), on ?? state.options?.on, deferred);
}
