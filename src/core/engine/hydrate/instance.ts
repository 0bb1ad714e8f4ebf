import type { Failure } from '../../base/failure';
import { NOT_AN_OBJECT } from '../../base/failures';
import { isObjectLiteral, isRecord } from '../../base/records';
import { constructWith, LATER } from '../../declare/construction/constructor-hook';
import { Branch } from '../../input/flat-keys';
import { isPairs } from '../../input/pairs';
import { Refused, type Source, Sources } from '../../input/sources';
import type { InstanceOptions } from '../../plan/options';
import type { FieldPlan, Plan, WireNames } from '../../plan/plan';
import { admitsUnsent, allowsGenerated, type Hydration, type Medium, type Policy } from '../hydration';
import { runnerOf } from '../runner';
import { type InstanceState, newState, notesOf, type Position, SENT_BITS } from '../state';
import { attach } from '../state-store';
import { type Groupable, groupInputByField, type UndeclaredKey } from './group-input';
import { guarded } from './guard';
import { originalOf } from './original';
import { withTrimmedTag } from './tag';
import { finishField, readField, rereadField } from './read-field';
import { readsRequest, sentInRequest } from './request-fields';
import { handedDown, handleUndeclaredKeys, policyOf } from './undeclared-keys';
import { removeUnsent } from './unsent';

/** How to read the values in one part of the input, and that part's undeclared keys. */
interface Origin {
  readonly policy: Policy;
  readonly medium: Medium;
  readonly inText: boolean;
  readonly undeclared: readonly UndeclaredKey[];
}

/** An object's input, grouped by field, with the part that each value came from. */
export interface Sorted {
  readonly sent: readonly unknown[];
  /** The parts of the input. The first is used for a field that was not sent. */
  readonly parts: readonly Origin[];
  /** The part that each field was sent in, if there are several parts. */
  readonly origins: readonly (Origin | undefined)[] | undefined;
}

const IN_REQUEST: Origin = { policy: 'strip', medium: 'text', inText: false, undeclared: [] };

/** Constructs an instance, running the user's constructor as `new` would, and hydrates it. */
export function createInstance(
  plan: Plan,
  input: unknown,
  hydration: Hydration,
  options: InstanceOptions | undefined,
  parent: InstanceState | undefined,
  field: FieldPlan | undefined,
  position: Position,
  hydrate = allowsGenerated(hydration) ? runnerOf(plan).hydrate : hydrateInstance,
): object {
  hydration.isValidSoFar = false;
  countUnsentFields(plan, input, hydration);
  if (plan.construction.passive) {
    const self = plan.construction.skippable ? new (runnerOf(plan).Blank)() : new plan.Class(LATER);
    const state = newState(self, plan, input, options, parent, field, position);
    hydrate(state, hydration);
    removeUnsent(state);
    return self;
  }
  const original = originalOf(input);
  let state: InstanceState | undefined;
  const instance = constructWith(plan.Class, original, options, (self, given, givenOptions) => {
    const own = givenOptions === undefined || givenOptions === options ? options : { ...options, ...givenOptions };
    state = newState(self, plan, given === original ? input : given, own, parent, field, position);
    hydrate(state, hydration);
    return guarded(state);
  });
  // The class's own field definitions have run by now.
  if (state !== undefined) removeUnsent(state);
  return instance;
}

/** `limits.items` is enough to bound the memory of objects with up to this many fields. */
export const MAX_UNCOUNTED_FIELDS = 100;

/**
 * Counts the unsent fields of a larger class against the limits. V8 may store such an object as a hash table, which
 * costs more.
 */
export function countUnsentFields({ fields }: Plan, input: unknown, hydration: Hydration): void {
  if (fields.length <= MAX_UNCOUNTED_FIELDS) return;
  const sent = input instanceof Branch ? input.entries.length : isRecord(input) ? Object.keys(input).length : 0;
  admitsUnsent(hydration, 0, 4 * Math.max(0, fields.length - sent));
}

