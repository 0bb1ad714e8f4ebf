import type { Slot } from '../declare/plan';
import { isPlainRecord, put, type Fields } from '../types/record';
import { hasState, keyIn, stateOf, type State } from './state';

/** The fields that are set, by their names, as deep plain data. */
export function toObject(state: State): Fields {
  return written(state, 'name', (field) => plain(field, state.self[field.name]));
}

/** The fields that are set, by their wire names, in JSON forms. */
export function toJSON(state: State): Fields {
  return written(state, 'wire', (field) => field.write(keyIn(state, field)));
}

function written({ plan, notes, self }: State, by: 'name' | 'wire', valueOf: (field: Slot) => unknown): Fields {
  const result: Fields = {};
  if (notes?.tag !== undefined) put(result, notes.tag[by], notes.tag.value);
  for (const field of plan.fields) if (self[field.name] !== undefined) result[field[by]] = valueOf(field);
  for (const key of notes?.kept ?? []) if (self[key] !== undefined) result[key] = self[key];
  return result;
}

function plain(slot: Slot, value: unknown): unknown {
  const { of, nests } = slot;
  if (nests && hasState(value)) return toObject(stateOf(value));
  if (of === undefined) return value;
  if (Array.isArray(value)) return value.map((item) => plain(of, item));
  if (!isPlainRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, plain(of, item)]));
}
