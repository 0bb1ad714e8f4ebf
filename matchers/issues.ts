import { checkAlone, checkSyncRules } from '../src/features/async/in-part';
import { errorsOf } from '../src/core/engine/output/errors';
import { isValid } from '../src/core/engine/validate/validate';
import { isValidAsync } from '../src/core/engine/validate/validate';
import { overridesValid } from '../src/core/engine/validate/override';
import type { Issue } from '../src/core/typing';
import { Trial } from './trial';
import { Misuse, type Steps } from './verdict';
import { asyncInField, asyncInObject } from './waiting';

/** Validates a trial, and gives the issues of its field and of all that the field holds. */
export function* issuesOf(trial: Trial): Steps<Issue[]> {
  const [root] = trial.states;
  const at = asyncInObject(root, undefined);
  if (at === undefined) {
    if (isValid(root, undefined)) return [];
  } else {
    // The sync rules go first, so that only a claim which turns on an async one has to be awaited.
    checkSyncRules(root, undefined).publish();
    const waitsFor = found(trial).length === 0 && (asyncInField(trial) ?? (hasMethods(trial) && at));
    if (waitsFor && (yield { at: waitsFor, work: () => isValidAsync(root, undefined) })) return [];
  }
  const issues = found(trial);
  if (issues.length > 0) return issues;

  const alone = yield* issuesAlone(new Trial(trial.route, trial.sent, trial.prefix));
  if (alone.length === 0 && hasMethods(trial) && trial.params.errors.has('base', 'too_many_issues')) {
    throw new Misuse(`Validation stopped at its limit of issues. Send valid params beside ${trial.path} with given().`);
  }
  return alone;
}

/**
 * Validates the field by itself. Among other issues, its silence proves nothing: an exception from its rule is
 * dropped, its async rules may not start, and validation may have stopped before it.
 */
function* issuesAlone(trial: Trial): Steps<Issue[]> {
  const { owner, field } = trial;
  if (field === undefined) return [];
  const at = asyncInField(trial);
  const check = checkAlone(field, owner, at !== undefined);
  if (at !== undefined) yield { at, work: check.finish };
  const held = check.publish();
  const issues = found(trial);
  if (issues.length === 0 && held !== undefined) throw trial.thrown(held.error);
  return issues;
}

function found({ states, keys }: Trial): Issue[] {
  const issues = errorsOf(states[0]).toIssues();
  return issues.filter((issue) => keys.every((key, at) => issue.path[at] === key));
}

/** A method of any object on the way may add an issue to the field, and runs only after all async rules. */
function hasMethods({ states }: Trial): boolean {
  return states.some(({ plan }) => plan.methods.length > 0 || overridesValid(plan));
}