/** Gives an instance its state, and hydrates it from an input of any form. */
export function hydrateInstance(state: InstanceState, hydration: Hydration): void {
  attach(state.self, state);
  hydrateFields(state, hydration);
}

/** Hydrates an instance that already has its state. */
export function hydrateFields(state: InstanceState, hydration: Hydration): void {
  const { self, plan } = state;
  const { fields } = plan;
  const { policy, medium, inText } = hydration;
  const sorted = sortByField(state, state.input, hydration);
  const { initialised } = plan.construction;
  const runner = runnerOf(plan);
  const hasInitialisers = initialised.size > 0;
  // Create every field before any callback runs, and always in the same order.
  if (runner.isWatched || hasInitialisers || sorted === undefined) {
    for (const { name } of fields) if (!hasInitialisers || !Object.hasOwn(self, name)) self[name] = undefined;
  }
  if (sorted === undefined) return;

  const sentValues = withTrimmedTag(state, sorted.sent);
  // The short path would apply `numberFormat` to the program's own values.
  const takesShortPath = allowsGenerated(hydration) && medium !== 'object';
  for (let at = 0; at < fields.length; at++) {
    const field = fields[at];
    const sent = sentValues[at];
    let value = at < SENT_BITS && takesShortPath ? runner.fields[at].readOrdinary(sent) : undefined;
    if (value !== undefined) state.sent |= 1 << at;
    else if (sent === undefined && hasInitialisers && initialised.has(field.name) && !field.presence.isPartial)
      continue;
    else {
      enterPartOf(field, sorted, hydration);
      value = readField(field, sent, state, hydration);
    }
    self[field.name] = value;
  }
  if (plan.late.length > 0 || sorted.parts.length > 1 || sorted.parts[0].undeclared.length > 0)
    finishFields(plan.late, sorted, state, hydration);
  hydration.policy = policy;
  hydration.medium = medium;
  hydration.inText = inText;
}

/** Hydrates an existing instance again, but only the fields that the new input has. */
export function rehydrate(state: InstanceState, input: unknown, hydration: Hydration): void {
  const sorted = sortByField(state, input, hydration);
  if (sorted === undefined) return;
  const fields = state.plan.fields.filter(({ index }) => sorted.sent[index] !== undefined);
  notesOf(state).assigned = new Map([
    ...(state.notes?.assigned ?? []),
    ...sorted.parts.flatMap(({ undeclared }) => undeclared.map(({ key, value }) => [key, value] as const)),
    ...fields.map(({ wire, index }) => [wire, sorted.sent[index]] as const),
  ]);
  for (const field of fields) {
    enterPartOf(field, sorted, hydration);
    rereadField(field, sorted.sent[field.index], state, hydration);
  }
  finishFields(fields, sorted, state, hydration);
}

/** Sets the hydration's policy and medium to those of the input part that a field was sent in. */
export function enterPartOf({ index }: FieldPlan, { parts, origins }: Sorted, hydration: Hydration): void {
  const origin = origins?.[index] ?? parts[0];
  hydration.policy = handedDown(origin.policy);
  hydration.medium = origin.medium;
  hydration.inText = origin.inText;
}

/** Runs the second pass on these fields, and handles the undeclared keys. */
export function finishFields(
  fields: readonly FieldPlan[],
  sorted: Sorted,
  state: InstanceState,
  hydration: Hydration,
): void {
  for (const field of fields) {
    enterPartOf(field, sorted, hydration);
    finishField(field, sorted.sent[field.index], state, hydration);
  }
  for (const { undeclared, policy } of sorted.parts) {
    if (undeclared.length > 0) handleUndeclaredKeys(undeclared, state, policy, hydration);
  }
}

