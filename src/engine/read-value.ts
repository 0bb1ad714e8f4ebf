import type { Absence, FieldPlan } from '../plan/plan';
import { Failure } from '../base/failure';
import { branchAsRecord, openBranch, TOO_DEEP, unflatten } from '../input/branches';
import { Branch } from '../input/flat-keys';
import { NO_VALUE } from '../input/pairs';
import { NOT_AN_ARRAY, MULTIPLE_VALUES, NOT_AN_OBJECT, BLANK, MISSING, UNKNOWN } from '../base/failures';
import { isBlank } from '../base/blank';
import { put, type Fields } from '../base/records';
import { isEmptyBoxes, isEmptyContainer, isSentBlank } from './blanks';
import { callInfo, immediate } from './callbacks';
import { copyOf, copyOfSent } from './copy';
import { inspect } from './inspect';
import { readLoose } from './loose';
import { within } from './places';
import { readNested } from './read-nested';
import { admits, tooDeep, type Run } from './run';
import { sentObject } from './sent-object';
import type { Position, State } from './state';
import { BadItems, Thrown } from './unread';

/** Settles presence, coerces and transforms. The result is the value, `undefined` if unset, or a `Failure`. */
export function readValue(slot: FieldPlan, given: unknown, state: State, run: Run, position: Position): unknown {
  let sent = given === NO_VALUE ? slot.noValue : given;
  if (slot.foreign?.loose) return migrated(slot, readLoose(slot, sent, state, run, position), state);
  if (sent instanceof Branch && slot.open === undefined) sent = unflatten(sent, run.levels);
  if (sent instanceof Failure) return sent === TOO_DEEP ? tooDeep(run) : sent;
  if (slot.verbatim && (typeof sent !== 'object' || sent === null)) return migrated(slot, sent, state);
  if (sent === undefined || slot.codec.isAbsent?.(sent)) {
    // A list has no missing items, only blank ones.
    const isMissing = !slot.isItem && (sent === undefined || slot.type === 'file');
    return absent(slot, isMissing ? slot.ifMissing : slot.ifBlank, isMissing ? MISSING : BLANK, state, run, position);
  }
  if (isSentBlank(slot, sent, run.levels)) return absent(slot, slot.ifBlank, BLANK, state, run, position);
  const value = coerce(slot, sent, state, run, position);
  return slot.refusesEmpty && !(value instanceof Failure) && isEmptyContainer(slot, value) ? BLANK : value;
}

function absent(slot: FieldPlan, then: Absence, failure: Failure, state: State, run: Run, position: Position): unknown {
  if (then === 'refuse') return failure;
  if (then === 'null') return null;
  if (then === 'build') return coerce(slot, {}, state, run, position);
  if (then === 'unset') return undefined;
  if (typeof slot.default !== 'function') return readDefault(slot, copyOf(slot.default), state, run, position);
  return slot.isItem ? computeDefault(slot, state, run, position) : undefined;
}

/** A default is coerced like input, but may be blank or empty. */
export function readDefault(slot: FieldPlan, given: unknown, state: State, run: Run, position: Position): unknown {
  if (slot.verbatim) return given;
  if (given === undefined || given === null) return slot.nullable ? given : undefined;
  return coerce(slot, given, state, run, position);
}

/** Calls a computed default, and coerces its result. */
export function computeDefault(slot: FieldPlan, state: State, run: Run, position: Position): unknown {
  let given: unknown;
  try {
    const compute = slot.default as (params: Fields, field: string, call: unknown) => unknown;
    given = immediate(compute(state.self, slot.name, callInfo(state)), state, slot);
  } catch (error) {
    return new Thrown(error, undefined);
  }
  return readDefault(slot, given, state, run, position);
}

/** Calls the formatter on a value that is set. */
export function format(slot: FieldPlan, value: unknown, state: State): unknown {
  if (slot.formatter === undefined || value === undefined || value === null || value instanceof Failure) return value;
  try {
    return immediate(slot.formatter(state.self, value, callInfo(state)), state, slot);
  } catch (error) {
    return new Thrown(error, value);
  }
}

function coerce(slot: FieldPlan, sent: unknown, state: State, run: Run, position: Position): unknown {
  if (run.halted !== undefined) return run.halted;
  const value = slot.open ? readContainer(slot, sent, state, run, position) : readScalar(slot, sent, run);
  if (slot.verbatim) return migrated(slot, value, state);
  return value instanceof Failure || (slot.transforms.length === 0 && !slot.foreign)
    ? value
    : transform(slot, value, state);
}

/** A migrated DTO's value gets what class-transformer would do to it, and may be of any type afterwards. */
function migrated({ foreign }: FieldPlan, read: unknown, state: State): unknown {
  if (foreign === undefined || read instanceof Failure || (read === undefined && !foreign.transformsAbsent))
    return read;
  const value = foreign.cast ? foreign.cast(read) : read;
  try {
    return foreign.transformIn ? foreign.transformIn(copyOfSent(value), sentObject(state)) : value;
  } catch (error) {
    return new Thrown(error, value);
  }
}

