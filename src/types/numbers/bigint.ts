import type { Failure } from '../../core/base/failure';
import { decimalsOf, plainText } from '../../core/base/order';
import {
  checkNumberFormat,
  exactNumber,
  isPlainNumber,
  NOT_A_NUMBER,
  NUMBER,
  onlyAsText,
  NOT_AN_INTEGER,
  OUT_OF_RANGE,
  readWholeNumber,
  whyNotSafe,
} from './number-text';
import { LONGEST_TEXT } from '../normalize';
import type { ParamType } from '../../core/plan/type';

function readOwn(sent: unknown): bigint | Failure {
  if (typeof sent === 'bigint') return sent;
  if (typeof sent !== 'string' || !isPlainNumber(sent)) return NOT_A_NUMBER;
  return sent.includes('.') ? NOT_AN_INTEGER : BigInt(sent);
}

/** The most zeros that an exponent may stand for, so that five bytes of JSON do not become a thousand digits. */
const MAX_IMPLIED_ZEROS = 100;

function readDigits(digits: string): bigint | Failure {
  const exact = digits.length > LONGEST_TEXT ? undefined : exactNumber(digits);
  if (exact === undefined) return OUT_OF_RANGE;
  if (decimalsOf(exact) > 0) return NOT_AN_INTEGER;
  return exact.e > digits.length + MAX_IMPLIED_ZEROS ? OUT_OF_RANGE : BigInt(plainText(exact));
}

/** A whole number of any size. Its JSON form is text, as a JSON number would lose digits. */
export const bigintType: ParamType<bigint> = {
  name: 'bigint',
  options: ['numberFormat'],
  sample: () => ' 42',
  prepare(options) {
    const format = checkNumberFormat(options.numberFormat);
    const read = (sent: unknown): bigint | Failure => {
      if (typeof sent === 'number') return Number.isSafeInteger(sent) ? BigInt(sent) : whyNotSafe(sent);
      const plain = readOwn(sent);
      if (typeof plain === 'bigint') return plain;
      const digits = readWholeNumber(sent, format);
      return typeof digits === 'string' ? BigInt(digits) : digits;
    };
    return {
      isWhole: true,
      read: options.coerce === false ? onlyAsText(readOwn, options.strict) : read,
      readDigits: options.coerce === false ? undefined : readDigits,
      holds: (value) => typeof value === 'bigint',
      toJSON: String,
      jsonSchema: (io) => ({
        type: 'string',
        pattern: '^-?[0-9]+$',
        ...(io === 'input' && { maxLength: LONGEST_TEXT }),
      }),
      ...NUMBER,
    };
  },
};