/** Groups an object's input by field. If the input is not an object, it records the failure and returns `undefined`. */
export function sortByField(state: InstanceState, input: unknown, hydration: Hydration): Sorted | undefined {
  const { plan } = state;
  if (plan.fromRequest === undefined || !readsRequest(state, hydration))
    return sortInput(state, input, hydration, plan);
  // A default comes from the app, so it may supply a value for a header that was not sent.
  const names = hydration.medium === 'declaration' ? plan : plan.fromRequest.inBody;
  const sorted = sortInput(state, input, hydration, names);
  if (sorted === undefined) return undefined;
  const [sent, origins] = [[...sorted.sent], [...(sorted.origins ?? [])]];
  for (const field of plan.fromRequest.fields) {
    const value = sentInRequest(field, sent[field.index], state, hydration);
    if (value !== undefined) [sent[field.index], origins[field.index]] = [value, IN_REQUEST];
  }
  return { sent, parts: sorted.parts, origins };
}

function sortInput(state: InstanceState, input: unknown, hydration: Hydration, names: WireNames): Sorted | undefined {
  if (input instanceof Sources) return sortParts(state, input.parts, hydration, names);
  const isLiteral = isObjectLiteral(input);
  const isStrictNull = input === null && state.plan.options.strict === true;
  const failure = isLiteral ? undefined : isStrictNull ? NOT_AN_OBJECT : refusalOf(input);
  if (failure !== undefined) return void (notesOf(state).fatal ??= failure);
  const medium = !isLiteral && isPairs(input) ? 'form' : hydration.medium;
  const { sent, undeclared } = groupInputByField(state.plan, (input ?? {}) as Groupable, hydration, medium, names);
  const { policy, inText } = hydration;
  return { sent, parts: [{ policy: policyOf(state, policy), medium, inText, undeclared }], origins: undefined };
}

function sortParts(
  state: InstanceState,
  sources: readonly Source[],
  hydration: Hydration,
  names: WireNames,
): Sorted | undefined {
  const { plan } = state;
  const all: unknown[] = [];
  const parts: Origin[] = [
    { policy: policyOf(state, hydration.policy), medium: hydration.medium, inText: false, undeclared: [] },
  ];
  const origins: Origin[] = [];
  for (const source of sources) {
    if (!isReadBy(plan, source)) continue;
    const { input, drops, name } = source;
    const failure = refusalOf(input);
    if (failure !== undefined) return void (notesOf(state).fatal ??= failure);
    const medium = mediumOf(source);
    const wireNames = name === undefined ? names : plan.wireNamesIn?.(name, !source.isForPlacedFields);
    const { sent, undeclared } = groupInputByField(plan, (input ?? {}) as Groupable, hydration, medium, wireNames);
    const policy = drops === 'always' ? 'strip' : policyOf(state, drops === 'never' ? hydration.policy : 'strip');
    const origin = { policy, medium, inText: false, undeclared: source.isForPlacedFields ? [] : undeclared };
    parts.push(origin);
    sent.forEach((value, index) => {
      if (value !== undefined && all[index] === undefined) [all[index], origins[index]] = [value, origin];
    });
  }
  return { sent: all, parts, origins };
}

/** Whether a class reads a request part. The classes of a `unionOf` share their parts, but may each need only some. */
function isReadBy({ wireNamesIn }: Plan, { name, input, isForPlacedFields }: Source): boolean {
  if (wireNamesIn === undefined) return !isForPlacedFields;
  const whole = wireNamesIn('wholeBody', false).byWire;
  if (name === 'body') return whole.size === 0;
  return name !== 'wholeBody' || !(input instanceof Refused) || whole.size > 0;
}

/** The medium of a part of an input. */
export function mediumOf({ medium, input }: Source): Medium {
  return medium ?? (isPairs(input) ? 'form' : 'data');
}

/** Returns a failure if an input cannot be read as an object. */
export function refusalOf(input: unknown): Failure | undefined {
  if (input instanceof Refused) return input.failure;
  return input === undefined || input === null || isRecord(input) || isPairs(input) ? undefined : NOT_AN_OBJECT;
}
