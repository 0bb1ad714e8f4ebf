import type { Failure } from '../../core/base/failure';
import {
  checkNumberFormat,
  isPlainNumber,
  NOT_A_NUMBER,
  NUMBER,
  OUT_OF_RANGE,
  readNumber,
  sampleFraction,
} from './number-text';
import { unsplitNumber } from './number-list';
import type { ParamType } from '../../core/plan/type';

const ALWAYS_EXACT_DIGITS = 15;

/** The value of a short text like `-1.5`, or `NaN`. Both sides of the division are exact, so it rounds as `Number` does. */
function shortNumber(text: string): number {
  if (text.length > ALWAYS_EXACT_DIGITS) return NaN;
  const start = text.charCodeAt(0) === 45 ? 1 : 0;
  let digits = 0;
  let divisor = 0;
  for (let at = start; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= 48 && code <= 57) {
      digits = digits * 10 + (code - 48);
      divisor *= 10;
    } else if (code === 46 && divisor === 0 && at > start) divisor = 1;
    else return NaN;
  }
  return text.length === start ? NaN : (start === 1 ? 0 - digits : digits) / (divisor || 1);
}

function readOwn(sent: unknown): number | Failure {
  return Number.isFinite(sent) ? (sent as number) : NOT_A_NUMBER;
}

function narrow(number: string | bigint | Failure): number | Failure {
  if (typeof number === 'object') return number;
  // Adding zero turns -0, which JSON cannot write, into 0.
  const value = Number(number) + 0;
  return Number.isFinite(value) ? value : OUT_OF_RANGE;
}

/** A finite number. */
export const floatType: ParamType<number> = {
  name: 'float',
  options: ['numberFormat'],
  sample: sampleFraction,
  prepare(options) {
    const format = checkNumberFormat(options.numberFormat);
    const takesPoint = format === undefined || format.decimal === '.';
    const read = (sent: unknown): number | Failure => {
      if (typeof sent !== 'string') return typeof sent === 'bigint' ? narrow(sent) : readOwn(sent);
      const short = takesPoint ? shortNumber(sent) : NaN;
      if (!Number.isNaN(short)) return short;
      return narrow(takesPoint && isPlainNumber(sent) ? sent : readNumber(sent, format));
    };
    return {
      isPrimitive: true,
      read: options.coerce === false ? readOwn : read,
      unsplit: unsplitNumber(format),
      holds: Number.isFinite,
      toJSON: (value) => value,
      jsonSchema: () => ({ type: 'number' }),
      ...NUMBER,
    };
  },
};
