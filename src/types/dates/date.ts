import { Failure } from '../../core/base/failure';
import { instantOf } from '../../core/base/order';
import { DAY, isDate, isInRange, leadingIsoDay, YEAR_PATTERN } from './calendar';
import { choice } from '../choice';
import { isEmptyMoment, type Moment, readMoment } from './moment';
import type { ParamType } from '../../core/plan/type';
import { checkZone, type Zone } from './zone';

const NOT_A_DATE = new Failure('not_a_date');

function readOwn(sent: unknown): Date | Failure {
  let day = NaN;
  if (typeof sent !== 'string') day = Math.floor(instantOf(sent) / DAY) * DAY;
  else if (sent.length === 10) day = leadingIsoDay(sent);
  return dateAt(day);
}

function dateAt(day: number): Date | Failure {
  return isInRange(day) ? new Date(day) : NOT_A_DATE;
}

/** Writes `YYYY-MM-DD`. `toISOString` takes three times as long. */
function isoDay(date: Date): string {
  const pad = (number: number, length = 2): string => `${number}`.padStart(length, '0');
  return `${pad(date.getUTCFullYear(), 4)}-${pad(date.getUTCMonth() + 1)}-${pad(date.getUTCDate())}`;
}

/** The day as written, or for an instant its day in the field's zone. */
function dayOf({ day, time = 0, offset }: Moment, zone: Zone | undefined): number {
  if (zone === undefined || offset === undefined) return day;
  const instant = day + time - offset;
  return Math.floor((instant + zone(instant)) / DAY) * DAY;
}

/** A day of the calendar, held as a `Date` at its UTC midnight. */
export const dateType: ParamType<Date> = {
  name: 'date',
  options: ['dateOrder', 'timeZone'],
  // A class's `timeZone` applies only to datetimes. A date that is sent with an offset stays the day that is written.
  unsharedOptions: ['timeZone'],
  sample: () => '12 Dec 1923',
  prepare(options) {
    const order = choice(options, 'dateOrder', ['DMY', 'MDY']);
    const zone = options.timeZone === undefined ? undefined : checkZone(options.timeZone);
    const read = (sent: unknown): Date | Failure => {
      const plain = readOwn(sent);
      if (plain !== NOT_A_DATE) return plain;
      const moment = readMoment(sent, order, zone) ?? NOT_A_DATE;
      return moment instanceof Failure ? moment : dateAt(dayOf(moment, zone));
    };
    const coerces = options.coerce !== false;
    return {
      isComparable: true,
      isOrdered: true,
      hasParts: true,
      hasDateParts: true,
      takesObject: true,
      read: coerces ? read : readOwn,
      holds: isDate,
      refusal: NOT_A_DATE,
      keepsOwn: false,
      isAbsent: coerces ? isEmptyMoment : undefined,
      losesPartOf: (value) => Boolean(instantOf(value) % DAY),
      toJSON: isoDay,
      jsonSchema: (io) => ({ type: 'string', format: 'date', ...(io === 'input' && { pattern: YEAR_PATTERN }) }),
    };
  },
};
