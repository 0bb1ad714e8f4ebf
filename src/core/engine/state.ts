import type { Failure } from '../base/failure';
import type { PathMap } from '../base/path-map';
import type { Fields } from '../base/records';
import type { RawIssue, Step } from '../errors/raw-issue';
import type { InstanceOptions } from '../plan/options';
import type { FieldPlan, Plan } from '../plan/plan';
import type { BadPart } from '../plan/read-failures';
import type { Hydration } from './hydration';

/** A value's position inside its field: `undefined` for the field itself, an index or a key, or a path of them. */
export type Position = undefined | number | string | readonly (number | string)[];

/**
 * The value that a formatter or a lookup put in a field (`shown`), and the value that it replaced (`behind`).
 * The engine uses `behind` until the field is assigned another value.
 */
export interface Shadow {
  readonly shown: unknown;
  readonly behind: unknown;
  /** A copy of a list's looked-up records, because the list itself may be changed in place. */
  readonly items?: readonly unknown[] | undefined;
}

/** Why a field could not be read, and what is needed to read it again. */
export interface ReadFailure extends Pick<Hydration, 'medium' | 'inText'> {
  readonly failure: Failure;
  readonly sent: unknown;
  /** Set if the field must not be read again, even though a callback threw. */
  readonly isFinal: boolean;
}

/** What hydration records for validation to use. Ordinary valid input needs no notes. */
export class Notes {
  /** A failure of the whole input. If it is set, it is the only issue reported. */
  fatal: Failure | undefined;
  /** The fields that could not be read, or that were blank. */
  readFailures: Map<FieldPlan, ReadFailure> | undefined;
  /** The fields that were sent blank, where a combination or `requiredIf` needs to know. */
  blank: Set<FieldPlan> | undefined;
  /** Continues the bits of `InstanceState.sent`, for a class with more than `SENT_BITS` fields. */
  sent: number[] | undefined;
  /** The undeclared keys to report. */
  undeclared: BadPart[] | undefined;
  kept: Set<string> | undefined;
  /** The containers that formatters replaced. Their items must still be validated. */
  unformatted: Map<FieldPlan, Shadow> | undefined;
  /** The keys that lookups replaced with records. */
  lookedUp: Map<FieldPlan, Shadow> | undefined;
  /**
   * The union branch that read each value, if the value alone does not show it. The path is the union, then the
   * position.
   */
  branches: PathMap<{ readonly value: unknown; readonly branch: FieldPlan }> | undefined;
  /** The tag that picked the class, if the class does not declare it. */
  tag: { readonly name: string; readonly wire: string; readonly value: unknown } | undefined;
  /** Set if this object was built for a missing or null value, and a rule needs to know. */
  builtFrom: 'missing' | 'null' | undefined;
  /** What `assign` has been given, by key. Each call makes a new map. */
  assigned: ReadonlyMap<string, unknown> | undefined;
  /** The union branch whose formatter returned each value. It is keyed by value, because the value may have moved. */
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
  /** The issues from callbacks that may read other params. */
  fromCallbacks: Set<RawIssue> | undefined;
  /** Issues copied from another validation. If its own rules find them again, they are not duplicated. */
  borrowed: Set<RawIssue> | undefined;
}

/** The validations that are running on an object. */
export class Activity {
  /** The validation that is currently calling a method. It is set only on the root object. */
  calling: RunningIssues | undefined;
  /** The async validation that is running this object's methods, and the object's path in it. */
  turn: { readonly running: RunningIssues; readonly steps: readonly Step[] } | undefined;
  /** Resolves when the last queued validation has finished its methods. */
  lastTurn: Promise<unknown> | undefined;
  /** A token for the latest async validation. The object keeps only that validation's errors. */
  latest: object | undefined;
}

/** The number of fields whose bits fit in a small integer. */
export const SENT_BITS = 30;

/** The hidden state of a params object: everything except its fields. */
export interface InstanceState {
  self: Fields;
  /** `self`, or its target if `self` is a proxy. The target is ten times faster to read. */
  readonly target: Fields;
  readonly plan: Plan;
  readonly input: unknown;
  options: InstanceOptions | undefined;
  /** The position of a nested object, as of its hydration or its parent's last validation. */
  parent: InstanceState | undefined;
  field: FieldPlan | undefined;
  position: Position;
  /** One bit for each field that was sent. */
  sent: number;
  notes: Notes | undefined;
  /** The issues of the whole tree. They are stored only on the root object. */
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

/** Returns the notes, and creates them on first use. */
export function notesOf(state: InstanceState): Notes {
  return (state.notes ??= new Notes());
}

/** Returns the activity, and creates it on first use. */
export function activityOf(state: InstanceState): Activity {
  return (state.activity ??= new Activity());
}

/** Records that a field was sent. */
export function markSent(state: InstanceState, { index }: FieldPlan): void {
  markSentBits(state, Math.floor(index / SENT_BITS), 1 << (index % SENT_BITS));
}

/** The same for several fields of one group of `SENT_BITS`. */
export function markSentBits(state: InstanceState, group: number, bits: number): void {
  if (group === 0) state.sent |= bits;
  else if (bits !== 0) (notesOf(state).sent ??= [])[group - 1] |= bits;
}

/** Whether a field was sent. */
export function wasSent(state: InstanceState, { index }: FieldPlan): boolean {
  const bits = index < SENT_BITS ? state.sent : (state.notes?.sent?.[Math.floor(index / SENT_BITS) - 1] ?? 0);
  return (bits & (1 << (index % SENT_BITS))) !== 0;
}

function behind(shadow: Shadow | undefined, value: unknown): unknown {
  return shadow !== undefined && Object.is(shadow.shown, value) ? shadow.behind : value;
}

/** Returns a field's value from before its formatter ran, unless the field has been assigned since. */
export function unformatted(state: InstanceState, field: FieldPlan, value: unknown): unknown {
  return field.formatted ? behind(state.notes?.unformatted?.get(field), value) : value;
}

/** Returns a field's value for rules and `toJSON`. If a lookup replaced the value, it returns the original key. */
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

/** Whether a field was sent and is not blank, or was assigned a value. A default never counts. */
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
