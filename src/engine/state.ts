import type { Plan, FieldPlan } from '../plan/plan';
import type { Failure } from '../base/failure';
import type { RawIssue, Step } from '../errors/raw-issue';
import type { Fields } from '../base/records';
import type { InstanceOptions } from '../plan/options';
import { holderOf, type Holder } from './holder';

/** Where a value lies inside its field: nowhere, at an index or a key, or further down. */
export type Position = undefined | number | string | readonly (number | string)[];

/** A key that no field declares, to be reported. */
export interface Undeclared {
  readonly steps: readonly Step[];
  readonly failure: Failure;
}

/** A field that shows one value while the engine goes on using another, for as long as it is not assigned. */
export interface Shadow {
  readonly shown: unknown;
  readonly behind: unknown;
  /** The entities that a list of lookups was given, since the list may be changed in place. */
  readonly items?: readonly unknown[];
}

/** What hydration leaves for validation. Ordinary valid input leaves none. */
export class Notes {
  /** An issue about the input as a whole, which is then the only one. */
  fatal: Failure | undefined;
  /** The fields that could not be read, or that were blank. */
  unread: Map<FieldPlan, { readonly failure: Failure; readonly sent: unknown }> | undefined;
  /** The fields that were sent blank, where a combination needs to know. */
  blank: Set<FieldPlan> | undefined;
  /** The sent fields that `State.sent` has no bit for. */
  sent: Set<FieldPlan> | undefined;
  undeclared: Undeclared[] | undefined;
  kept: Set<string> | undefined;
  /** The containers behind formatted values, whose items still have rules to pass. */
  unformatted: Map<FieldPlan, Shadow> | undefined;
  /** The keys behind looked-up entities. */
  lookedUp: Map<FieldPlan, Shadow> | undefined;
  /** The tag that picked the class, if the class does not declare it. */
  tag: { readonly name: string; readonly wire: string; readonly value: unknown } | undefined;
  /** What `@Transform` is told was sent, where that is not the input itself. */
  sentObject: Fields | undefined;
}

/** The number of fields whose bits fit in a small integer. */
export const SENT_BITS = 30;

/** All that a params object holds beside its fields. */
export interface State {
  self: Fields;
  /** Where `self` is a proxy, the object behind it, which is ten times as quick to read. */
  target?: Fields;
  readonly plan: Plan;
  readonly input: unknown;
  options: InstanceOptions | undefined;
  /** Where a nested object lies, as of its hydration or its parent's last validation. */
  parent: State | undefined;
  slot: FieldPlan | undefined;
  position: Position;
  /** A bit for each field that the input held. */
  sent: number;
  notes: Notes | undefined;
  /** The issues of the whole tree, on its root. */
  findings: RawIssue[] | undefined;
}

/** Gives an object its state. */
export function attach(object: object, state: State, behindProxy = object): void {
  new (holderOf(behindProxy) as Holder)(object, state);
}

/** The state of a params object. */
export function stateOf(object: object): State {
  return (holderOf(object) as Holder<State>).of(object);
}

/** Whether a value is a hydrated params object. */
export function hasState(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && holderOf(value)?.find(value) !== undefined;
}

/** The state of an object that is about to be hydrated. */
export function newState(
  self: object,
  plan: Plan,
  input: unknown,
  options: InstanceOptions | undefined,
  parent: State | undefined,
  slot: FieldPlan | undefined,
  position: Position,
): State {
  return {
    self: self as Fields,
    plan,
    input,
    options,
    parent,
    slot,
    position,
    sent: 0,
    notes: undefined,
    findings: undefined,
  };
}

/** The notes, to write in. */
export function notesOf(state: State): Notes {
  return (state.notes ??= new Notes());
}

/** Gives a function that puts an object's fields and notes back as they are now. */
export function snapshot(state: State): () => void {
  const { self, sent, notes } = state;
  const values = { ...self };
  const copy = (note: unknown): unknown =>
    note instanceof Map ? new Map(note) : note instanceof Set ? new Set(note) : Array.isArray(note) ? [...note] : note;
  const copies = Object.fromEntries(Object.entries(notes ?? {}).map(([name, note]) => [name, copy(note)]));
  return () => {
    for (const key of state.notes?.kept ?? []) if (!Object.hasOwn(values, key)) delete self[key];
    for (const key of Object.keys(values)) if (!Object.is(self[key], values[key])) self[key] = values[key];
    state.sent = sent;
    state.notes = notes && Object.assign(new Notes(), copies);
  };
}

/** Notes that the input held a field. */
export function markSent(state: State, field: FieldPlan): void {
  if (field.index < SENT_BITS) state.sent |= 1 << field.index;
  else (notesOf(state).sent ??= new Set()).add(field);
}

/** Whether the input held a field. */
export function wasSent(state: State, field: FieldPlan): boolean {
  return field.index < SENT_BITS ? (state.sent & (1 << field.index)) !== 0 : state.notes?.sent?.has(field) === true;
}

/** The value that a shadow hides, if the field still shows what it was given. */
export function behind(shadows: Map<FieldPlan, Shadow> | undefined, field: FieldPlan, value: unknown): unknown {
  const shadow = shadows?.get(field);
  return shadow !== undefined && Object.is(shadow.shown, value) ? shadow.behind : value;
}

/** A field's value as rules and `toJSON` see it: the key, where a lookup has replaced it. */
export function keyIn(state: State, field: FieldPlan): unknown {
  const value = state.self[field.name];
  const shadow = state.notes?.lookedUp?.get(field);
  return shadow?.items && Array.isArray(value) ? keysIn(value, shadow) : behind(state.notes?.lookedUp, field, value);
}

function keysIn(list: readonly unknown[], { behind: keys, items = [] }: Shadow): unknown {
  if (list.length === items.length && list.every((item, at) => item === items[at])) return keys;
  const byEntity = new Map(items.map((entity, at) => [entity, (keys as unknown[])[at]]));
  return list.map((item) => byEntity.get(item) ?? item);
}
