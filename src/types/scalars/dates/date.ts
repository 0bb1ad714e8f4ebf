import { Failure } from '../../../base/failure';
import { DAY, instantOf, isDate, isInRange, leadingIsoDay, YEAR_PATTERN } from './calendar';
import { choice } from '../choice';
import { isEmptyMoment, readMoment } from './moment';
import type { ParamType } from '../../type';

const NOT_A_DATE = new Failure('not_a_date');

function readOwn(sent: unknown): Date | Failure {
  let day = NaN;
  if (typeof sent !== 'string') day = Math.floor(instantOf(sent) / DAY) * DAY;
  else if (sent.length === 10) day = leadingIsoDay(sent);
  return isInRange(day) ? new Date(day) : NOT_A_DATE;
}

/** A day of the calendar, held as a `Date` at its UTC midnight. */
export const dateType: ParamType<Date> = {
  name: 'date',
  options: ['dateOrder'],
  prepare(options) {
    const order = choice(options, 'dateOrder', ['DMY', 'MDY']);
    const read = (sent: unknown): Date | Failure => {
      const plain = readOwn(sent);
      if (plain !== NOT_A_DATE) return plain;
      const moment = readMoment(sent, order) ?? NOT_A_DATE;
      return moment instanceof Failure ? moment : new Date(moment.day);
    };
    const coerces = options.coerce !== false;
    return {
      read: coerces ? read : readOwn,
      holds: isDate,
      refusal: NOT_A_DATE,
      keepsOwn: false,
      isAbsent: coerces ? isEmptyMoment : undefined,
      toJSON: (value) => value.toISOString().slice(0, 10),
      jsonSchema: (io) => ({ type: 'string', format: 'date', ...(io === 'input' && { pattern: YEAR_PATTERN }) }),
    };
  },
};
