import type { Failure } from '../../core/base/failure';
import { checkNumberFormat, NOT_A_NUMBER, NUMBER, OUT_OF_RANGE, readWholeNumber, whyNotSafe } from './number-text';
import type { ParamType } from '../../core/plan/type';

const ALWAYS_SAFE_DIGITS = 15;

/** The value of a short run of ASCII digits, or -1. */
function plainDigits(text: string): number {
  if (text === '' || text.length > ALWAYS_SAFE_DIGITS) return -1;
  let value = 0;
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) return -1;
    value = value * 10 + digit;
  }
  return value;
}

function readOwn(sent: unknown): number | Failure {
  if (typeof sent !== 'number') return NOT_A_NUMBER;
  return Number.isSafeInteger(sent) ? sent : whyNotSafe(sent);
}

function narrow(whole: string | bigint | Failure): number | Failure {
  if (typeof whole === 'object') return whole;
  // Adding zero turns -0 into 0.
  const value = Number(whole) + 0;
  return Number.isSafeInteger(value) ? value : OUT_OF_RANGE;
}

/** A whole number in the safe range. */
export const integerType: ParamType<number> = {
  name: 'integer',
  options: ['numberFormat'],
  sample: () => '42',
  prepare(options) {
    const format = checkNumberFormat(options.numberFormat);
    const read = (sent: unknown): number | Failure => {
      if (typeof sent !== 'string') return typeof sent === 'bigint' ? narrow(sent) : readOwn(sent);
      const plain = plainDigits(sent);
      return plain >= 0 ? plain : narrow(readWholeNumber(sent, format));
    };
    return {
      isWhole: true,
      isPrimitive: true,
      read: options.coerce === false ? readOwn : read,
      holds: Number.isSafeInteger,
      toJSON: (value) => value,
      jsonSchema: (io) =>
        io === 'input'
          ? { type: 'integer', minimum: Number.MIN_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER }
          : { type: 'integer' },
      ...NUMBER,
    };
  },
};
