import { checkKeys, Mistake } from '../../core/base/declaration-error';
import { Failure } from '../../core/base/failure';
import { ExactNumber } from '../../core/base/order';
import { isRecord } from '../../core/base/records';
import type { RawOptions } from '../../core/plan/type';
import { LONGEST_TEXT, mixesDigits, skipDigits, normalize } from '../normalize';

/** The failure for a value that is not a number. */
export const NOT_A_NUMBER = new Failure('not_a_number');
/** The failure of a number that its type cannot hold. */
export const OUT_OF_RANGE = new Failure('out_of_range');
/** The failure of a number with a fraction or an exponent. */
export const NOT_AN_INTEGER = new Failure('not_an_integer');
/** The failure for a number whose separators can be read in two ways. */
export const AMBIGUOUS = new Failure('ambiguous_number');

/** The traits that every type of number has. */
export const NUMBER = { isComparable: true, isOrdered: true, isNumber: true, refusal: NOT_A_NUMBER, keepsOwn: true };

/** The largest power of ten in a decimal. big.js has no limit, and would write out 1e999999999 digit by digit. */
export const LARGEST_EXPONENT = 1000;

/** The marks in a written number: `{ group: '.', decimal: ',' }` reads `1.234,5`. */
export interface NumberFormat {
  /** The mark between groups of digits, if there is one. A space stands for every kind of space. */
  readonly group?: string;
  /** The mark before the fraction. */
  readonly decimal: string;
}

const POINT_ONLY: NumberFormat = { decimal: '.' };
const COMMA_GROUPS: NumberFormat = { group: ',', decimal: '.' };
// Arabic script has its own group and decimal marks, so they need no `numberFormat`.
const ARABIC: NumberFormat = { group: '\u066c', decimal: '\u066b' };
const ARABIC_MARK = /[\u066b\u066c]/;
const THOUSANDS = /^[1-9]\d{0,2}(?:,\d{3})+$/;
const LAKHS = /^[1-9]\d?(?:,\d\d)+,\d{3}$/;

/** Checks the `numberFormat` option, and normalizes its marks as `readNumber` normalizes its text. */
export function checkNumberFormat(format: unknown): NumberFormat | undefined {
  if (format === undefined) return undefined;
  if (isRecord(format)) {
    checkKeys(format, ['group', 'decimal'], 'numberFormat option');
    const decimal = markOf(format.decimal);
    const group = markOf(format.group);
    const ungrouped = format.group === undefined || format.group === '';
    if (decimal && decimal !== ' ' && decimal !== group && (group || ungrouped)) return { group, decimal };
  }
  throw new Mistake('numberFormat takes two different marks, such as { group: ".", decimal: "," }.');
}

/** A number with a fraction, written with the field's decimal mark. */
export function sampleFraction({ numberFormat }: RawOptions): string {
  return `+2${(numberFormat as NumberFormat | undefined)?.decimal ?? '.'}5`;
}

function markOf(mark: unknown): string | undefined {
  if (typeof mark !== 'string' || mark.length !== 1) return undefined;
  const plain = withPlainApostrophes(normalize(mark)) || ' ';
  return /[\da-z+-]/i.test(plain) ? undefined : plain;
}

// Swiss numbers come with either apostrophe, depending on the keyboard.
function withPlainApostrophes(text: string): string {
  return text.includes('\u2019') ? text.replaceAll('\u2019', "'") : text;
}

/** Whether a text is digits with at most a minus and a fraction, and so needs no normalizing. */
export function isPlainNumber(text: string): boolean {
  if (text.length > LONGEST_TEXT) return false;
  const start = text.charCodeAt(0) === 45 ? 1 : 0;
  const point = skipDigits(text, start);
  if (point === start) return false;
  if (point === text.length) return true;
  return text.charCodeAt(point) === 46 && point + 1 < text.length && skipDigits(text, point + 1) === text.length;
}

/**
 * Rewrites a number in the form `-123.45e6`, where only the whole part is required. With a `currency`, the text may
 * contain that symbol, and commas that are clearly thousands separators.
 */
