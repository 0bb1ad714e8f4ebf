import { DeclarationError } from '../../core/base/declaration-error';
import { issueAt, type RawIssue, type Step } from '../../core/errors/raw-issue';
import type { FieldPlan } from '../../core/plan/plan';
import { Thrown } from '../../core/plan/read-failures';
import { finishField, valueOrNote } from '../../core/engine/hydrate/read-field';
import { tooManyUnsent } from '../../core/engine/hydration';
import { rootOf, stepsTo } from '../../core/engine/places';
import { inTurn, makePermanent, publish, throwIfDeadlock } from '../../core/engine/running-issues';
import { activityOf, type InstanceState, keyIn } from '../../core/engine/state';
import { forEachValue } from '../../core/engine/tree';
import {
  Agenda,
  contextOf,
  deferAnyException,
  isStopped,
  newValidation,
  recordIssue,
  type Validation,
  type WaitingObject,
} from '../../core/engine/validation';
import { AsyncRules, IssuePaths, setEntity } from './async-rules';
import { hydrationIn } from '../../core/engine/validate/check-instance';
import { isTypeErrorFromUnsentField, runMethod } from '../../core/engine/validate/methods';
import { callOverride, checkObject, overrides } from '../../core/engine/validate/override';
import { runComputed } from '../../core/engine/validate/run-rules';
import { Scheduler } from './scheduler';
import { clearErrors } from '../../core/engine/validate/validate';
import { verdictOf } from '../../core/engine/validate/verdict';

const MAX_ATTEMPTS = 10;

/** Clears an object's errors and runs its rules: the sync ones, then async ones and lookups, then validating methods. */
export async function validateAsync(state: InstanceState, on: string | undefined, mayChange = true): Promise<boolean> {
  const scheduler = new Scheduler(rootOf(state));
  return verdictOf(await scheduler.unlessAborted(() => runAsyncValidation(state, on, scheduler, mayChange)));
}

/**
 * Like `validateAsync`, but returns the validation and not a verdict. Set `mayChange` if the app can reach the object.
 * Values that change during the validation are then validated again.
 */
export async function runAsyncValidation(
  state: InstanceState,
  on: string | undefined,
  scheduler: Scheduler,
  mayChange: boolean,
): Promise<Validation> {
  throwIfDeadlock(state);
  clearErrors(state);
  const activity = activityOf(state);
  const ticket = (activity.latest = {});
  const assignedByHand = new Map<InstanceState, Set<FieldPlan>>();
  const prepared = new Set<InstanceState>();
  for (let attempts = 0; attempts < MAX_ATTEMPTS;) {
    const agenda = new Agenda(prepared);
    const validation = newValidation(rootOf(state), contextOf(state, on), agenda);
    agenda.unsentLeft = scheduler.unsentLeft;
    checkObject(state, validation);
    if (agenda.unsentLeft < 0) {
      validation.issues.splice(0, Infinity, issueAt(stepsTo(state), tooManyUnsent(validation.root.plan.limits)));
      publish(state, validation.issues);
      return validation;
    }
    const reads = readsToAwait(agenda, validation);
    if (reads.length > 0) {
      await finishReads(reads, validation, scheduler);
      scheduler.signal?.throwIfAborted();
      continue;
    }
    // Where values may change, the next attempt counts the same ones again.
    if (!mayChange) scheduler.unsentLeft = agenda.unsentLeft;
    attempts++;
    const steps = stepsTo(state);
    const checked = mayChange ? new Snapshot(state) : undefined;
    const mustRepeat = (): boolean => activity.latest === ticket && checked?.hasChanged() === true;

    const paths = await runAgenda(agenda, validation, scheduler, steps.length, (owner, field, key) => {
      // If the app assigned a new key while a lookup ran, the next attempt looks it up too. The field keeps that key.
      const isStale = !Object.is(keyIn(owner, field), key) && !Array.isArray(key);
      if (isStale && !checked?.wasAssigned())
        assignedByHand.set(owner, (assignedByHand.get(owner) ?? new Set()).add(field));
      return !assignedByHand.get(owner)?.has(field) && isSameKey(keyIn(owner, field), key);
    });
    scheduler.signal?.throwIfAborted();
    if (mustRepeat()) continue;

    if (agenda.objects.length > 0) {
      await inTurn(state, steps, validation, () => runMethods(state, agenda.objects, validation, scheduler, paths));
      scheduler.signal?.throwIfAborted();
      // Methods are allowed to set fields, so here only `assign` counts as a change.
      if (checked?.wasAssigned() && mustRepeat()) continue;
    }
    if (activity.latest === ticket) publish(state, validation.issues);
    return validation;
  }
  throw new DeclarationError(
    `${state.plan.name}: its values changed during each of ${MAX_ATTEMPTS} validations in a row. ` +
      'Do not set fields in an async rule, nor call assign() in an async method.',
  );
}

