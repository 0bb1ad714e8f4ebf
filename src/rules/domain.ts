// Rules compare a field's value with bounds from its declaration. This file reads both in the same way.
import { Mistake } from '../core/base/declaration-error';
import { Failure, type JsonScalar } from '../core/base/failure';
import { fingerprint, serialOf } from '../core/base/fingerprint';
import { type Digits, instantOf, isInfinite, isNumeric, plainText, shortText } from '../core/base/order';
import type { RuleTarget } from '../core/plan/rule';
import type { Codec, RawOptions, Traits } from '../core/plan/type';
import type { Decimal } from '../types/numbers/decimal';
import { exactNumber, isPlainNumber, readNumber } from '../types/numbers/number-text';

/** A number, a bigint or a `Decimal`. */
export type Numeric = number | bigint | Decimal;

/** What a bound or a list's member may be written as, for a field whose value is a `V`. */
export type Bound<V> = unknown extends V
  ? string | number | bigint | boolean | object
  : V extends number
    ? Numeric
    : V extends bigint | Decimal
      ? Numeric | string
      : V extends Date
        ? Date | string
        : NonNullable<V>;

const MAX_SHOWN_LENGTH = 100;

/** Reads a value or a bound, and returns `undefined` if it cannot. */
type Reader = (given: unknown) => unknown;

/** How one field's values are compared with bounds. */
export interface Domain {
  /** The type's name, for error messages. */
  readonly type: string;
  /** The traits that every checked value is sure to have. There are none after a formatter. */
  readonly known: Traits;
  /** Reads a bound or a list's member. */
  readonly bound: Reader;
  /** Reads the field's value. A formatter may have changed its type. */
  readonly value: Reader;
  /** A string that is the same for equal values, once they have been read. */
  readonly key: (read: unknown) => string;
  /** The JSON form of a bound that has been read, for a message. */
  readonly show: (read: unknown) => JsonScalar;
}

const unchanged: Reader = (given) => given ?? undefined;

/** The domain of values that may be of any type. */
export const UNTYPED: Domain = {
  type: 'any',
  known: { isUntyped: true },
  bound: unchanged,
  value: unchanged,
  key: fingerprint,
  show,
};

/** The domain of a field. `target` is undefined for the items of an array that has no `of`. */
export function domainOf(target: RuleTarget | undefined): Domain {
  if (target === undefined) return UNTYPED;
  const { type, codec, formatted, options } = target;
  const known = formatted ? {} : codec;
  if (codec.isUntyped) return { ...UNTYPED, known };
  const held: Reader = (given) => (given !== null && codec.holds(given) ? given : undefined);
  if (!codec.isComparable) {
    const read = readerOf(codec);
    const json = jsonBy(codec);
    return {
      type,
      known,
      bound: (given) => read(given) ?? held(given),
      value: formatted ? (given) => held(given) ?? read(given) : unchanged,
      key: (one) => fingerprint(json(one)),
      show: (one) => show(json(one)),
    };
  }
  // An instance of a user's class equals only itself.
  if (codec.isUserDefined) return { type, known, bound: held, value: held, key: serialOf as Domain['key'], show };

  const coercing = (changes?: RawOptions): Codec =>
    target.codecFor({ ...options, coerce: true, as: undefined, ...changes });
  const bound = boundReader(coercing({ numberFormat: undefined }));
  // Under `as: 'text'` the field holds a JSON form, which is read back to be compared by value.
  const isText = options.as === 'text';
  const json = jsonBy(isText ? coercing() : codec);
  const sent = options.numberFormat === undefined || isText ? undefined : readerOf(coercing());
  const readBack: Reader = (value) => (typeof value === 'string' ? sent?.(value) : undefined) ?? bound(value);
  return {
    type,
    known: isText ? {} : known,
    bound,
    value: formatted || isText ? readBack : unchanged,
    key: fingerprint,
    show: (read) => show(json(read)),
  };
}

/** The domain in which a field of any type is checked as a number. Text is read exactly, with all its digits. */
export function numericDomainOf(target: RuleTarget): Domain {
  if (target.codec.isNumber) return domainOf(target);
  const read: Reader = (given) => {
    if (typeof given !== 'string') return isNumeric(given) ? given : undefined;
    const text = isPlainNumber(given) ? given : readNumber(given);
    return typeof text === 'string' && Number.isFinite(Number(text)) ? exactNumber(text) : undefined;
  };
  // A double holds any 15 digits exactly, and is much faster to check.
  const value: Reader = (given) =>
    typeof given === 'string' && given.length <= 15 && isPlainNumber(given) ? Number(given) : read(given);
  return { ...UNTYPED, type: 'number', known: {}, bound: read, value };
}

/** Whether every checked value is a JavaScript number with no fraction. */
export function isInteger({ known }: Domain): boolean | undefined {
  return known.isWhole && known.isPrimitive;
}

/** Reads a bound that was written in a declaration, and throws if it is not of the field's type. */
export function staticBound(rule: string, given: unknown, domain: Domain): unknown {
  const bound = domain.bound(given);
  if (bound !== undefined) return bound;
  const written = typeof given === 'string' ? JSON.stringify(given) : String(show(given));
  throw new Mistake(`"${rule}" has ${written}, which is no ${domain.type} value. Write it as the field would be sent.`);
}

/** Whether a value and a bound, both read, are the same. */
export function isSame(value: unknown, bound: unknown, domain: Domain): boolean {
  if (value === bound) return true;
  return (typeof value !== typeof bound || typeof value === 'object') && domain.key(value) === domain.key(bound);
}

/** A number's bound need not be of its type: an integer may have `min: 0.5` or `max: Infinity`. */
function boundReader(codec: Codec): Reader {
  const read = readerOf(codec);
  if (!codec.isNumber) return read;
  return (given) => {
    if (isInfinite(given)) return given;
    if (codec.isPrimitive && codec.holds(given)) return (given as number) + 0;
    const text = readNumber(given, undefined, '$');
    const number = read(given) ?? (isNumeric(given) ? given : (read(text) ?? exactNumber(text)));
    if (!codec.isPrimitive || number === undefined) return number;
    // Adding zero turns -0 into 0.
    return Number(typeof number === 'object' ? shortText(number as Digits) : number) + 0;
  };
}

function readerOf(codec: Codec): Reader {
  return (given) => {
    const read = given === undefined || given === null ? undefined : (codec.readDeclared ?? codec.read)(given);
    return read instanceof Failure ? undefined : read;
  };
}

function jsonBy({ holds, toJSON }: Codec): Reader {
  return (value) => (holds(value) ? toJSON(value) : value);
}

function show(value: unknown): JsonScalar {
  if (typeof value === 'boolean' || value === null || Number.isFinite(value)) return value as JsonScalar;
  if (typeof value !== 'object') return String(value).slice(0, MAX_SHOWN_LENGTH);
  if (isNumeric(value)) return show(plainText(value));
  return Number.isNaN(instantOf(value)) ? 'another value' : (value as Date).toISOString();
}
