import type { FieldPlan } from '../plan/plan';
import { Failure } from '../base/failure';
import { NO_VALUE } from '../input/pairs';
import { isEmptyContainer, isSentBlank } from './blanks';
import { computeDefault, format, readValue } from './read-value';
import type { Run } from './run';
import { markSent, notesOf, type State } from './state';
import { BLANK, MISSING } from '../base/failures';

/** The first pass over a field: its value, or `undefined` with a note of why it could not be read. */
export function readField(field: FieldPlan, sent: unknown, state: State, run: Run): unknown {
  const value = readValue(field, sent, state, run, undefined);
  if (sent !== undefined && value !== MISSING && !(field.type === 'file' && field.codec.isAbsent?.(sent))) {
    markSent(state, field);
    const matters = state.plan.combinations.length > 0 || field.requiredIf !== undefined;
    if (matters && wasBlank(field, sent, value, run)) (notesOf(state).blank ??= new Set()).add(field);
  }
  return valueOrNote(field, value, sent, state);
}

function wasBlank(field: FieldPlan, sent: unknown, value: unknown, run: Run): boolean {
  if (value === BLANK || isSentBlank(field, sent === NO_VALUE ? field.noValue : sent, run.levels)) return true;
  if (value instanceof Failure) return false;
  return value === undefined || value === null || (!field.allowBlank && isEmptyContainer(field, value));
}

/** What a field holds of a result. A failure leaves it unset, and is kept for validation, which finds a missing field itself. */
export function valueOrNote(field: FieldPlan, result: unknown, sent: unknown, state: State): unknown {
  if (!(result instanceof Failure)) return result;
  if (result !== MISSING) (notesOf(state).unread ??= new Map()).set(field, { failure: result, sent });
  return undefined;
}

/** The second pass over a field, when its siblings can be seen: a computed default, then the formatter. */
export function finishField(field: FieldPlan, sent: unknown, state: State, run: Run): void {
  if (run.halted !== undefined || state.notes?.unread?.has(field)) return;
  const { self } = state;
  const read = self[field.name];
  const before =
    read === undefined && typeof field.default === 'function' ? computeDefault(field, state, run, undefined) : read;
  if (!(before instanceof Failure)) self[field.name] = before;
  const value = format(field, before, state);
  self[field.name] = valueOrNote(field, value, sent, state);
  if (
    field.open !== undefined &&
    field.formatted &&
    before !== undefined &&
    before !== null &&
    !(value instanceof Failure)
  ) {
    (notesOf(state).unformatted ??= new Map()).set(field, { shown: value, behind: before });
  }
}

/** Forgets what was noted of a field, and runs the first pass again. */
export function rereadField(field: FieldPlan, sent: unknown, state: State, run: Run): void {
  const { notes } = state;
  for (const noted of [notes?.unread, notes?.blank, notes?.unformatted, notes?.lookedUp]) noted?.delete(field);
  state.self[field.name] = readField(field, sent, state, run);
}
