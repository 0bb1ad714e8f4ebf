import type { Failure } from '../../base/failure';
import type { RawIssue, Step } from '../../errors/raw-issue';
import type { BoundRule, Condition, FieldPlan } from '../../plan/plan';
import type { CallInfo, CheckResult } from '../../plan/rule';
import { callInfo, requireSync } from '../callbacks';
import { stepsAt } from '../places';
import type { InstanceState, Position } from '../state';
import {
  markFromCallback,
  deferException,
  deferAnyException,
  isStopped,
  type VisitedValue,
  recordIssue,
  type Validation,
} from '../validation';
import { withoutSecretBound } from './secret-bounds';
import { isNothing } from '../../base/blank';

/** Whether a condition is true. If it throws, the exception is deferred and the result is false. */
export function applies(
  when: Condition | undefined,
  where: { readonly name: string },
  state: InstanceState,
  validation: Validation,
  call?: CallInfo,
): boolean {
  if (when === undefined) return true;
  try {
    return Boolean(requireSync(when(state.self, call ?? callInfo(state, validation.on)), state, where));
  } catch (error) {
    deferException(validation, error);
    return false;
  }
}

/** Whether a rule runs on this value. Most rules skip `undefined` and `null`. */
export function runsOnValue({ check }: BoundRule, field: FieldPlan, value: unknown): boolean {
  if (value === undefined && field.presence.isPartial) return false;
  return (value !== undefined && value !== null) || check.seesUnset === true;
}

/** Whether a rule has no condition, checks the whole value, and needs nothing but that value. */
export function isPure({ check, when }: BoundRule): boolean {
  return check.pure === true && !check.eachItem && when === undefined;
}

/** Records a value and its position, for work that runs later. */
export function visitedValue(
  field: FieldPlan,
  value: unknown,
  state: InstanceState,
  validation: Validation,
  position: Position,
): VisitedValue {
  return {
    field,
    value,
    state,
    position,
    steps: stepsAt(state, field, position),
    call: callInfo(state, validation.on),
  };
}

/** The issue of a rule that failed on the value at `steps`. */
export function issueOf(
  validation: Validation,
  rule: BoundRule,
  field: FieldPlan,
  steps: readonly Step[],
  failure: Failure,
  value: unknown,
): RawIssue {
  const message = rule.check.messages?.[failure.code] ?? rule.message;
  const issue = { steps, failure, reporting: field, message, value, unread: false };
  return rule.readsParams ? markFromCallback(validation, issue) : issue;
}

/** Reports a rule that failed. */
export function reportRuleFailure(
  validation: Validation,
  rule: BoundRule,
  field: FieldPlan,
  state: InstanceState,
  position: Position,
  failure: Failure,
  value: unknown,
): void {
  if (isStopped(validation)) return;
  const { reportOn } = rule.check;
  const sibling = reportOn === undefined ? undefined : state.plan.byName.get(reportOn);
  const steps = sibling ? stepsAt(state, sibling, undefined) : stepsAt(state, field, position);
  recordIssue(
    validation.issues,
    issueOf(validation, rule, field, steps, withoutSecretBound(failure, field), value),
    validation.most,
  );
}

/** Runs a value's sync rules, in the order written. */
export function runRules(
  field: FieldPlan,
  value: unknown,
  state: InstanceState,
  validation: Validation,
  position: Position,
): void {
  for (const rule of field.rules) runRule(rule, field, value, state, validation, position);
}

/** Runs one sync rule, on the value or on each of its items. */
export function runRule(
  rule: BoundRule,
  field: FieldPlan,
  value: unknown,
  state: InstanceState,
  validation: Validation,
  position: Position,
): void {
  const { check, when } = rule;
  if (isStopped(validation) || !runsOnValue(rule, field, value)) return;
  if (validation.isTrial && (when !== undefined || check.argument !== undefined || check.mayWait)) return;
  // The input has already exceeded a limit, and each call could create another promise.
  if (check.mayWait && validation.agenda !== undefined && validation.agenda.unsentLeft < 0) return;
  if (!applies(when, field, state, validation)) return;
  const call = callInfo(state, validation.on);
  if (check.argument !== undefined)
    return runComputed(rule, visitedValue(field, value, state, validation, position), validation, true);
  try {
    if (check.eachItem && Array.isArray(value)) {
      const visited = visitedValue(field, value, state, validation, position);
      return checkItems(
        rule,
        visited,
        validation,
        (item) => requireSync(check.test(item, state.self, call), state, field) as CheckResult,
      );
    }
    const answer = check.test(value, state.self, call);
    if (answer === true) return;
    if (check.mayWait && validation.agenda !== undefined && answer instanceof Promise) {
      const steps = stepsAt(state, field, position);
      const later = answer.then((result) =>
        result === true ? [] : [issueOf(validation, rule, field, steps, result, value)],
      );
      validation.agenda.countEntry({ field, state, steps });
      validation.agenda.answers.push(later.catch((error) => (deferAnyException(validation, error), [])));
    } else
      reportRuleFailure(validation, rule, field, state, position, requireSync(answer, state, field) as Failure, value);
  } catch (error) {
    deferException(validation, error);
  }
}

/**
 * Runs a rule whose argument is a function of the params.
 * With `mayWait`, if the function returns nothing, the rule runs again after the lookups.
 */
export function runComputed(rule: BoundRule, visited: VisitedValue, validation: Validation, mayWait: boolean): void {
  const { check } = rule;
  const { field, value, state, steps, call } = visited;
  const askAgain = mayWait && validation.root.plan.hasLookup ? validation.agenda?.afterLookups : undefined;
  let argument: unknown;
  try {
    argument = check.argument?.(state.self, call);
  } catch (error) {
    // The function may expect a looked-up record in a field that still holds the key.
    if (askAgain === undefined) return deferException(validation, error);
  }
  // Arithmetic on a property that the key does not have gives NaN.
  if (askAgain !== undefined && (isNothing(argument) || Number.isNaN(argument)))
    return void askAgain.push({ ...visited, rule });
  requireSync(argument, state, field);
  try {
    if (check.forArgument && Array.isArray(value))
      return checkItems(rule, visited, validation, check.forArgument(argument));
    const result = check.testWith?.(value, argument) ?? true;
    if (result === true) return;
    const failure = withoutSecretBound(result, field, state);
    recordIssue(validation.issues, issueOf(validation, rule, field, steps, failure, value), validation.most);
  } catch (error) {
    deferException(validation, error);
  }
}

function checkItems(
  rule: BoundRule,
  { field, value, steps }: VisitedValue,
  validation: Validation,
  test: (item: unknown) => CheckResult,
): void {
  const items = value as readonly unknown[];
  for (let at = 0; at < items.length && !isStopped(validation); at++) {
    const result = runsOnValue(rule, field, items[at]) ? test(items[at]) : true;
    if (result === true) continue;
    recordIssue(
      validation.issues,
      issueOf(validation, rule, field, [...steps, at], result, items[at]),
      validation.most,
    );
  }
}
