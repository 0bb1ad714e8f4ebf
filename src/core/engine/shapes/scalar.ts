import { hasControlCharacters, startsVisibly } from '../../base/blank';
import { Failure } from '../../base/failure';
import { INVALID_CHARACTERS, MULTIPLE_VALUES } from '../../base/failures';
import { LongNumber } from '../../input/long-number';
import type { FieldPlan } from '../../plan/plan';
import { type Codec, isPlainScalar, type RawOptions } from '../../plan/type';
import { checkUntypedValue } from '../hydrate/inspect';
import { type Hydration, noteCoercion } from '../hydration';
import type { FieldRunner, Reader, ShapeRunner } from '../runner';

/** Creates the runner of a scalar, which its type reads in one step. */
export function scalarRunner(field: FieldPlan): ShapeRunner {
  const { codec, tidy, options } = field;
  const allowsControls = options.controlCharacters !== false;
  const isKeptAsSent = codec.isUntyped || codec.isExternalSchema;
  const readType = (codec.readerFor?.(field as never) ?? ((sent) => codec.read(sent))) as (
    sent: unknown,
    hydration: Hydration,
  ) => unknown;
  const isBuiltIn = !codec.isUserDefined && !codec.isUntyped;
  const hasNumberFormat = isBuiltIn && options.numberFormat !== undefined && field.extension?.wrapRunner === undefined;
  const readerWith = (changes: RawOptions): Codec['read'] => field.codecFor({ ...options, ...changes }).read;
  let readExactly: Codec['read'] | undefined;
  let readUnformatted: Codec['read'] | undefined;

  const readSent = (sent: unknown, hydration: Hydration): unknown => {
    if (codec.readOwn && hydration.medium === 'object' && !(sent instanceof LongNumber))
      return codec.readOwn(tidy && typeof sent === 'string' ? tidy(sent) : sent);
    if (typeof sent === 'string') {
      const text = tidy ? tidy(sent) : sent;
      if (!hasNumberFormat || hydration.medium !== 'object') return readType(text, hydration);
      // The program's own numbers always use a decimal point, whatever `numberFormat` says.
      return (readUnformatted ??= readerWith({ numberFormat: undefined }))(text);
    }
    if (sent instanceof LongNumber) {
      return codec.readDigits ? codec.readDigits(sent.digits, sent.parsed) : readType(sent.parsed, hydration);
    }
    if (isKeptAsSent) return checkUntypedValue(sent, hydration, allowsControls) ?? readType(sent, hydration);
    if (Array.isArray(sent) && sent.length > 1 && !codec.readsLists) return MULTIPLE_VALUES;
    return hydration.medium === 'declaration' ? (codec.readDeclared ?? codec.read)(sent) : codec.read(sent);
  };

  const read: Reader = (sent, _state, hydration) => {
    if (hydration.score !== undefined && isBuiltIn) {
      readExactly ??= readerWith({ coerce: false });
      const exact = readExactly(sent instanceof LongNumber ? sent.parsed : sent);
      if (exact instanceof Failure) noteCoercion(hydration);
    }
    if (allowsControls || typeof sent !== 'string') return readSent(sent, hydration);
    if (isKeptAsSent && hasControlCharacters(sent)) return INVALID_CHARACTERS;
    const value = readSent(sent, hydration);
    return typeof value === 'string' && hasControlCharacters(value) ? INVALID_CHARACTERS : value;
  };
  return { read, checkInside: (value) => codec.holds(value) };
}

const NOT_ORDINARY = (): undefined => undefined;

/**
 * Creates the fast reader for a built-in scalar that has only rules.
 * It handles a value of the right type, or text that starts with a visible character.
 */
export function ordinaryReader({
  shape,
  codec,
  options,
  transforms,
  tidy,
  asText,
  extension,
}: FieldPlan): FieldRunner['readOrdinary'] {
  const isSimple = shape.kind === 'scalar' && isPlainScalar(codec);
  const isTouched =
    transforms.length > 0 || tidy || extension?.wrapRunner || options.blankWords || options.controlCharacters === false;
  if (!isSimple || isTouched) return NOT_ORDINARY;
  if (codec.isText)
    return (sent) => (typeof sent === 'string' && sent !== '' && startsVisibly(sent) ? sent : undefined);
  const { holds, read, keepsOwn } = codec;
  return (sent) => {
    if (typeof sent !== 'string') return keepsOwn && holds(sent) ? sent : undefined;
    const value = asText === undefined && sent !== '' && startsVisibly(sent) ? read(sent) : undefined;
    return value instanceof Failure ? undefined : value;
  };
}
