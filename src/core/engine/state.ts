import type { Failure } from '../base/failure';
import type { PathMap } from '../base/path-map';
import type { Fields } from '../base/records';
import type { RawIssue, Step } from '../errors/raw-issue';
import type { InstanceOptions } from '../plan/options';
import type { FieldPlan, Plan } from '../plan/plan';
import type { BadPart } from '../plan/read-failures';
import type { Hydration } from './hydration';

/** Where a value lies inside its field: nowhere, at an index or a key, or further down. */
export type Position = undefined | number | string | readonly (number | string)[];

/** A field that shows one value while the engine goes on using another, for as long as it is not assigned. */
export interface Shadow {
  readonly shown: unknown;
  readonly behind: unknown;
  /** The entities that a list of lookups was given, since the list may be changed in place. */
  readonly items?: readonly unknown[] | undefined;
}

/** Why a field could not be read, and what reading it again takes. */
export interface ReadFailure extends Pick<Hydration, 'medium' | 'inText'> {
  readonly failure: Failure;
  readonly sent: unknown;
  /** Set if it is not to be read again, though a callback threw. */
  readonly isFinal: boolean;
}

/** What hydration leaves for validation. Ordinary valid input leaves none. */
export class Notes {
  /** An issue about the input as a whole, which is then the only one. */
  fatal: Failure | undefined;
  /** The fields that could not be read, or that were blank. */
  readFailures: Map<FieldPlan, ReadFailure> | undefined;
  /** The fields that were sent blank, where a combination or `requiredIf` needs to know. */
  blank: Set<FieldPlan> | undefined;
  /** More numbers like `InstanceState.sent`, for the fields that it has no bit for. */
  sent: number[] | undefined;
  /** The undeclared keys to report. */
  undeclared: BadPart[] | undefined;
  kept: Set<string> | undefined;
  /** The containers behind formatted values, whose items still have rules to pass. */
  unformatted: Map<FieldPlan, Shadow> | undefined;
  /** The keys behind looked-up entities. */
  lookedUp: Map<FieldPlan, Shadow> | undefined;
  /** The branch that read a value, where the value does not show it: by the union, then by the position. */
  branches: PathMap<{ readonly value: unknown; readonly branch: FieldPlan }> | undefined;
  /** The tag that picked the class, if the class does not declare it. */
  tag: { readonly name: string; readonly wire: string; readonly value: unknown } | undefined;
  /** What this object was built from, if its parent's input did not hold it and a rule needs to know. */
  builtFrom: 'missing' | 'null' | undefined;
  /** What `assign` has been given, by key. Each call makes a new map. */
  assigned: ReadonlyMap<string, unknown> | undefined;
  /** The branch of a union whose formatter gave a value, which may have been moved since. */
  formattedBy: Map<unknown, FieldPlan> | undefined;
  /** How often `assign` has been called, other than by a validating method. */
  revision = 0;
}

/** The issues of a validation that is still running. */
export interface RunningIssues {
  readonly issues: RawIssue[];
  readonly root: InstanceState;
  /** The number of issues at which no more rules run. */
  readonly most: number;
  /** The issues that came from a callback which may read other params. */
  fromCallbacks: Set<RawIssue> | undefined;
  /** The issues that it took over from another validation, and that its own rules may yet find again. */
  borrowed: Set<RawIssue> | undefined;
}

/** The validations that are under way on an object. */
export class Activity {
  /** On the root of a tree: the validation whose method is on the stack. */
  calling: RunningIssues | undefined;
  /** The async validation that is running this object's methods, and the object's path in it. */
  turn: { readonly running: RunningIssues; readonly steps: readonly Step[] } | undefined;
  /** The end of the last validation that waits for its turn. */
  lastTurn: Promise<unknown> | undefined;
  /** Stands for the latest async validation, which is the one whose errors the object keeps. */
  latest: object | undefined;
}

/** The number of fields whose bits fit in a small integer. */
export const SENT_BITS = 30;