function isSameKey(now: unknown, before: unknown): boolean {
  if (!Array.isArray(now) || !Array.isArray(before)) return Object.is(now, before);
  return now.length === before.length && now.every((item, at) => Object.is(item, before[at]));
}

/** Every value in a tree, to tell whether any has changed since the sync rules saw it. */
class Snapshot {
  readonly #values: unknown[];
  readonly #revisions = new Map<InstanceState, number>();

  constructor(private readonly top: InstanceState) {
    this.#values = valuesIn(top, this.#revisions);
  }

  hasChanged(): boolean {
    const now = valuesIn(this.top, new Map());
    return now.length !== this.#values.length || now.some((value, at) => !Object.is(value, this.#values[at]));
  }

  wasAssigned(): boolean {
    for (const [state, revision] of this.#revisions) if ((state.notes?.revision ?? 0) !== revision) return true;
    return false;
  }
}

function valuesIn(top: InstanceState, revisions: Map<InstanceState, number>): unknown[] {
  const values: unknown[] = [];
  revisions.set(top, top.notes?.revision ?? 0);
  for (const state of revisions.keys()) {
    const { notes } = state;
    values.push(notes?.fatal, notes?.undeclared?.length, notes?.readFailures?.size ?? 0);
    forEachValue(state, (value, child) => {
      // A list is compared by its length and items, because a list of entities is visited as a new list of keys each
      // time.
      values.push(Array.isArray(value) ? value.length : value instanceof Date ? value.getTime() : value);
      if (child !== undefined && !revisions.has(child)) revisions.set(child, child.notes?.revision ?? 0);
    });
  }
  return values;
}

/**
 * The async reads to wait for. Those in a container that is too long are skipped. A container's other issues do not
 * count, because the unfinished reads may be their cause.
 */
function readsToAwait({ reads }: Agenda, { issues }: Validation): Agenda['reads'] {
  if (reads.length === 0) return reads;
  const paths = new IssuePaths(
    issues.filter(({ failure }) => failure.code === 'too_long' || failure.code === 'wrong_length'),
    0,
  );
  return reads.filter(({ state }) => !paths.blocks(stepsTo(state)));
}

/** Waits for other libraries' async schemas, and assigns the results to their fields. */
async function finishReads(reads: Agenda['reads'], validation: Validation, scheduler: Scheduler): Promise<void> {
  let rejection: unknown;
  const schedule = (task: () => unknown): Promise<unknown> =>
    scheduler.run(async () => {
      if (!scheduler.isOpen) return rejection ?? new Thrown(scheduler.signal?.reason, undefined, true);
      const result = await task();
      if (result instanceof Thrown) scheduler.noteRejection();
      return result instanceof Thrown ? (rejection ??= result) : result;
    });
  const results: unknown[] = [];
  await scheduler.forEach([...reads.keys()], async (at) => (results[at] = await reads[at].pending.result(schedule)));
  reads.forEach(({ state, field, pending }, at) => {
    const unread = state.notes?.readFailures?.get(field);
    if (unread?.failure !== pending) return;
    state.notes?.readFailures?.delete(field);
    const hydration = hydrationIn(state, validation);
    // A rejection is final. Reading the field again, as after a transform's exception, would never end.
    state.self[field.name] = valueOrNote(field, results[at], unread.sent, state, hydration, true);
    finishField(field, unread.sent, state, hydration);
  });
}

/** Runs the steps between the sync rules and the methods. A field gets its entity only if `maySetEntity` allows it. */
export async function runAgenda(
  agenda: Agenda,
  validation: Validation,
  scheduler: Scheduler,
  depth: number,
  maySetEntity: (state: InstanceState, field: FieldPlan, key: unknown) => boolean,
): Promise<IssuePaths> {
  const { answers, values, afterLookups, objects } = agenda;
  merge(validation, (await Promise.all(answers)).flat());
  const paths = new IssuePaths(validation.issues, depth);
  const rules = new AsyncRules(values, validation, scheduler, paths);
  if (values.length > 0 && !isStopped(validation)) {
    do {
      for (const lookup of await rules.runRound()) {
        const { state, field, value } = lookup.value;
        if (!scheduler.signal?.aborted && maySetEntity(state, field, value)) setEntity(lookup);
      }
    } while (rules.isWaiting);
    merge(validation, rules.issues());
  }
  if (objects.length > 0 && validation.issues.length > 0) {
    const waiting = objects.filter(
      ({ state, steps }) => state.plan.methods.some((one) => one.async) && paths.blocks(steps),
    );
    const unfinished = rules.unfinished();
    const skipped = new IssuePaths([...unfinished, ...waiting], 0);
    agenda.heldBack = new IssuePaths(unfinished, 0);
    makePermanent(validation.issues.filter(({ steps }) => skipped.blocks(steps) || skipped.hasInside(steps)));
  }
  const from = (validation.issuesBeforeMethods = validation.issues.length);
  for (const visited of afterLookups) if (!isStopped(validation)) runComputed(visited.rule, visited, validation, false);
  if (!isStopped(validation)) merge(validation, validation.issues.splice(from));
  return paths;
}

/** Runs the methods of nested objects before their parents'. Objects at the same depth run concurrently. */
async function runMethods(
  top: InstanceState,
  objects: readonly WaitingObject[],
  validation: Validation,
  scheduler: Scheduler,
  paths: IssuePaths,
): Promise<void> {
  const runAll = async ({ state, steps, call, skipsAsync }: WaitingObject): Promise<void> => {
    for (const method of state.plan.methods) {
      const isHeldBack = skipsAsync || !scheduler.isOpen || paths.blocks(steps);
      if (scheduler.signal?.aborted || (method.async && isHeldBack)) continue;
      try {
        await runMethod(method, state, validation, call);
      } catch (error) {
        if (isTypeErrorFromUnsentField(method, state, error)) continue;
        scheduler.noteRejection();
        deferAnyException(validation, error);
      }
    }
    if (scheduler.signal?.aborted || !overrides(state.plan, state.target, 'valid')) return;
    try {
      callOverride(state, validation, steps, true);
    } catch (error) {
      deferAnyException(validation, error);
    }
  };
  const byDepth = new Map<number, WaitingObject[]>();
  for (const object of objects) {
    const depth = object.steps.length;
    if (!byDepth.has(depth)) byDepth.set(depth, []);
    byDepth.get(depth)?.push(object);
  }
  for (const [depth, sameDepth] of [...byDepth].sort(([a], [b]) => b - a)) {
    const from = validation.issues.length;
    await scheduler.forEach(sameDepth, (object) =>
      scheduler.run(() =>
        object.state === top ? runAll(object) : inTurn(object.state, object.steps, validation, () => runAll(object)),
      ),
    );
    const added = validation.issues.splice(from);
    validation.issues.push(...added.sort((a, b) => compare(a.steps.slice(0, depth), b.steps.slice(0, depth))));
  }
}

/** Merges issues from async work with the others, in declaration order. */
function merge({ issues, most }: Validation, late: readonly RawIssue[]): void {
  if (late.length === 0) return;
  const all = [...issues.splice(0), ...late].sort((a, b) => compare(a.steps, b.steps));
  for (const issue of all) recordIssue(issues, issue, most);
}

/** Orders paths as the sync rules visit them: a value's contents come before the value itself. */
function compare(a: readonly Step[], b: readonly Step[]): number {
  const rank = (step: Step | undefined): number =>
    typeof step === 'object' ? step.index : typeof step === 'number' ? step : step === undefined ? Infinity : -1;
  for (let at = 0; ; at++) {
    const [first, second] = [rank(a[at]), rank(b[at])];
    if (first !== second) return first < second ? -1 : 1;
    if (first === Infinity || first === -1) return 0;
  }
}
