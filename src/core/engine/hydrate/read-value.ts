// The steps of reading any value: handle a missing or blank value, read its shape, and run its transforms.
import { isBlankText, trimText } from '../../base/blank';
import { asFailure, Failure } from '../../base/failure';
import { BLANK, MISSING } from '../../base/failures';
import { isObjectLiteral, isPlainRecord, own, type Fields } from '../../base/records';
import { branchAsRecord, TOO_DEEP, unflatten } from '../../input/branches';
import { Branch } from '../../input/flat-keys';
import { NO_VALUE } from '../../input/pairs';
import type { FieldPlan, Presence } from '../../plan/plan';
import { nestingOf } from '../../plan/walk';
import { hasOnlyEmptyInputs } from '../../input/empty-inputs';
import { Pending, Thrown } from '../../plan/read-failures';
import { callInfo, requireSync } from '../callbacks';
import { admitsUnsent, exceptionToKeep, type Hydration, noteCoercion, tooDeep } from '../hydration';
import { type FieldRunner, type Reader } from '../runner';
import { type InstanceState, notesOf, type Position } from '../state';
import { findState } from '../state-store';
import { copyOf } from './copy';

/** A default that is a list, a date or the like takes about as much memory as this many fields. */
export const FIELDS_PER_DEFAULT = 10;
/** A default that another library is still reading takes about as much memory as this many fields. */
const FIELDS_PER_PENDING = 100;

/** Wraps the reader of a field's shape with presence handling and transforms. */
export function prepareReaders(field: FieldPlan, readShape: Reader): Pick<FieldRunner, 'read' | 'readDefault'> {
  const { presence, role, shape } = field;
  const { ifMissing, ifNull, ifBlank, noValue, blankWords, dropsEmptyInputs } = presence;
  const { isAbsent } = field.codec;
  const isScalar = shape.kind === 'scalar';
  const mayBeEmpty = shape.kind === 'container' && presence.refusesEmpty;
  const coerce: Reader =
    field.transforms.length === 0
      ? readShape
      : (sent, state, hydration, position) =>
          transform(field, readShape(sent, state, hydration, position), state, hydration);

  const readDefault: Reader = (given, state, hydration, position) => {
    if (hydration.halted !== undefined) return hydration.halted;
    if (presence.takesAnything) return counted(given, hydration);
    if (given === undefined || given === null) return presence.nullable ? given : undefined;
    const { medium, inText } = hydration;
    hydration.medium = 'declaration';
    hydration.inText = false;
    const value = coerce(given, state, hydration, position);
    hydration.medium = medium;
    hydration.inText = inText;
    return counted(value, hydration);
  };

  const absent = (
    then: Presence['ifNull'],
    failure: Failure,
    state: InstanceState,
    hydration: Hydration,
    position: Position,
  ): unknown => {
    switch (then) {
      case 'refuse':
        return failure;
      case 'read':
        return field.codec.refusal;
      case 'missing':
        return absent(ifMissing, MISSING, state, hydration, position);
      case 'null':
        return null;
      case 'unset':
        return undefined;
      case 'build':
        // Inside a default, every object is counted where it is read.
        if (!admitsUnsent(hydration, hydration.medium === 'declaration' ? 0 : 1, 0)) return hydration.halted;
        return built(field, coerce({}, state, hydration, position), failure);
      case 'default':
        // A field's computed default runs in the second pass, after its siblings have been read.
        if (typeof presence.default === 'function') {
          return role === 'field' ? undefined : computeDefault(field, state, hydration, position);
        }
        return (field.runner as FieldRunner).readDefault(copyOf(presence.default), state, hydration, position);
    }
  };

  const read: Reader = (given, state, hydration, position) => {
    let sent = given === NO_VALUE ? noValue : given;
    if (typeof sent === 'string') {
      if (blankWords?.has(trimText(sent))) sent = '';
      if (ifBlank !== 'read' && isBlankText(sent as string)) {
        noteCoercion(hydration);
        return absent(ifBlank, BLANK, state, hydration, position);
      }
    } else if (sent === undefined) {
      // A list has no missing items, only blank ones.
      if (role === 'field' || presence.takesAnything) return absent(ifMissing, MISSING, state, hydration, position);
      return absent(ifNull, BLANK, state, hydration, position);
    } else if (sent === null) return absent(ifNull, BLANK, state, hydration, position);
    else if (typeof sent === 'object' && (isScalar || dropsEmptyInputs || !isObjectLiteral(sent))) {
      if (isScalar && sent instanceof Branch) sent = unflatten(sent, hydration.levels);
      if (sent instanceof Failure) return sent === TOO_DEEP ? tooDeep(hydration) : sent;
      if (isAbsent?.(sent)) {
        const isMissing = role === 'field' && field.codec.isFile;
        const then = isMissing ? ifMissing : ifBlank === 'read' ? ifNull : ifBlank;
        return absent(then, isMissing ? MISSING : BLANK, state, hydration, position);
      }
      if (dropsEmptyInputs && isLeftEmpty(field, sent, hydration.levels)) {
        return absent(ifNull, BLANK, state, hydration, position);
      }
    }
    if (hydration.halted !== undefined) return hydration.halted;
    const value = coerce(sent, state, hydration, position);
    return mayBeEmpty && isEmptyContainer(field, value) ? BLANK : value;
  };
  if (role === 'field' || field.formatter === undefined) return { read, readDefault };
  // A child has no second pass, so it is formatted immediately.
  return {
    read: (sent, state, hydration, position) => format(field, read(sent, state, hydration, position), state, hydration),
    readDefault,
  };
}

