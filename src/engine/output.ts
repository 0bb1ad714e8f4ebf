import type { FieldPlan } from '../plan/plan';
import { isPlainRecord, put, type Fields } from '../base/records';
import { stateOfDto } from './loose';
import { hasState, keyIn, stateOf, type State } from './state';

/** The fields that are set, by their names, as deep plain data. */
export function toObject(state: State): Fields {
  return written(state, state.plan.fields, 'name', (field) => {
    const value = state.self[field.name];
    return field.foreign?.loose ? loose(field, value, state, 'object') : plain(field, value);
  });
}

/** The fields that are set, by their wire names, in JSON forms. */
export function toJSON(state: State): Fields {
  const fields = state.plan.fields.filter(({ foreign }) => foreign?.isWritten !== false);
  return written(state, fields, 'wire', (field) => {
    const value = keyIn(state, field);
    if (field.foreign?.transformOut) return field.foreign.transformOut(value, state.self);
    return field.foreign?.loose ? loose(field, value, state, 'json') : field.write(value);
  });
}

function written(
  { notes, self }: State,
  fields: readonly FieldPlan[],
  by: 'name' | 'wire',
  valueOf: (field: FieldPlan) => unknown,
): Fields {
  const result: Fields = {};
  if (notes?.tag !== undefined) put(result, notes.tag[by], notes.tag.value);
  for (const field of fields) if (self[field.name] !== undefined) result[field[by]] = valueOf(field);
  for (const key of notes?.kept ?? []) if (self[key] !== undefined) result[key] = self[key];
  return result;
}

function plain(slot: FieldPlan, value: unknown): unknown {
  const { of, nests } = slot;
  if (nests && hasState(value)) return toObject(stateOf(value));
  if (of === undefined) return value;
  if (Array.isArray(value)) return value.map((item) => plain(of, item));
  if (!isPlainRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, plain(of, item)]));
}

/** A migrated DTO's nested field may hold anything, whatever its type. */
function loose(field: FieldPlan, value: unknown, state: State, form: 'object' | 'json'): unknown {
  if (Array.isArray(value)) return value.map((item) => loose(field, item, state, form));
  const write = (value as Fields | null | undefined)?.toJSON;
  if (form === 'json' && typeof write === 'function') return write.call(value);
  const child = hasState(value) ? stateOf(value) : stateOfDto(field, value, state, undefined);
  return child === undefined ? value : form === 'json' ? toJSON(child) : toObject(child);
}
