// A class may override `valid()`. When its object is part of a larger validation, as a nested object is, that
// validation calls the override, and the override's `super.valid()` then checks the object into the same validation.
import { Failure } from '../../base/failure';
import { issueAt, isWithin, type RawIssue, type Step } from '../../errors/raw-issue';
import type { Plan } from '../../plan/plan';
import { immediate } from '../callbacks';
import { stepsTo } from '../places';
import { runnerOf } from '../runner';
import { callFor, markFromOverride } from '../running-issues';
import type { InstanceState } from '../state';
import { forEachHeld } from '../tree';
import { fromCallback, hold, isStopped, type OverrideCall, record, type Validation } from '../validation';

/** The issue of an override that returns false and says no more. */
export const REFUSED = new Failure('invalid');

/** Whether an object has a `valid()` or a `validAsync()` of the user's, which its verdict must go through. */
export function overrides(plan: Plan, object: object, method: keyof NonNullable<Plan['builtIn']>): boolean {
  return plan.builtIn !== undefined && (object as Plan['builtIn'] & object)[method] !== plan.builtIn[method];
}

/** Whether the instances of a class override `valid()`, by a method or by a property. */
export function overridesValid(plan: Plan): boolean {
  return overrides(plan, plan.Class.prototype, 'valid') || plan.construction.properties.has('valid');
}

/** Calls an object's `valid()`, whose answer is then the verdict on that object. */
export function askValid(state: InstanceState, on: string | undefined): boolean {
  const self = state.self as { valid(on?: string): unknown };
  const answer = on === undefined ? self.valid() : self.valid(on);
  return answer === true || Boolean(immediate(answer, state, { name: 'valid' }));
}

/** Whether an object's input was refused as a whole, as malformed JSON is. No override can accept such an input. */
export function isUnreadable({ notes }: InstanceState): boolean {
  return notes?.fatal !== undefined;
}

/** Throws an override's exception on, unless it is of a kind that JavaScript itself throws for an unset value. */
export function throwIfDeliberate(error: unknown): void {
  if (!/^(?:Type|Range|Syntax)Error$/.test(String((error as Error | undefined)?.name))) throw error;
}

/** Runs an object's sync rules as part of a validation, through its override if it has one. */
export function checkObject(state: InstanceState, validation: Validation): void {
  // An override must see the results of async rules and lookups, so there it waits with the validating methods.
  const waits = validation.agenda !== undefined && state.plan.mayWait;
  const asks = !waits && overrides(state.plan, state.target, 'valid') && !isUnreadable(state);
  if (asks) callOverride(state, validation, stepsTo(state), false);
  else runnerOf(state.plan).check(state, validation);
}

/** Calls an override, and makes the object's issues agree with its answer. If `isChecked`, the rules have already run. */
export function callOverride(
  state: InstanceState,
  validation: Validation,
  steps: readonly Step[],
  isChecked: boolean,
): void {
  const isOwn = ownIssues(steps);
  // A validation that has stopped has skipped rules, so no override may take away the issues that stopped it.
  if (isStopped(validation)) return;
  const calls = (validation.overrides ??= new Map());
  const call: OverrideCall = { steps, on: validation.on, isRunning: true, values: undefined };
  if (isChecked) call.values = valuesOf(state, calls);
  calls.set(state, call);
  // If its issues have held back a parent's lookup, the input would pass without that lookup once they were gone.
  const mayForgive = validation.agenda?.heldBack?.blocks(steps) !== true;
  try {
    const isAccepted = callFor(validation, () => askValid(state, validation.on), mayForgive);
    if (isAccepted && mayForgive) drop(validation, isOwn);
    else if (!isAccepted && !validation.issues.some(isOwn))
      record(validation.issues, fromCallback(validation, issueAt(steps, REFUSED)), validation.most);
  } catch (error) {
    hold(validation, error);
    // The exception is dropped if the input has an issue, which only the rules can tell.
    if (call.values === undefined)
      answerOverride(state, validation, validation.on, () => runnerOf(state.plan).check(state, validation));
  }
  call.isRunning = false;
  // Only the override of an object above can ask again, and the root has none above it.
  call.values &&= state.parent && valuesOf(state, calls);
  if (isChecked || state.parent === undefined) markFromOverride(validation.issues);
}

/**
 * Answers the built-in `valid()` of an object whose override this validation has called. The rules run again only if
 * the values or the context have changed, since an override that asks its children would else double the work at each
 * level. It returns `undefined` where the object needs a validation of its own.
 */
export function answerOverride(
  state: InstanceState,
  validation: Validation,
  on: string | undefined,
  check: () => void,
): boolean | undefined {
  const calls = validation.overrides;
  const call = calls?.get(state);
  if (calls === undefined || call === undefined) return undefined;
  const isOwn = ownIssues(call.steps);
  if (call.on === on && isUnchanged(state, calls)) {
    // The override may now add again what it added the first time.
    if (!call.isRunning)
      for (const issue of validation.issues) if (isOwn(issue)) (validation.borrowed ??= new Set()).add(issue);
  } else if (call.isRunning) {
    drop(validation, isOwn);
    const outer = { on: validation.on, agenda: validation.agenda };
    Object.assign(validation, { on, agenda: undefined });
    try {
      check();
    } finally {
      Object.assign(validation, outer);
    }
    [call.on, call.values] = [on, valuesOf(state, calls)];
  } else return undefined;
  return !isStopped(validation) && !validation.issues.some(isOwn);
}

/** The issues of the object at a path. Those of its parent's rules on it have the same path, but belong to the field. */
function ownIssues(steps: readonly Step[]): (issue: RawIssue) => boolean {
  return (issue) => isWithin(issue, steps) && (issue.steps.length > steps.length || issue.reporting === undefined);
}

function drop({ issues }: Validation, test: (issue: RawIssue) => boolean): void {
  if (!issues.some(test)) return;
  // The validation had not stopped when the override was called, so the issues that it left out are this object's.
  const kept = issues.filter((issue) => !test(issue) && issue.failure.code !== 'too_many_issues');
  issues.splice(0, issues.length, ...kept);
}

type Calls = ReadonlyMap<InstanceState, OverrideCall>;

/** The values in an object and below it. A nested object with an override has its own list, and is not entered. */
function valuesOf(state: InstanceState, calls: Calls, values: unknown[] = [], overriding?: InstanceState[]): unknown[] {
  forEachHeld(state, (value, child) => {
    values.push(Array.isArray(value) ? value.length : value instanceof Date ? value.getTime() : value);
    if (child?.parent !== state) return;
    if (calls.has(child)) overriding?.push(child);
    else valuesOf(child, calls, values, overriding);
  });
  return values;
}

function isUnchanged(state: InstanceState, calls: Calls): boolean {
  const before = calls.get(state)?.values;
  if (before === undefined) return false;
  const overriding: InstanceState[] = [];
  const now = valuesOf(state, calls, [], overriding);
  const isSame = now.length === before.length && now.every((value, at) => Object.is(value, before[at]));
  return isSame && overriding.every((child) => calls.get(child)?.values === undefined || isUnchanged(child, calls));
}
