import { checkAlone, checkSyncRules } from '../src/features/async/partial-validation';
import { errorsOf } from '../src/core/engine/output/errors';
import { hasBeforeMethods } from '../src/core/engine/validate/methods';
import { isValid, isValidAsync } from '../src/core/engine/validate/validate';
import { overridesValid } from '../src/core/engine/validate/override';
import type { Issue } from '../src/core/typing';
import { Trial } from './trial';
import { UsageError, type Steps } from './claim-result';
import { asyncInField, asyncInObject } from './async-rules';

/** Validates a trial, and returns the issues of its field and of the values nested in it. */
export function* issuesOf(trial: Trial): Steps<Issue[]> {
  const [root] = trial.states;
  const at = asyncInObject(root, undefined);
  if (at === undefined) {
    if (isValid(root, undefined)) return [];
  } else {
    // The sync rules run first, so that a claim needs `await` only if it depends on an async rule.
    checkSyncRules(root, undefined).publish();
    const waitsFor = issuesAtField(trial).length === 0 && (asyncInField(trial) ?? (hasValidateMethods(trial) && at));
    if (waitsFor && (yield { at: waitsFor, work: () => isValidAsync(root, undefined) })) return [];
  }
  const issues = issuesAtField(trial);
  if (issues.length > 0) return issues;

  const alone = yield* issuesOfFieldAlone(new Trial(trial.route, trial.sent, trial.prefix));
  if (alone.length === 0 && hasValidateMethods(trial) && trial.params.errors.has('base', 'too_many_issues')) {
    throw new UsageError(
      `Validation stopped at its limit of issues. Send valid params beside ${trial.path} with given().`,
    );
  }
  return alone;
}

/**
 * Validates the field by itself. While other fields have issues, this field can be wrong and still have none: an
 * exception from its rule is ignored, its async rules may not start, and validation may stop before it.
 */
function* issuesOfFieldAlone(trial: Trial): Steps<Issue[]> {
  const { owner, field } = trial;
  if (field === undefined) return [];
  // Let the `@BeforeValidation` methods assign the field first. The issues of this run are not used.
  if (trial.states.some(({ plan }) => hasBeforeMethods(plan))) checkSyncRules(trial.states[0], undefined);
  const at = asyncInField(trial);
  const check = checkAlone(field, owner, at !== undefined);
  if (at !== undefined) yield { at, work: check.finish };
  const held = check.publish();
  const issues = issuesAtField(trial);
  if (issues.length === 0 && held !== undefined) throw trial.thrown(held.error);
  return issues;
}

function issuesAtField({ states, keys }: Trial): Issue[] {
  const issues = errorsOf(states[0]).toIssues();
  return issues.filter((issue) => keys.every((key, at) => issue.path[at] === key));
}

/** A validation method of any object on the path may add an issue to the field. It runs only after all async rules. */
function hasValidateMethods({ states }: Trial): boolean {
  return states.some(({ plan }) => plan.methods.length > 0 || overridesValid(plan));
}
