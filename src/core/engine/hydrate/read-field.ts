import { isBlank, trimText } from '../../base/blank';
import { Failure } from '../../base/failure';
import { BLANK, MISSING } from '../../base/failures';
import { NO_VALUE } from '../../input/pairs';
import type { FieldPlan } from '../../plan/plan';
import { type Hydration, isTyped } from '../hydration';
import { runnerOf } from '../runner';
import { type InstanceState, markSent, notesOf } from '../state';
import { computeDefault, format, isEmptyContainer, isLeftEmpty } from './read-value';

/** The first pass over a field. Returns its value, or records why it could not be read and returns `undefined`. */
export function readField(field: FieldPlan, sent: unknown, state: InstanceState, hydration: Hydration): unknown {
  const value = runnerOf(state.plan).fields[field.index].read(sent, state, hydration, undefined);
  if (sent !== undefined && value !== MISSING && !countsAsUnsent(field, sent, value, hydration)) {
    markSent(state, field);
    const matters = state.plan.combinations.length > 0 || field.presence.requiredIf !== undefined;
    if (matters && wasBlank(field, sent, value, hydration)) (notesOf(state).blank ??= new Set()).add(field);
  }
  return valueOrNote(field, value, sent, state, hydration);
}

/** An empty file input counts as not sent. Under `strict`, so does blank text, unless the type accepts it. */
function countsAsUnsent(field: FieldPlan, sent: unknown, value: unknown, { medium, inText }: Hydration): boolean {
  if (field.codec.isFile && field.codec.isAbsent?.(sent)) return true;
  if (!field.presence.isStrict || isTyped(medium, inText) || value === null || value instanceof Failure) return false;
  const text = sent === NO_VALUE ? field.presence.noValue : sent;
  const isWord =
    typeof text === 'string' && (field.options.blankWords as string[] | undefined)?.includes(trimText(text));
  return (isBlank(text) || isWord === true) && !field.codec.holds('');
}

function wasBlank(field: FieldPlan, given: unknown, value: unknown, hydration: Hydration): boolean {
  const { noValue, ifBlank, blankWords, dropsEmptyInputs, allowBlank, isStrict } = field.presence;
  const sent = given === NO_VALUE ? noValue : given;
  if (isStrict) return false;
  if (value === BLANK || sent === null || (dropsEmptyInputs && isLeftEmpty(field, sent, hydration.levels))) return true;
  if (typeof sent === 'string' && ifBlank !== 'read' && (isBlank(sent) || blankWords?.has(trimText(sent)))) return true;
  if (value instanceof Failure) return false;
  const candidates = field.shape.kind === 'union' ? field.shape.branches : [field];
  return (
    value === undefined || value === null || (!allowBlank && candidates.some((one) => isEmptyContainer(one, value)))
  );
}

/**
 * Returns the value to store in a field. For a failure, it returns `undefined` and saves the failure for validation.
 * `MISSING` is not saved, because validation finds a missing field itself.
 */
export function valueOrNote(
  field: FieldPlan,
  result: unknown,
  sent: unknown,
  state: InstanceState,
  { medium, inText }: Hydration,
  isFinal = false,
): unknown {
  if (!(result instanceof Failure)) return result;
  if (result !== MISSING)
    (notesOf(state).readFailures ??= new Map()).set(field, { failure: result, sent, medium, inText, isFinal });
  return undefined;
}

/**
 * The second pass over a field, after its siblings have been read. It runs a computed default, and then the formatter.
 */
export function finishField(field: FieldPlan, sent: unknown, state: InstanceState, hydration: Hydration): void {
  if (hydration.halted !== undefined || state.notes?.readFailures?.has(field)) return;
  const { self } = state;
  const read = self[field.name];
  const computes = read === undefined && typeof field.presence.default === 'function';
  const before = computes ? computeDefault(field, state, hydration, undefined) : read;
  if (!(before instanceof Failure)) self[field.name] = before;

  const value = format(field, before, state, hydration);
  self[field.name] = valueOrNote(field, value, sent, state, hydration);
  const isSet = before !== undefined && before !== null && !(value instanceof Failure);
  if (isSet && field.formatted && field.shape.kind !== 'scalar') {
    (notesOf(state).unformatted ??= new Map()).set(field, { shown: value, behind: before });
  }
}

/** Clears a field's notes, and runs the first pass again. */
export function rereadField(field: FieldPlan, sent: unknown, state: InstanceState, hydration: Hydration): void {
  const { notes } = state;
  for (const noted of [notes?.readFailures, notes?.blank, notes?.unformatted, notes?.lookedUp]) noted?.delete(field);
  state.self[field.name] = readField(field, sent, state, hydration);
}
