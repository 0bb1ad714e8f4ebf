import Big from 'big.js';
import { Mistake } from '../../core/base/declaration-error';
import type { Failure } from '../../core/base/failure';
import { decimalsOf, isDecimal, plainText } from '../../core/base/order';
import {
  checkNumberFormat,
  isPlainNumber,
  LARGEST_EXPONENT,
  mayBeRounded,
  NOT_A_NUMBER,
  NUMBER,
  onlyAsText,
  OUT_OF_RANGE,
  readNumber,
  sampleFraction,
} from './number-text';
import { LONGEST_TEXT, normalize } from '../normalize';
import { unsplitNumber } from './number-list';
import type { ParamType } from '../../core/plan/type';

/** An exact decimal number: the constructor of big.js. */
export const Decimal: Big.BigConstructor = Big;
/** An exact decimal number: an instance of big.js. */
export type Decimal = Big;

// Only the ES module of big.js tells `console.log` how to show a number.
(Big.prototype as Record<symbol, unknown>)[Symbol.for('nodejs.util.inspect.custom')] ??= Big.prototype.toString;

const DIGITS_OF_A_DOUBLE = 17;

function holds(value: unknown): value is Decimal {
  return value instanceof Decimal && Math.abs(value.e) <= LARGEST_EXPONENT;
}

// A Decimal is always made from text, because `Big.strict` refuses numbers.
function make(text: string | Failure): Decimal | Failure {
  if (typeof text !== 'string') return text;
  const value = readShort(text) ?? new Decimal(text);
  if (value.c[0] === 0) value.s = 1;
  return Math.abs(value.e) <= LARGEST_EXPONENT ? value : OUT_OF_RANGE;
}

const ONE = new Decimal('1');
const SHORT_TEXT = 32;

/** Reads a short text like `19.95` that has a digit other than 0. big.js's own parser takes four times as long. */
function readShort(text: string): Decimal | undefined {
  if (text.length > SHORT_TEXT) return undefined;
  const digits: number[] = [];
  let [point, first] = [-1, -1];
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit === -2 && point === -1 && at > 0 && at < text.length - 1) point = at;
    else if (digit < 0 || digit > 9) return undefined;
    else if (digit > 0 || first !== -1) {
      if (first === -1) first = at;
      digits.push(digit);
    }
  }
  if (first === -1) return undefined;
  while (digits[digits.length - 1] === 0) digits.pop();
  const whole = point === -1 ? text.length : point;
  const value = new Decimal(ONE);
  value.e = first < whole ? whole - first - 1 : whole - first;
  value.c = digits;
  return value;
}

/** Reads a `Big` of any copy of big.js. */
function readBig(sent: unknown): Decimal | Failure {
  if (holds(sent)) return sent;
  if (!isDecimal(sent)) return NOT_A_NUMBER;
  const { s, c, e } = sent;
  return Math.abs(e) <= LARGEST_EXPONENT ? make(`${s < 0 ? '-' : ''}0.${c.join('')}e${e + 1}`) : OUT_OF_RANGE;
}

function readOwn(sent: unknown): Decimal | Failure {
  if (typeof sent !== 'string') return readBig(sent);
  return isPlainNumber(sent) ? make(sent) : NOT_A_NUMBER;
}

/** big.js documents the digits, exponent and sign of a number for reading, and `readShort` also writes them. */
function checkBigJs(): void {
  if (readShort('0.0125')?.toFixed() === '0.0125') return;
  throw new Mistake('this big.js keeps its digits in an unknown way. Install version 7.');
}

function checkCurrency(currency: unknown = '$'): string {
  const symbol = normalize(currency);
  if (/^[^\d+.,-]\D*$/.test(symbol)) return symbol;
  throw new Mistake('currency must be a symbol, such as "€" or "CHF".');
}

/** An exact decimal number, as for money. */
export const decimalType: ParamType<Decimal> = {
  name: 'decimal',
  options: ['numberFormat', 'currency'],
  sample: (options) => ` ${sampleFraction(options)}`,
  prepare(options) {
    checkBigJs();
    const format = checkNumberFormat(options.numberFormat);
    const currency = checkCurrency(options.currency);
    const scale = Number.isSafeInteger(options.scale) ? (options.scale as number) : 0;
    const takesPoint = format === undefined || format.decimal === '.';
    const readDeclared = (sent: unknown): Decimal | Failure => {
      if (typeof sent === 'string') {
        const short = takesPoint
          ? readShort(sent.startsWith(currency) ? sent.slice(currency.length) : sent)
          : undefined;
        return short ?? make(takesPoint && isPlainNumber(sent) ? sent : readNumber(sent, format, currency));
      }
      return Number.isFinite(sent) || typeof sent === 'bigint' ? make(String(sent)) : readBig(sent);
    };
    const readDigits = (digits: string, parsed: number): Decimal | Failure => {
      const exact = digits.length > LONGEST_TEXT ? OUT_OF_RANGE : make(digits);
      if (!holds(exact) || options.scale === undefined || decimalsOf(exact) <= scale) return exact;
      // C prints the double 0.1 as 0.10000000000000001, and its sender means 0.1.
      return Number.isFinite(parsed) && exact.eq(parsed.toPrecision(DIGITS_OF_A_DOUBLE)) ? make(String(parsed)) : exact;
    };
    // If the point is the thousands separator, 1.125 would read back as 1125. With an extra zero, the reader refuses it
    // instead.
    const writeUnambiguously = (value: Decimal): string => {
      const text = plainText(value, scale);
      return text.includes('.') && typeof readNumber(text, format) === 'string' ? `${text}0` : text;
    };
    const coerces = options.coerce !== false;
    return {
      isDecimal: true,
      read: coerces
        ? (sent) => (mayBeRounded(sent) ? OUT_OF_RANGE : readDeclared(sent))
        : onlyAsText(readOwn, options.strict),
      readDigits: coerces ? readDigits : undefined,
      readDeclared: coerces ? readDeclared : undefined,
      unsplit: unsplitNumber(format, currency),
      holds,
      toJSON: (value) => plainText(value, scale),
      toUnambiguousJSON: coerces && format?.group === '.' ? writeUnambiguously : undefined,
      jsonSchema: (io) => ({
        type: 'string',
        pattern: '^-?[0-9]+(\\.[0-9]+)?$',
        ...(io === 'input' && { maxLength: LONGEST_TEXT }),
      }),
      ...NUMBER,
    };
  },
};
