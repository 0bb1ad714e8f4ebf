import type { Failure } from '../../../base/failure';
import {
  checkNumberFormat,
  isPlainNumber,
  NOT_A_NUMBER,
  NOT_AN_INTEGER,
  readWholeNumber,
  whyNotSafe,
} from './number-text';
import { LONGEST_TEXT } from '../spelling';
import type { ParamType } from '../../type';

function readOwn(sent: unknown): bigint | Failure {
  if (typeof sent === 'bigint') return sent;
  if (typeof sent !== 'string' || !isPlainNumber(sent)) return NOT_A_NUMBER;
  return sent.includes('.') ? NOT_AN_INTEGER : BigInt(sent);
}

/** A whole number of any size. Its JSON form is text, as a JSON number would lose digits. */
export const bigintType: ParamType<bigint> = {
  name: 'bigint',
  options: ['numberFormat'],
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
      read: options.coerce === false ? readOwn : read,
      holds: (value) => typeof value === 'bigint',
      refusal: NOT_A_NUMBER,
      keepsOwn: true,
      toJSON: String,
      jsonSchema: (io) => ({
        type: 'string',
        pattern: '^-?[0-9]+$',
        ...(io === 'input' && { maxLength: LONGEST_TEXT }),
      }),
    };
  },
};