/** All that a params object holds beside its fields. */
export interface InstanceState {
  self: Fields;
  /** Where `self` is a proxy, the object behind it, which is ten times as quick to read. Otherwise it is `self`. */
  readonly target: Fields;
  readonly plan: Plan;
  readonly input: unknown;
  options: InstanceOptions | undefined;
  /** Where a nested object lies, as of its hydration or its parent's last validation. */
  parent: InstanceState | undefined;
  field: FieldPlan | undefined;
  position: Position;
  /** A bit for each field that the input held. */
  sent: number;
  notes: Notes | undefined;
  /** The issues of the whole tree, on its root. */
  issues: RawIssue[] | undefined;
  activity: Activity | undefined;
}

/** The state of an object that is about to be hydrated. */
export function newState(
  object: object,
  plan: Plan,
  input: unknown,
  options: InstanceOptions | undefined,
  parent?: InstanceState,
  field?: FieldPlan,
  position?: Position,
): InstanceState {
  const self = object as Fields;
  return {
    self,
    target: self,
    plan,
    input,
    options,
    parent,
    field,
    position,
    sent: 0,
    notes: undefined,
    issues: undefined,
    activity: undefined,
  };
}

/** The notes, to write in. */
export function notesOf(state: InstanceState): Notes {
  return (state.notes ??= new Notes());
}

/** The activity, to write in. */
export function activityOf(state: InstanceState): Activity {
  return (state.activity ??= new Activity());
}

/** Notes that the input held a field. */
export function markSent(state: InstanceState, { index }: FieldPlan): void {
  const bit = 1 << (index % SENT_BITS);
  if (index < SENT_BITS) state.sent |= bit;
  else (notesOf(state).sent ??= [])[Math.floor(index / SENT_BITS) - 1] |= bit;
}

/** Whether the input held a field. */
export function wasSent(state: InstanceState, { index }: FieldPlan): boolean {
  const bits = index < SENT_BITS ? state.sent : (state.notes?.sent?.[Math.floor(index / SENT_BITS) - 1] ?? 0);
  return (bits & (1 << (index % SENT_BITS))) !== 0;
}

function behind(shadow: Shadow | undefined, value: unknown): unknown {
  return shadow !== undefined && Object.is(shadow.shown, value) ? shadow.behind : value;
}

/** A field's value as it was before its formatter, if it still shows what the formatter gave. */
export function unformatted(state: InstanceState, field: FieldPlan, value: unknown): unknown {
  return field.formatted ? behind(state.notes?.unformatted?.get(field), value) : value;
}

/** A field's value as rules and `toJSON` see it: the key, where a lookup has replaced it. */
export function keyIn(state: InstanceState, field: FieldPlan): unknown {
  const value = state.target[field.name];
  const shadow = state.notes?.lookedUp?.get(field);
  return shadow?.items && Array.isArray(value) ? keysIn(value, shadow) : behind(shadow, value);
}

function keysIn(list: readonly unknown[], { behind: keys, items = [] }: Shadow): unknown {
  if (list.length === items.length && list.every((item, at) => item === items[at])) return keys;
  const byEntity = new Map(items.map((entity, at) => [entity, (keys as unknown[])[at]]));
  return list.map((item) => byEntity.get(item) ?? item);
}

/** Whether a field was sent and not blank, or was given a value by hand. A default never counts. */
export function isGiven(state: InstanceState, field: FieldPlan): boolean {
  const { presence } = field;
  const { notes } = state;
  const value = state.target[field.name];
  const isSet = value !== undefined && value !== null;
  const isSent = wasSent(state, field);
  if (isSent && (presence.isStrict || !notes?.blank?.has(field))) {
    const isThere = presence.isStrict ? value !== undefined : isSet;
    return isThere || notes?.readFailures?.has(field) === true || notes?.lookedUp?.has(field) === true;
  }
  const isFilledIn = presence.default !== undefined || presence.ifMissing === 'build' || presence.takesAnything;
  return isSet && !isFilledIn && !(isSent && field.shape.kind !== 'scalar');
}
