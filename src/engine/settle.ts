import type { FieldPlan, Test } from '../plan/plan';
import { Failure } from '../base/failure';
import { isWithin, type RawIssue, type Step } from '../errors/raw-issue';
import type { Fields } from '../base/records';
import { callInfo } from './callbacks';
import type { Limiter } from './limiter';
import { forEachHeld } from './loose';
import type { Pass } from './pass';
import { stepsAt, within } from './places';
import { applies, findingOf, judges } from './run-test';
import { behind, hasState, keyIn, notesOf, stateOf, type Position, type State } from './state';

/** The async half of a validation, which follows the sync rules. */
export interface Settling {
  readonly pass: Pass;
  readonly limit: Limiter;
  /** How many issues the async rules have found. */
  found: number;
}

/** A value with entities in place of its keys, and the issues found in it, in declaration order. */
interface Settled {
  readonly value: unknown;
  readonly findings: readonly RawIssue[];
  /** Whether a callback threw, so that the value has neither passed nor failed. */
  readonly broke?: boolean;
}

const NOT_FOUND = new Failure('not_found');

const needsSettling = (slot: FieldPlan | undefined): boolean =>
  slot !== undefined && (slot.nests || !!slot.lookup || slot.asyncTests.length > 0 || needsSettling(slot.of));

/** Runs the async rules and lookups of an object and all that it holds. It settles only once they all have. */
export async function settleObject(state: State, work: Settling): Promise<Settled> {
  if (state.notes?.fatal !== undefined) return { value: state.self, findings: [] };
  const fields = state.plan.fields.filter((field) => needsSettling(field) && !state.notes?.unread?.has(field));
  return joined(state.self, await all(fields.map((field) => settleField(field, state, work))));
}

async function settleField(field: FieldPlan, state: State, work: Settling): Promise<Settled> {
  const shown = state.self[field.name];
  const key = keyIn(state, field);
  const earlier = state.notes?.lookedUp?.get(field);
  const isLookedUp = earlier !== undefined && Object.is(earlier.shown, shown) && Object.is(earlier.behind, key);
  const settled = await settleValue(field, key, state, work, undefined, !isLookedUp);
  // The field may have been assigned in the meantime, or another validation may have looked it up.
  const isReady = settled.findings.length === 0 && !settled.broke && Object.is(state.self[field.name], shown);
  if (
    isReady &&
    !isLookedUp &&
    (field.lookup !== undefined || settled.value !== key) &&
    !hasIssueIn(work, state, field)
  ) {
    state.self[field.name] = settled.value;
    const items = field.lookup === undefined && Array.isArray(settled.value) ? [...settled.value] : undefined;
    (notesOf(state).lookedUp ??= new Map()).set(field, { shown: settled.value, behind: key, items });
  }
  return settled;
}

async function settleValue(
  slot: FieldPlan,
  value: unknown,
  state: State,
  work: Settling,
  position: Position,
  looksUp: boolean,
): Promise<Settled> {
  const isSet = value !== undefined && value !== null;
  const loose = slot.foreign?.loose;
  const isEntity = isSet && !slot.formatted && !loose && !slot.codec.holds(value);
  if (isEntity || hasIssue(work, state, slot, position, true)) return { value, findings: [] };

  const inner = slot.formatted ? behind(state.notes?.unformatted, slot, value) : value;
  const inside = loose
    ? applies(loose.when, slot, state, work.pass)
    : slot.open !== undefined && inner !== null && slot.codec.holds(inner);
  const below = inside ? settleInside(slot, inner, state, work, position, looksUp) : { value, findings: [] };
  const isClean = !hasIssue(work, state, slot, position, false);
  const tests = slot.nests || isClean ? slot.asyncTests : [];
  const parts = await all([below, ...tests.map((test) => runAsyncTest(test, slot, value, state, work, position))]);
  const settled = joined(slot.formatted ? value : parts[0].value, parts);

  const passed = isClean && settled.findings.length === 0 && !settled.broke;
  return slot.lookup && looksUp && isSet && passed ? lookUp(slot, settled.value, state, work, position) : settled;
}

