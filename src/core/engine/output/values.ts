import { type Fields, isPlainRecord, put } from '../../base/records';
import type { FieldPlan } from '../../plan/plan';
import { isWritten } from '../../plan/walk';
import type { Entries } from '../../plan/container';
import { jsonFormOf } from '../../plan/json-form';
import { childPosition } from '../places';
import { type PlanRunner, runnerOf } from '../runner';
import { type InstanceState, keyIn, type Position } from '../state';
import { classifyValue } from '../tree';

/** Returns the fields that are set as plain data at every depth, by field name. */
export function toObject(state: InstanceState): Fields {
  return written(state, 'name', objectIn, runnerOf(state.plan).writeObject);
}

/** A field's current value as plain data. */
export function objectIn(state: InstanceState, field: FieldPlan): unknown {
  return plain(field, state.target[field.name], state, undefined);
}

/** Returns the JSON forms of the fields that are set and not secret, by wire name or by field name. */
export function toJSON(state: InstanceState, by: 'name' | 'wire' = 'wire'): Fields {
  return written(state, by, jsonIn, by === 'wire' ? runnerOf(state.plan).writeJSON : undefined);
}

/** The JSON form of a field's current value. */
export function jsonIn(state: InstanceState, field: FieldPlan): unknown {
  const value = keyIn(state, field);
  return field.extension?.write ? field.extension.write(value, state.self) : json(field, value, state, undefined);
}

function written(
  state: InstanceState,
  by: 'name' | 'wire',
  valueOf: typeof jsonIn,
  generated: PlanRunner['writeObject'],
): Fields {
  const { notes, target, plan } = state;
  const result: Fields = {};
  if (notes?.tag !== undefined) put(result, notes.tag[by], notes.tag.value);
  if (generated !== undefined) generated(target, result);
  else {
    for (const field of plan.fields) {
      const isLeftOut = target[field.name] === undefined || (valueOf === jsonIn && !isWritten(field));
      if (!isLeftOut) result[field[by]] = valueOf(state, field);
    }
  }
  if (notes?.kept !== undefined) for (const key of notes.kept) if (target[key] !== undefined) result[key] = target[key];
  return result;
}

function mapEntries(entries: Entries, change: (entry: unknown, key: number | string) => unknown): Entries {
  if (Array.isArray(entries)) return Array.from(entries, change);
  const set = Object.entries(entries).filter(([, entry]) => entry !== undefined);
  return Object.fromEntries(set.map(([key, entry]) => [key, change(entry, key)]));
}

function plain(field: FieldPlan, value: unknown, state: InstanceState, position: Position): unknown {
  const held = classifyValue(field, value, state, position);
  if (held.kind === 'object') return toObject(held.state);
  // A formatter or a lookup may have returned a user's object, which must not be copied as if it were a record.
  if (held.kind === 'leaf' || ((field.formatted || field.lookup) && !isPlain(value))) return value;
  const { container, entries } = held;
  return container.build(
    mapEntries(entries, (entry, key) => plain(container.childAt(key), entry, state, childPosition(position, key))),
  );
}

const isPlain = (value: unknown): boolean => Array.isArray(value) || isPlainRecord(value);

function json(field: FieldPlan, value: unknown, state: InstanceState, position: Position): unknown {
  const held = classifyValue(field, value, state, position);
  if (held.kind === 'leaf') return jsonFormOf(value, held.field.codec, held.field.codec.toUnambiguousJSON);
  if (held.kind === 'object') {
    const own = (value as Fields).toJSON;
    return typeof own === 'function' ? own.call(value) : toJSON(held.state);
  }
  return mapEntries(
    held.entries,
    (entry, key) => json(held.container.childAt(key), entry, state, childPosition(position, key)) ?? null,
  );
}