export function readNumber(sent: unknown, format?: NumberFormat, currency?: string): string | Failure {
  let text = normalize(sent);
  if (text !== '' && text !== sent && mixesDigits(sent as string)) return NOT_A_NUMBER;
  let startsWithCurrency = false;
  if (currency !== undefined) {
    const signs = /^[+-]/.test(text) ? 1 : 0;
    startsWithCurrency = text.startsWith(currency, signs);
    if (startsWithCurrency) text = text.slice(0, signs) + text.slice(signs + currency.length).trimStart();
    // A symbol at the end does not make the commas thousands separators: in "1,859 €", the comma is the decimal mark.
    else if (text.endsWith(currency)) text = text.slice(0, -currency.length).trimEnd();
  }

  const [, sign, body, exponent = ''] =
    /^([+-]?)([^e]*)(e[+-]?\d+)?$/.exec(withPlainApostrophes(text).toLowerCase()) ?? [];
  if (body === undefined || !/\d/.test(body)) return NOT_A_NUMBER;
  const grouped = currency !== undefined && (startsWithCurrency || /,.*[,.]/.test(body));
  const isArabic = ARABIC_MARK.test(body) && !ARABIC_MARK.test(`${format?.group}${format?.decimal}`);
  const { group, decimal } = isArabic ? ARABIC : (format ?? (grouped ? COMMA_GROUPS : POINT_ONLY));
  // `shape` is the whole part with a comma for each group mark, and `digits` is the same without them.
  let [digits, shape, fraction] = ['', '', ''];
  let [decimalMarks, isAmbiguous, hasOtherMark] = [0, false, false];
  for (const char of body) {
    if (char >= '0' && char <= '9') {
      if (decimalMarks > 0) fraction += char;
      else [digits, shape] = [digits + char, shape + char];
    } else if (char === decimal) decimalMarks++;
    else if (char === group || char === ',' || char === '.') {
      hasOtherMark = true;
      isAmbiguous ||= char !== group || decimalMarks > 0;
      shape += ',';
    } else return NOT_A_NUMBER;
  }
  if (decimalMarks > 1) return decimal === '.' && !hasOtherMark ? NOT_A_NUMBER : AMBIGUOUS;
  if (isAmbiguous || (hasOtherMark && !THOUSANDS.test(shape) && !(format && LAKHS.test(shape)))) return AMBIGUOUS;
  return (sign === '-' ? sign : '') + (digits || '0') + (fraction && `.${fraction}`) + exponent;
}

/** Rewrites a whole number as digits, with any minus. A fraction of zeros is dropped. */
export function readWholeNumber(sent: unknown, format?: NumberFormat): string | Failure {
  const text = readNumber(sent, format);
  return typeof text === 'string' ? (/^(-?\d+)(?:\.0+)?$/.exec(text)?.[1] ?? NOT_AN_INTEGER) : text;
}

/** The exact value of a number from JSON text or from `readNumber`, unless it is too large or too small. */
export function exactNumber(text: string | Failure): ExactNumber | undefined {
  const number = typeof text === 'string' ? new ExactNumber(text) : undefined;
  return number && Math.abs(number.e) <= LARGEST_EXPONENT ? number : undefined;
}

/** Why a JavaScript number is not a safe integer. */
export function whyNotSafe(value: number): Failure {
  if (!Number.isFinite(value)) return NOT_A_NUMBER;
  return Number.isInteger(value) ? OUT_OF_RANGE : NOT_AN_INTEGER;
}

/** Whether a value is a whole number past the safe range, whose last digits may not be the ones that were sent. */
export function mayBeRounded(value: unknown): boolean {
  return Number.isInteger(value) && !Number.isSafeInteger(value);
}

const NOT_AS_TEXT = new Failure('not_a_number', undefined, { wordedAs: 'not_a_number_as_text' });

/** Wraps the reader of a number whose JSON form is text. Under `strict`, a JSON number gets a message that says so. */
export function onlyAsText<T>(read: (sent: unknown) => T, isStrict: unknown): (sent: unknown) => T | Failure {
  return isStrict === true ? (sent) => (typeof sent === 'number' ? NOT_AS_TEXT : read(sent)) : read;
}