async function settleInside(
  slot: FieldPlan,
  value: unknown,
  state: State,
  work: Settling,
  position: Position,
  looksUp: boolean,
): Promise<Settled> {
  const { of } = slot;
  if (slot.foreign?.loose) {
    const children: State[] = [];
    forEachHeld(slot, value, state, position, (child) => child && children.push(child));
    return joined(value, await inLanes(children, work, (child) => settleObject(child, work)));
  }
  if (of === undefined) return hasState(value) ? settleObject(stateOf(value), work) : { value, findings: [] };
  if (!needsSettling(of)) return { value, findings: [] };
  const entries: [number | string, unknown][] = Array.isArray(value)
    ? [...value.entries()]
    : Object.entries(value as Fields);
  const parts = await inLanes(entries, work, ([key, item]) =>
    settleValue(of, item, state, work, within(position, key), looksUp),
  );
  if (parts.every((part, at) => part.value === entries[at][1])) return joined(value, parts);
  const values = parts.map((part) => part.value);
  return joined(
    Array.isArray(value) ? values : Object.fromEntries(entries.map(([key], at) => [key, values[at]] as const)),
    parts,
  );
}

function runAsyncTest(
  test: Test,
  slot: FieldPlan,
  value: unknown,
  state: State,
  work: Settling,
  position: Position,
): Promise<Settled> {
  return attempt(value, work, async () => {
    if (!judges(test, slot, value) || !applies(test.when, slot, state, work.pass)) return { value, findings: [] };
    const verdict = await test.check.test(value, state.self, callInfo(state, work.pass.on));
    return { value, findings: verdict === true ? [] : [findingOf(test, slot, state, position, verdict, value)] };
  });
}

function lookUp(slot: FieldPlan, key: unknown, state: State, work: Settling, position: Position): Promise<Settled> {
  return attempt(key, work, async () => {
    const entity = await slot.lookup?.(key, callInfo(state, work.pass.on));
    if (entity !== undefined && entity !== null) return { value: entity, findings: [] };
    if (slot.notFound === 'ignore') return { value: undefined, findings: [] };
    const steps = stepsAt(state, slot, position);
    const finding = { steps, failure: NOT_FOUND, reporting: slot, message: undefined, value: key, unread: false };
    return { value: key, findings: [finding] };
  });
}

/** Runs a user's async callback within the limits, and holds its exception. */
function attempt(value: unknown, work: Settling, task: () => Promise<Settled>): Promise<Settled> {
  const { pass } = work;
  return work.limit(async () => {
    if (pass.findings.length + work.found >= pass.most) return { value, findings: [], broke: true };
    try {
      const settled = await task();
      work.found += settled.findings.length;
      return settled;
    } catch (error) {
      pass.held ??= { error };
      return { value, findings: [], broke: true };
    }
  });
}

function all(parts: readonly (Settled | Promise<Settled>)[]): Promise<Settled[]> {
  return Promise.all(parts);
}

/** Starts each item only when it could run, since promises for all of a long list would fill the heap. */
async function inLanes<T>(items: T[], { pass }: Settling, settle: (item: T) => Promise<Settled>): Promise<Settled[]> {
  const parts = new Array<Settled>(items.length);
  let next = 0;
  const lane = async (): Promise<void> => {
    for (let at = next++; at < items.length; at = next++) parts[at] = await settle(items[at]);
  };
  await Promise.all(Array.from({ length: Math.min(items.length, pass.root.plan.limits.concurrency) }, lane));
  return parts;
}

function joined(value: unknown, parts: readonly Settled[]): Settled {
  return { value, findings: parts.flatMap((part) => part.findings), broke: parts.some((part) => part.broke) };
}

const hasIssueIn = (work: Settling, state: State, field: FieldPlan): boolean =>
  hasIssue(work, state, field, undefined, false);

/** Whether the sync rules found an issue at a value, or also, unless `exactly`, inside it. */
function hasIssue({ pass }: Settling, state: State, slot: FieldPlan, position: Position, exactly: boolean): boolean {
  if (pass.findings.length === 0) return false;
  const steps: Step[] = stepsAt(state, slot, position);
  return pass.findings.some((one) => isWithin(one, steps) && (!exactly || one.steps.length === steps.length));
}
