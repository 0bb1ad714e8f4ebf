// The values of a params object as a tree. It can be written as a query, and compared with the result of reading that
// query.
import type { Failure } from '../../core/base/failure';
import { type Fields, isPlainRecord } from '../../core/base/records';
import { type InstanceState, keyIn, type Position, unformatted } from '../../core/engine/state';
import { classifyValue } from '../../core/engine/tree';
import { childPosition } from '../../core/engine/places';
import type { FieldPlan, Plan } from '../../core/plan/plan';
import { isWritten } from '../../core/plan/walk';
import { Pending } from '../../core/plan/read-failures';

/** A value that its type reads whole. A tag and a kept key have no field. */
export interface Leaf {
  readonly kind: 'leaf';
  readonly value: unknown;
  readonly field?: FieldPlan;
}

/** A list, a hash or a nested object, with its entries by position, key or wire name. */
export interface Group {
  readonly kind: 'list' | 'record';
  readonly entries: ReadonlyMap<string, Snapshot>;
  /** Set for a nested object. */
  readonly state?: InstanceState;
}

/** A field's value. For a field with a lookup, it is the key and not the entity. */
export type Snapshot = Leaf | Group;

/** The fields of an object that are set and not secret, with its tag and its kept keys. */
export function snapshotOf(state: InstanceState): Group {
  const { plan, notes, target } = state;
  const entries = new Map<string, Snapshot>();
  if (notes?.tag !== undefined) entries.set(notes.tag.wire, { kind: 'leaf', value: notes.tag.value });
  for (const field of plan.fields) {
    if (target[field.name] === undefined || !isWritten(field)) continue;
    entries.set(field.wire, snapshotIn(state, field, unformatted(state, field, keyIn(state, field)), undefined));
  }
  for (const key of notes?.kept ?? []) {
    if (target[key] !== undefined) entries.set(key, { kind: 'leaf', value: target[key] });
  }
  return { kind: 'record', entries, state };
}

function snapshotIn(state: InstanceState, field: FieldPlan, value: unknown, position: Position): Snapshot {
  const held = classifyValue(field, value, state, position);
  if (held.kind === 'leaf') return { kind: 'leaf', value, field: held.field };
  if (held.kind === 'object') return snapshotOf(held.state);
  const isList = Array.isArray(held.entries);
  const pairs: [number | string, unknown][] = Array.isArray(held.entries)
    ? [...held.entries.entries()]
    : Object.entries(held.entries).filter(([, entry]) => entry !== undefined);
  const entries = new Map<string, Snapshot>();
  for (const [key, entry] of pairs) {
    entries.set(String(key), snapshotIn(state, held.container.childAt(key), entry, childPosition(position, key)));
  }
  return { kind: isList ? 'list' : 'record', entries };
}

/** Converts a snapshot to lists and plain objects, and each leaf with `ofLeaf`. */
export function dataOf(snapshot: Snapshot, ofLeaf: (leaf: Leaf) => unknown): unknown {
  if (snapshot.kind === 'leaf') return ofLeaf(snapshot);
  const pairs = Array.from(snapshot.entries, ([key, entry]) => [key, dataOf(entry, ofLeaf)] as const);
  return snapshot.kind === 'list' ? pairs.map(([, item]) => item) : Object.fromEntries(pairs);
}

/**
 * Whether a group that was read back has the wanted entry. A value that an async schema is still reading counts as
 * equal.
 */
export function hasEntry(read: Group, key: string, wanted: Snapshot): boolean {
  const found = read.entries.get(key);
  return found === undefined ? failureAt(read, key) instanceof Pending : isSame(wanted, found);
}

/** Why the field with this wire name could not be read, if it could not. */
function failureAt({ state }: Group, key: string): Failure | undefined {
  const field = state?.plan.byWire.get(key);
  return field && state?.notes?.readFailures?.get(field)?.failure;
}

/** Whether two snapshots hold equal values. */
export function isSame(wanted: Snapshot, read: Snapshot): boolean {
  if (wanted.kind === 'leaf' || read.kind === 'leaf') {
    return wanted.kind === 'leaf' && read.kind === 'leaf' && isSameLeaf(wanted, read);
  }
  const classOf = ({ state }: Group): Plan['Class'] | undefined => state?.plan.Class;
  if (wanted.kind !== read.kind || classOf(wanted) !== classOf(read)) return false;
  // A field that could not be read is unset. If it has a default, no query can express that, so the field is not
  // compared.
  const wasUnread = (key: string): boolean => failureAt(wanted, key) !== undefined;
  if (![...read.entries.keys()].every((key) => wanted.entries.has(key) || wasUnread(key))) return false;
  return [...wanted.entries].every(([key, entry]) => hasEntry(read, key, entry));
}

function isSameLeaf(wanted: Leaf, read: Leaf): boolean {
  // A user's type may keep its state private, so that only its JSON form tells two values apart.
  const written = ({ field, value }: Leaf): unknown => (field ? field.write(value) : value);
  return isEqual(wanted.value, read.value) && isEqual(written(wanted), written(read));
}

function isEqual(one: unknown, other: unknown): boolean {
  if (one === other) return true;
  if (typeof one !== 'object' || typeof other !== 'object' || one === null || other === null) return false;
  const classOf = (value: object): unknown => (isPlainRecord(value) ? 'Object' : value.constructor?.name);
  if (classOf(one) !== classOf(other)) return false;
  const [left, right] = [contentsOf(one), contentsOf(other)];
  return left.size === right.size && [...left].every(([key, value]) => isEqual(value, right.get(key)));
}

function contentsOf(value: object): Map<unknown, unknown> {
  const { toJSON } = value as Fields;
  if (typeof toJSON === 'function') return new Map([['toJSON', toJSON.call(value)]]);
  if (Symbol.iterator in value) return new Map([...(value as Iterable<unknown>)].entries());
  return new Map(Object.entries(value).filter(([, entry]) => entry !== undefined));
}
