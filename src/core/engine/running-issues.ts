// A validating method reports through `this.errors`, which does not know which validation called the method.
// So while a method runs, its object's errors use that validation's list instead of the last published one.
import { DeclarationError } from '../base/declaration-error';
import { isSame, isWithin, type RawIssue, type Step } from '../errors/raw-issue';
import { isByField, onePerPath } from './one-per-path';
import { rootOf, stepsTo } from './places';
import { activityOf, type InstanceState, type RunningIssues } from './state';
import { markFromCallback, maxIssues, recordIssue, type Validation } from './validation';

/**
 * Issues that a method cannot remove. Issues of unreadable values cannot be removed either, but are not listed here.
 */
const permanent = new WeakSet<RawIssue>();

/**
 * The issues left by an overridden `valid()`. If an overridden `validAsync()` adds them again, they are not duplicated.
 */
const fromOverride = new WeakSet<RawIssue>();

/** Notes the issues that an overridden `valid()` has left. */
export function markFromOverride(issues: readonly RawIssue[]): void {
  for (const issue of issues) fromOverride.add(issue);
}

/** Whether an object's errors hold any issue. */
export function hasIssues(state: InstanceState): boolean {
  const { issues = [] } = runningOn(state) ?? rootOf(state);
  const steps = stepsTo(state);
  return issues.some((issue) => isWithin(issue, steps));
}

/** Set while an overridden `valid()` is running. It decides whether the object is valid, so it may remove any issue. */
let overriding: RunningIssues | undefined;

/** Calls a user's method, with `this.errors` directed to this validation. */
export function callFor<T>(validation: Validation, call: () => T, mayRemoveAll = false): T {
  const activity = activityOf(validation.root);
  const before = activity.calling;
  const outer = overriding;
  activity.calling = validation;
  overriding = mayRemoveAll ? validation : undefined;
  try {
    return call();
  } finally {
    activity.calling = before;
    overriding = outer;
  }
}

/** Runs a validation's async methods on an object. It first waits for other validations to finish theirs. */
export function inTurn(
  state: InstanceState,
  steps: readonly Step[],
  running: RunningIssues,
  work: () => Promise<void>,
): Promise<void> {
  const activity = activityOf(state);
  const turn = Promise.resolve(activity.lastTurn).then(async () => {
    activity.turn = { running, steps };
    try {
      await work();
    } finally {
      activity.turn = undefined;
    }
  });
  activity.lastTurn = turn.catch(() => undefined);
  return turn;
}

/** Returns the validation that is currently calling a method in this object's tree, if any. */
export function callingIn(state: InstanceState): RunningIssues | undefined {
  return rootOf(state).activity?.calling;
}

/** Throws if a new validation of this object would wait for the method that started it, which is a deadlock. */
export function throwIfDeadlock(state: InstanceState): void {
  const turn = state.activity?.turn;
  if (turn === undefined || turn.running !== callingIn(state)) return;
  throw new DeclarationError(
    `${state.plan.name}: a validating method calls validAsync() on an object that is waiting for that method. ` +
      'To run rules in several cases, give their "on" a list.',
  );
}

/** The validation that is running a method on this object or on one above it. */
export function runningOn(state: InstanceState): RunningIssues | undefined {
  let found = callingIn(state);
  for (let at: InstanceState | undefined = state; found === undefined && at !== undefined; at = at.parent) {
    found = at.activity?.turn?.running;
  }
  return found;
}

/** Adds an issue to the validation that is running a method on this object, or else to its tree's errors. */
export function addIssue(state: InstanceState, issue: RawIssue): void {
  const running = runningOn(state);
  const root = rootOf(state);
  if (running === undefined && root.issues?.some((one) => isSame(one, issue) && fromOverride.delete(one))) return;
  if (running === undefined) return recordIssue((root.issues ??= []), issue, maxIssues(root));
  const { borrowed, issues } = running;
  const known = borrowed && issues.find((one) => borrowed.has(one) && isSame(one, issue));
  if (known !== undefined) borrowed?.delete(known);
  else if (issues.length < running.most) recordIssue(issues, markFromCallback(running, issue), running.most);
  // After an `await`, the issue may come from a parent's method instead. Copy it there, so that the parent cannot pass.
  for (let above = state.parent; running !== root.activity?.calling && above !== undefined; above = above.parent) {
    const other = above.activity?.turn?.running;
    const mayBeTheirs = other?.root === running.root || above.plan.methods.some(({ async }) => async);
    if (other !== undefined && other !== running && mayBeTheirs) copyIssuesTo([issue], other);
  }
}

/** Stops methods from removing these issues, because each explains why a value is unset or unchecked. */
export function makePermanent(issues: readonly RawIssue[]): void {
  for (const issue of issues) if (!issue.unread) permanent.add(issue);
}

/** Removes the issues that pass a test. During a validation, those of missing, unreadable or unchecked values stay. */
export function removeIssues(state: InstanceState, test: (issue: RawIssue) => boolean): void {
  const running = runningOn(state);
  const { issues = [] } = running ?? rootOf(state);
  const isLimited = running !== undefined && running !== overriding;
  const mustStay = (issue: RawIssue): boolean => isLimited && (issue.unread || permanent.has(issue));
  let length = 0;
  for (const issue of issues) if (mustStay(issue) || !test(issue)) issues[length++] = issue;
  issues.length = length;
}

function copyIssuesTo(issues: readonly RawIssue[], running: RunningIssues): void {
  for (const issue of issues.filter((one) => !running.issues.some((known) => isSame(known, one)))) {
    const copy = markFromCallback(running, { ...issue });
    (running.borrowed ??= new Set()).add(copy);
    recordIssue(running.issues, copy, running.most);
  }
}

/** Stores a validation's issues as the object's errors. Issues elsewhere in its tree are kept. */
export function publish(state: InstanceState, issues: RawIssue[] | undefined): void {
  if (state.parent === undefined) state.issues = issues?.length ? reported(state, issues) : undefined;
  else publishNested(state, state.parent, issues ?? []);
}

function publishNested(state: InstanceState, parent: InstanceState, issues: readonly RawIssue[]): void {
  const running = runningOn(parent);
  // If a validation of the parent is still running, add to its issues instead of replacing any.
  if (running !== undefined) return copyIssuesTo(issues, running);
  const [root, steps] = [rootOf(state), stepsTo(state)];
  root.issues = reported(root, [...(root.issues ?? []).filter((issue) => !isWithin(issue, steps)), ...issues]);
}

function reported({ options, plan }: InstanceState, issues: RawIssue[]): RawIssue[] {
  return isByField(options) ? onePerPath(issues, plan.limits.issues) : issues;
}
