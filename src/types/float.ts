import type { Failure } from '../errors/failure';
import { checkNumberFormat, isPlainNumber, NOT_A_NUMBER, OUT_OF_RANGE, readNumber } from './number-text';
import type { ParamType } from './type';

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
  prepare(options) {
    const format = checkNumberFormat(options.numberFormat);
    const takesPoint = format === undefined || format.decimal === '.';
    const read = (sent: unknown): number | Failure => {
      if (typeof sent !== 'string') return typeof sent === 'bigint' ? narrow(sent) : readOwn(sent);
      return narrow(takesPoint && isPlainNumber(sent) ? sent : readNumber(sent, format));
    };
    return {
      read: options.coerce === false ? readOwn : read,
      holds: Number.isFinite,
      refusal: NOT_A_NUMBER,
      keepsOwn: true,
      toJSON: (value) => value,
      jsonSchema: () => ({ type: 'number' }),
    };
  },
};
