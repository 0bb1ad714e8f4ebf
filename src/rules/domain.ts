import { Mistake } from '../core/base/declaration-error';
import { Failure, type JsonScalar } from '../core/base/failure';
import { instantOf } from '../types/dates/calendar';
import { resolveType } from '../types';
import type { Decimal } from '../types/numbers/decimal';
import type { Codec, RawOptions } from '../core/plan/type';
import { fingerprint, serialOf } from './fingerprint';
import { isEndless, isNumeric, type Numeric } from './order';
import type { RuleTarget } from '../core/plan/rule';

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

/** The types whose values are numbers. */
export const NUMBERS = ['integer', 'bigint', 'float', 'decimal'] as const;
/** The types whose values have an order. */
export const ORDERED = [...NUMBERS, 'string', 'date', 'datetime', 'time'] as const;
/** The types whose values can be told equal or not. */
export const SINGLE = [...ORDERED, 'boolean', 'enum', 'instance'] as const;
/** The types whose values are their own JSON forms, and equal if `===` says so. */
export const PRIMITIVE: readonly string[] = ['string', 'integer', 'float', 'boolean', 'enum'];

/** Whether a type's name is in one of these lists. */
export function isAmong(types: readonly string[], type: string): boolean {
  return types.includes(type);
}

const LONGEST_SHOWN = 100;

/** How the values of one field are set against bounds. Both readers give `undefined` for what they cannot read. */
export interface Domain {
  /** The type's name. */
  readonly type: string;
  /** The type's name if a check gets only values of that type, and `undefined` if it may get anything. */
  readonly certain: string | undefined;
  /** Reads a bound or a list's member. */
  readonly bound: (given: unknown) => unknown;
  /** Reads the field's value, which a formatter may have made into something else. */
  readonly value: (value: unknown) => unknown;
  /** A text that equal values share, once they have been read. */
  readonly key: (read: unknown) => string;
  /** The JSON form of a bound that has been read, for a message. */
  readonly show: (read: unknown) => JsonScalar;
}

type Reader = (given: unknown) => unknown;

const asItIs: Reader = (given) => given ?? undefined;

/** The domain of a field, or of the items of an array that does not say what they are. */
export function domainOf(target: RuleTarget | undefined): Domain {
  if (target === undefined) return { ...LOOSE, certain: 'any' };
  const { type, codec, formatted, options } = target;
  const certain = formatted ? undefined : type;
  if (type === 'any') return { ...LOOSE, certain };
  if (type === 'instance') {
    const bound: Reader = (given) => (codec.holds(given) ? given : undefined);
    return { ...LOOSE, type, certain, bound, value: bound, key: (read) => serialOf(read as object) };
  }
  if (!isAmong(SINGLE, type)) {
    const read = readerOf(codec);
    const held: Reader = (given) => (given !== null && codec.holds(given) ? given : undefined);
    const bound: Reader = (given) => read(given) ?? held(given);
    const json: Reader = (value) => (codec.holds(value) ? codec.toJSON(value) : value);
    const value: Reader = formatted ? (given) => held(given) ?? read(given) : asItIs;
    return { type, certain, bound, value, key: (one) => fingerprint(json(one)), show: (one) => show(json(one)) };
  }
  const bound = boundReader(type, options);
  // Under `as: 'text'` the field holds a JSON form, which is read back to be compared by value.
  const isText = options.as === 'text';
  const writer = isText ? lenient(type, options) : codec;
  const json: Reader = (read) => (writer.holds(read) ? writer.toJSON(read) : read);
  const sent = options.numberFormat === undefined || isText ? undefined : readerOf(lenient(type, options));
  const readBack: Reader = (value) => (typeof value === 'string' ? sent?.(value) : undefined) ?? bound(value);
  return {
    type,
    certain: isText ? undefined : certain,
    bound,
    value: formatted || isText ? readBack : asItIs,
    key: fingerprint,
    show: (read) => show(json(read)),
  };
}

/** The domain of a text, or of a value of any type, that is to be judged as a number. */
export function numericDomainOf(target: RuleTarget): Domain {
  if (isAmong(NUMBERS, target.type)) return domainOf(target);
  const float = readerOf(lenient('float', {}));
  const decimal = readerOf(lenient('decimal', {}));
  // A float decides what is a number, as a decimal would take "$5". A decimal then keeps every digit.
  const read: Reader = (given) =>
    isNumeric(given) ? given : typeof given === 'string' && float(given) !== undefined ? decimal(given) : undefined;
  return { ...LOOSE, type: 'number', certain: undefined, bound: read, value: read };
}

/** Reads a bound that was written in a declaration. */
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

const LOOSE = { type: 'any', bound: asItIs, value: asItIs, key: fingerprint, show };

function boundReader(type: string, options: RawOptions): Reader {
  const read = readerOf(lenient(type, { ...options, numberFormat: undefined }));
  if (!isAmong(NUMBERS, type)) return read;
  const wider = readerOf(lenient('decimal', {}));
  const isFloat = type === 'integer' || type === 'float';
  return (given) => {
    if (isEndless(given)) return given;
    const number = read(given) ?? (isNumeric(given) ? given : wider(given));
    return isFloat && number !== undefined ? Number(String(number)) : number;
  };
}

function lenient(type: string, options: RawOptions): Codec {
  return resolveType(type).prepare({ ...options, coerce: true, as: undefined });
}

function readerOf(codec: Codec): Reader {
  return (given) => {
    const read = given === undefined || given === null ? undefined : (codec.readDeclared ?? codec.read)(given);
    return read instanceof Failure ? undefined : read;
  };
}

function show(value: unknown): JsonScalar {
  if (typeof value === 'boolean' || value === null || Number.isFinite(value)) return value as JsonScalar;
  if (typeof value !== 'object') return String(value).slice(0, LONGEST_SHOWN);
  if (isNumeric(value)) return show((value as Decimal).toFixed());
  return Number.isNaN(instantOf(value)) ? 'another value' : (value as Date).toISOString();
}
