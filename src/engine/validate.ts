import { isWithin, type Finding } from '../errors/finding';
import { refuseAsync } from './check-value';
import { newPass, verdictOf, type Pass } from './pass';
import { leaveIfRemoved, rootOf, stepsTo } from './places';
import { runnerOf } from './runner';
import type { State } from './state';

/** Clears an object's errors and runs its rules. */
export function validate(state: State, on: string | undefined): boolean {
  refuseAsync(state);
  const pass = begin(state, on, undefined);
  const before = pass.root.findings;
  try {
    runnerOf(state.plan).check(state, pass);
  } finally {
    publish(state, pass, before);
  }
  return verdictOf(pass);
}

/** Starts a validation of an object, which may be a nested one. */
export function begin(state: State, on: string | undefined, deferred: State[] | undefined): Pass {
  leaveIfRemoved(state);
  return newPass(rootOf(state), on ?? state.options?.on, deferred);
}

/** Makes the pass's findings the object's errors. Those of the rest of its tree, which were `before`, stay. */
export function publish(state: State, { root, findings }: Pass, before: Finding[] | undefined): void {
  if (state === root || before === undefined) root.findings = findings.length > 0 ? findings : undefined;
  else {
    const steps = stepsTo(state);
    // In place, as the list may belong to a validation that is still running.
    before.splice(0, Infinity, ...before.filter((finding) => !isWithin(finding, steps)), ...findings);
    root.findings = before;
  }
}