function readScalar({ codec, tidy, type }: FieldPlan, sent: unknown, run: Run): unknown {
  if (typeof sent === 'string') return codec.read(tidy ? tidy(sent) : sent);
  if (type === 'any') return inspect(sent, run) ?? sent;
  return Array.isArray(sent) && sent.length > 1 && !codec.readsLists ? MULTIPLE_VALUES : codec.read(sent);
}

function transform(slot: FieldPlan, read: unknown, state: State): unknown {
  let value = read;
  try {
    if (slot.foreign?.transformIn) {
      value = immediate(slot.foreign.transformIn(copyOfSent(value), sentObject(state)), state, slot);
      if (value === undefined || value === null) return value;
    }
    for (const step of slot.transforms) {
      value = immediate(step(value, callInfo(state)), state, slot);
      if (value === undefined || value === null) return value;
    }
  } catch (error) {
    return new Thrown(error, value);
  }
  return slot.codec.holds(value) || slot.formatted ? value : slot.codec.refusal;
}

function readContainer(slot: FieldPlan, sent: unknown, state: State, run: Run, position: Position): unknown {
  if (run.levels === 0) return tooDeep(run);
  const { inText } = run;
  run.levels--;
  const read = slot.of === undefined ? readNested : slot.type === 'array' ? readList : readHash;
  const value = read(slot, sent, state, run, position);
  run.levels++;
  run.inText = inText;
  return value;
}

/** Reads an item of an array or a value of a hash, which has no second pass. */
export function readItem(of: FieldPlan, sent: unknown, state: State, run: Run, position: Position): unknown {
  return format(of, readValue(of, sent, state, run, position), state);
}

/** The sent items of an array, in the order and the numbering that its errors have. */
export function sentItems(slot: FieldPlan, sent: unknown, run: Run): readonly unknown[] | Failure {
  const of = slot.of as FieldPlan;
  let items = sent instanceof Branch ? openBranch(sent, true) : sent;
  if (items instanceof Failure) return items;
  if (sent instanceof Branch && !Array.isArray(items)) {
    if (slot.open?.({}, run, slot.inList) instanceof Failure) return NOT_AN_ARRAY;
    items = [sent];
  }
  const list = slot.open?.(items, run, slot.inList) as readonly unknown[] | Failure;
  if (list instanceof Failure) return list;
  if (!admits(run, list.length)) return run.halted as Failure;
  const isAbsent = (item: unknown): boolean => of.type === 'file' && of.codec.isAbsent?.(item) === true;
  if (slot.options.compact !== true) return of.type === 'file' ? list.filter((item) => !isAbsent(item)) : list;
  const isNothing = (item: unknown): boolean =>
    item === undefined || item === null || isBlank(item === NO_VALUE ? of.noValue : item);
  const isEmptyRow = (item: unknown): boolean => of.nesting !== undefined && isEmptyBoxes(item, run.levels);
  return list.filter((item) => !(isNothing(item) || isAbsent(item) || isEmptyRow(item)));
}

function readList(slot: FieldPlan, sent: unknown, state: State, run: Run, position: Position): unknown {
  const list = sentItems(slot, sent, run);
  if (list instanceof Failure) return list;
  const items: unknown[] = [];
  let isBad = false;
  for (let at = 0; at < list.length && run.halted === undefined; at++) {
    const item = readItem(slot.of as FieldPlan, list[at], state, run, within(position, at));
    isBad ||= item instanceof Failure;
    items.push(item);
  }
  return isBad ? new BadItems(items, list) : items;
}

/** The sent entries of a hash. */
export function sentEntries(slot: FieldPlan, sent: unknown, run: Run): Fields | Failure {
  if (!(sent instanceof Branch)) return slot.open?.(sent, run, slot.inList) as Fields | Failure;
  return branchAsRecord(sent) ?? NOT_AN_OBJECT;
}

function readHash(slot: FieldPlan, sent: unknown, state: State, run: Run, position: Position): unknown {
  const record = sentEntries(slot, sent, run);
  if (record instanceof Failure) return record;
  const keys = Object.keys(record);
  if (!admits(run, keys.length)) return run.halted;
  const entries: Fields = {};
  let isBad = false;
  for (const key of keys) {
    if (record[key] === undefined || run.halted !== undefined) continue;
    const item =
      key === '__proto__' ? UNKNOWN : readItem(slot.of as FieldPlan, record[key], state, run, within(position, key));
    isBad ||= item instanceof Failure;
    if (item !== undefined) put(entries, key, item);
  }
  return isBad ? new BadItems(entries, record) : entries;
}
