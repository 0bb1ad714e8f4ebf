// A class may override `valid()`. When its object is part of a larger validation, that validation calls the override.
// The override's `super.valid()` then adds the object's issues to the same validation.
import { Failure } from '../../base/failure';
import { issueAt, isWithin, type RawIssue, type Step } from '../../errors/raw-issue';
import type { Plan } from '../../plan/plan';
import { requireSync } from '../callbacks';
import { stepsTo } from '../places';
import { runnerOf } from '../runner';
import { callFor, markFromOverride } from '../running-issues';
import type { InstanceState } from '../state';
import { forEachValue } from '../tree';
import {
  markFromCallback,
  deferException,
  isStopped,
  type OverrideCall,
  recordIssue,
  type Validation,
} from '../validation';

/** The failure for an override that returns false without adding an issue. */
export const REFUSED = new Failure('invalid');

/** Whether an object overrides `valid()` or `validAsync()`. */
export function overrides({ builtIn }: Plan, object: object, method: keyof NonNullable<Plan['builtIn']>): boolean {
  if (builtIn === undefined) return false;
  const own = object as typeof builtIn;
  // This test runs for every input, and `own[method]` would add about 10 ns to each.
  return method === 'valid' ? own.valid !== builtIn.valid : own.validAsync !== builtIn.validAsync;
}

/** Whether the instances of a class override `valid()`, by a method or by a property. */
export function overridesValid(plan: Plan): boolean {
  return overrides(plan, plan.Class.prototype, 'valid') || plan.construction.properties.has('valid');
}

/** Calls an object's `valid()`, whose result decides whether that object is valid. */
export function callValid(state: InstanceState, on: string | undefined): boolean {
  const self = state.self as { valid(on?: string): unknown };
  const answer = on === undefined ? self.valid() : self.valid(on);
  return answer === true || Boolean(requireSync(answer, state, { name: 'valid' }));
}

/** Whether an object's input was refused as a whole, as malformed JSON is. No override can accept such an input. */
export function isUnreadable({ notes }: InstanceState): boolean {
  return notes?.fatal !== undefined;
}

/** Rethrows an override's exception, unless it is a kind that JavaScript itself throws for an unset value. */
export function throwIfDeliberate(error: unknown): void {
  if (!/^(?:Type|Range|Syntax)Error$/.test(String((error as Error | undefined)?.name))) throw error;
}

/** Runs an object's sync rules as part of a validation, through its override if it has one. */
export function checkObject(state: InstanceState, validation: Validation): void {
  // An override must see the results of async rules and lookups. If there are any, it runs later, with the validating
  // methods.
  const waits = validation.agenda !== undefined && state.plan.mayWait;
  const asks = !waits && overrides(state.plan, state.target, 'valid') && !isUnreadable(state);
  if (asks) callOverride(state, validation, stepsTo(state), false);
  else runnerOf(state.plan).check(state, validation);
}

/**
 * Calls an override, and makes the object's issues agree with its result. `isChecked` means that the rules have already
 * run.
 */
export function callOverride(
  state: InstanceState,
  validation: Validation,
  steps: readonly Step[],
  isChecked: boolean,
): void {
  const isOwn = ownIssues(steps);
  // A stopped validation has skipped rules, so an override must not remove the issues that stopped it.
  if (isStopped(validation)) return;
  const calls = (validation.overrides ??= new Map());
  const call: OverrideCall = { steps, on: validation.on, isRunning: true, values: undefined };
  if (isChecked) call.values = valuesOf(state, calls);
  calls.set(state, call);
  // If its issues made a parent skip a lookup, removing them would let the input pass without that lookup.
  const mayRemoveIssues = validation.agenda?.heldBack?.blocks(steps) !== true;
  try {
    const isAccepted = callFor(validation, () => callValid(state, validation.on), mayRemoveIssues);
    if (isAccepted && mayRemoveIssues) drop(validation, isOwn);
    else if (!isAccepted && !validation.issues.some(isOwn))
      recordIssue(validation.issues, markFromCallback(validation, issueAt(steps, REFUSED)), validation.most);
  } catch (error) {
    deferException(validation, error);
    // The exception is ignored if the input has an issue, so the rules must run to find out.
    if (call.values === undefined)
      validInsideOverride(state, validation, validation.on, () => runnerOf(state.plan).check(state, validation));
  }
  call.isRunning = false;
  // Save the values in case a parent's override calls `valid()` again. The root has no parent.
  call.values &&= state.parent && valuesOf(state, calls);
  if (isChecked || state.parent === undefined) markFromOverride(validation.issues);
}

/**
 * Implements the built-in `valid()` for an object whose override this validation has called.
 * The rules run again only if the values or the validation context have changed. Otherwise, overrides that call
 * `valid()` on their children would double the work at each level.
 * Returns `undefined` if the object needs a validation of its own.
 */
export function validInsideOverride(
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

/** Returns a test for an object's own issues. Its parent's rules on it report at the same path, but are excluded. */
function ownIssues(steps: readonly Step[]): (issue: RawIssue) => boolean {
  return (issue) => isWithin(issue, steps) && (issue.steps.length > steps.length || issue.reporting === undefined);
}

function drop({ issues }: Validation, test: (issue: RawIssue) => boolean): void {
  if (!issues.some(test)) return;
  // The validation had not stopped before the override, so `too_many_issues` came from this object and is removed too.
  const kept = issues.filter((issue) => !test(issue) && issue.failure.code !== 'too_many_issues');
  issues.splice(0, issues.length, ...kept);
}

type Calls = ReadonlyMap<InstanceState, OverrideCall>;

/**
 * Lists the values in an object at any depth. It does not enter a nested object with an override, which has its own
 * list.
 */
function valuesOf(state: InstanceState, calls: Calls, values: unknown[] = [], overriding?: InstanceState[]): unknown[] {
  forEachValue(state, (value, child) => {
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
