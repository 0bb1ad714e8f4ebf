import { constructWith, LATER } from '../declare/handoff';
import type { Plan, FieldPlan } from '../plan/plan';
import type { Failure } from '../base/failure';
import { isPairs } from '../input/pairs';
import { Refused, Sources } from '../input/sources';
import { NOT_AN_OBJECT } from '../base/failures';
import { isRecord } from '../base/records';
import type { InstanceOptions, UndefinedParams } from '../plan/options';
import { gather, type Extra, type Gatherable } from './gather';
import { guarded } from './guard';
import { originalOf } from './original';
import { finishField, readField, rereadField } from './read-field';
import type { Run } from './run';
import { runnerOf } from './runner';
import { addSent } from './sent-object';
import { attach, newState, notesOf, type Position, type State } from './state';
import { handedDown, policyOf, settleExtras } from './undeclared';

/** An object's input by field, with the policy that applies below each. */
interface Sorted {
  readonly sent: unknown[];
  readonly policies: UndefinedParams[];
  readonly extras: [readonly Extra[], UndefinedParams][];
}

/** Constructs an instance, running the user's constructor as `new` would, and hydrates it. */
export function create(
  plan: Plan,
  input: unknown,
  run: Run,
  options: InstanceOptions | undefined,
  parent: State | undefined,
  slot: FieldPlan | undefined,
  position: Position,
): object {
  if (plan.construction.passive) {
    const self = plan.construction.skippable ? Object.create(plan.Class.prototype) : new plan.Class(LATER);
    runnerOf(plan).hydrate(newState(self, plan, input, options, parent, slot, position), run);
    return self;
  }
  const original = originalOf(input);
  return constructWith(plan.Class, original, options, (self, given, givenOptions) => {
    const own = givenOptions === undefined || givenOptions === options ? options : { ...options, ...givenOptions };
    const state = newState(self, plan, given === original ? input : given, own, parent, slot, position);
    runnerOf(plan).hydrate(state, run);
    return guarded(state);
  });
}

/** Hydrates an instance from an input of any form. */
export function hydrate(state: State, run: Run): void {
  attach(state.self, state);
  hydrateAttached(state, run);
}

/** The same for an instance that has its state. */
export function hydrateAttached(state: State, run: Run): void {
  const { self, plan } = state;
  const sorted = sort(state, state.input, run);
  const inherited = run.policy;
  // Every field exists before any callback runs, and in one order.
  for (const { name } of plan.fields) if (!Object.hasOwn(self, name)) self[name] = undefined;
  if (sorted === undefined) return;
  for (const field of plan.fields) {
    const sent = sorted.sent[field.index];
    if (sent === undefined && !field.partial && plan.construction.initialised.has(field.name)) continue;
    run.policy = sorted.policies[field.index];
    self[field.name] = readField(field, sent, state, run);
  }
  finish(plan.late, sorted, state, run);
  run.policy = inherited;
}

/** Hydrates again the fields that an input holds. */
export function rehydrate(state: State, input: unknown, run: Run): void {
  const sorted = sort(state, input, run);
  if (sorted === undefined) return;
  addSent(state, input);
  const fields = state.plan.fields.filter(({ index }) => sorted.sent[index] !== undefined);
  for (const field of fields) {
    run.policy = sorted.policies[field.index];
    rereadField(field, sorted.sent[field.index], state, run);
  }
  finish(fields, sorted, state, run);
}

function finish(fields: readonly FieldPlan[], { sent, policies, extras }: Sorted, state: State, run: Run): void {
  for (const field of fields) {
    run.policy = policies[field.index];
    finishField(field, sent[field.index], state, run);
  }
  for (const [list, policy] of extras) settleExtras(list, state, policy, run);
}

function sort(state: State, input: unknown, run: Run): Sorted | undefined {
  const { plan } = state;
  const parts = input instanceof Sources ? input.parts : [{ input, drops: 'never' }];
  const policy = handedDown(policyOf(state, run.policy));
  const sorted: Sorted = { sent: [], policies: plan.fields.map(() => policy), extras: [] };
  for (const { input: part, drops } of parts) {
    const failure = refusalOf(part);
    if (failure !== undefined) return void (notesOf(state).fatal ??= failure);
    const { sent, extras } = gather(plan, (part ?? {}) as Gatherable, run);
    const own = drops === 'always' ? 'strip' : policyOf(state, drops === 'never' ? run.policy : 'strip');
    sent.forEach((value, index) => {
      if (value === undefined || sorted.sent[index] !== undefined) return;
      sorted.sent[index] = value;
      sorted.policies[index] = handedDown(own);
    });
    if (extras.length > 0) sorted.extras.push([extras, own]);
  }
  return sorted;
}

function refusalOf(input: unknown): Failure | undefined {
  if (input instanceof Refused) return input.failure;
  return input === undefined || input === null || isRecord(input) || isPairs(input) ? undefined : NOT_AN_OBJECT;
}