/** Counts a default's memory against the limits, because every row of a list gets its own copy. */
function counted(value: unknown, hydration: Hydration): unknown {
  const isFree = typeof value !== 'object' || value === null;
  const fields = value instanceof Pending ? FIELDS_PER_PENDING : FIELDS_PER_DEFAULT;
  return isFree || admitsUnsent(hydration, 0, fields) ? value : hydration.halted;
}

/** Records that a nested object was built for a missing or null value, if its field may need to reject that. */
function built(field: FieldPlan, value: unknown, failure: Failure): unknown {
  const child = mayRefuseBuilt(field) ? findState(value) : undefined;
  if (child !== undefined) notesOf(child).builtFrom = failure === MISSING ? 'missing' : 'null';
  return value;
}

/**
 * Whether a nested object that was built for a missing or null value can be invalid even if all its fields are valid.
 */
export function mayRefuseBuilt({ presence, options, rules }: FieldPlan): boolean {
  return (
    presence.ifMissing === 'build' && (options.nullable === false || rules.some(({ name }) => name === 'presence'))
  );
}

/** Whether an optional nested object has only empty form inputs, and its fields do not accept those as blank values. */
export function isLeftEmpty(field: FieldPlan, sent: unknown, levels: number): boolean {
  return hasOnlyEmptyInputs(sent, levels) && !allowsBlanks(field, sent);
}

function allowsBlanks(field: FieldPlan, sent: unknown): boolean {
  const nesting = nestingOf(field);
  if (nesting === undefined) return field.presence.ifBlank === 'read' && typeof sent === 'string';
  const plan = nesting.tag ? nesting.tag.otherwise : nesting.plans[0];
  const record = sent instanceof Branch ? branchAsRecord(sent) : sent;
  if (plan === undefined || !isPlainRecord(record)) return false;
  const allowed = plan.fields.filter((one) =>
    [...one.wires, one.name].some((key) => allowsBlanks(one, own(record, key))),
  );
  const isNeeded = ({ presence }: FieldPlan): boolean =>
    presence.ifMissing === 'refuse' || presence.ifMissing === 'build';
  return allowed.length > 0 && plan.fields.every((one) => allowed.includes(one) || !isNeeded(one));
}

/** Whether a value is an empty container of the field's type. */
export function isEmptyContainer({ shape }: FieldPlan, value: unknown): boolean {
  if (shape.kind !== 'container' || value instanceof Failure || shape.container.misfit(value)) return false;
  const entries = shape.container.entriesOf(value);
  if (Array.isArray(entries)) return entries.length === 0;
  for (const key in entries) if (Object.hasOwn(entries, key)) return false;
  return true;
}

function transform(field: FieldPlan, read: unknown, state: InstanceState, hydration: Hydration): unknown {
  if (read instanceof Failure) {
    return read instanceof Pending ? read.map((later) => transform(field, later, state, hydration)) : read;
  }
  let value = read;
  try {
    for (const step of field.transforms) {
      value = requireSync(step(value, callInfo(state), state.self), state, field);
      if (value === undefined || value === null) return value;
    }
  } catch (error) {
    return new Thrown(exceptionToKeep(hydration, error), value, true);
  }
  return field.formatted || field.codec.holds(value) ? (asFailure(value) ?? value) : field.codec.refusal;
}

/** Calls a computed default, and coerces its result. */
export function computeDefault(
  field: FieldPlan,
  state: InstanceState,
  hydration: Hydration,
  position: Position,
): unknown {
  let given: unknown;
  try {
    const compute = field.presence.default as (params: Fields, field: string, call: unknown) => unknown;
    given = requireSync(compute(state.self, field.name, callInfo(state)), state, field);
  } catch (error) {
    return counted(new Thrown(exceptionToKeep(hydration, error), undefined, false), hydration);
  }
  return (field.runner as FieldRunner).readDefault(given, state, hydration, position);
}

/** Calls the formatter on a value that is set. */
export function format(field: FieldPlan, value: unknown, state: InstanceState, hydration: Hydration): unknown {
  if (field.formatter === undefined || value === undefined || value === null) return value;
  if (value instanceof Failure) {
    return value instanceof Pending ? value.map((later) => format(field, later, state, hydration)) : value;
  }
  try {
    const result = requireSync(field.formatter(state.self, value, callInfo(state)), state, field);
    return asFailure(result) ?? result;
  } catch (error) {
    return new Thrown(exceptionToKeep(hydration, error), value, false);
  }
}
