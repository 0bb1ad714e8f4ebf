import { Failure } from '../../core/base/failure';
import { instantOf } from '../../core/base/order';
import { DAY, END_OF_YEAR_9999, isDate, isInRange, leadingIsoDay, START_OF_YEAR_1, YEAR_PATTERN } from './calendar';
import { choice } from '../choice';
import { isEmptyMoment, type Moment, readMoment } from './moment';
import { LONGEST_TEXT, skipDigits, normalize, twoDigits } from '../normalize';
import type { JsonSchema, ParamType } from '../../core/plan/type';
import { checkZone, instantIn, startOfDayIn, type Zone } from './zone';

const NOT_A_DATETIME = new Failure('not_a_datetime');
// JSON Schema validators' date-time format also allows a space for the T, a leap second and an offset with no colon.
// This pattern refuses those.
const PATTERN = `${YEAR_PATTERN}[0-9-]+[Tt]([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9.]+([Zz]|[+-][0-9]{2}:[0-9]{2})$`;

/** The minutes in the `HH:MM` at a position, or `NaN`. */
function minutesAt(text: string, at: number): number {
  const hours = twoDigits(text, at);
  const minutes = twoDigits(text, at + 3);
  return hours < 24 && minutes < 60 && text[at + 2] === ':' ? hours * 60 + minutes : NaN;
}

/** The minutes ahead of UTC in the `Z` or `+HH:MM` that ends a text, or `NaN`. */
function offsetAt(text: string, at: number): number {
  const sign = text[at];
  if (text.length === at + 1) return sign === 'Z' || sign === 'z' ? 0 : NaN;
  if (text.length !== at + 6) return NaN;
  return sign === '+' ? minutesAt(text, at + 1) : sign === '-' ? -minutesAt(text, at + 1) : NaN;
}

function readRfc3339(text: string): number {
  if (text.length < 20 || text.length > LONGEST_TEXT) return NaN;
  const seconds = twoDigits(text, 17);
  if ((text[10] !== 'T' && text[10] !== 't') || text[16] !== ':' || seconds > 59) return NaN;
  let end = 19;
  let milliseconds = 0;
  if (text[end] === '.') {
    end = skipDigits(text, 20);
    if (end === 20) return NaN;
    for (let at = 20; at < 23; at++) milliseconds = milliseconds * 10 + (at < end ? text.charCodeAt(at) - 48 : 0);
  }
  return leadingIsoDay(text) + (minutesAt(text, 11) - offsetAt(text, end)) * 60_000 + seconds * 1000 + milliseconds;
}

function dateAt(instant: number): Date | Failure {
  return isInRange(instant) ? new Date(instant) : NOT_A_DATETIME;
}

function readOwn(sent: unknown): Date | Failure {
  return dateAt(typeof sent === 'string' ? readRfc3339(sent) : instantOf(sent));
}

/** The fast path for ISO text with no offset, which a `datetime-local` input sends. */
function readLocalIso(sent: unknown): Moment | undefined {
  const local = typeof sent === 'string' ? readRfc3339(sent + (sent.length === 16 ? ':00Z' : 'Z')) : NaN;
  const day = Math.floor(local / DAY) * DAY;
  return Number.isNaN(local) ? undefined : { day, time: local - day };
}

type EpochUnit = 'seconds' | 'milliseconds';

function readEpoch(sent: unknown, unit: EpochUnit): number | undefined {
  if (Number.isSafeInteger(sent)) return (sent as number) * (unit === 'seconds' ? 1000 : 1);
  const text = typeof sent === 'number' ? sent.toFixed(6) : typeof sent === 'bigint' ? String(sent) : normalize(sent);
  // The point is moved in the text, because 1.001 * 1000 is less than 1001 in floating point.
  return /^[+-]?\d+(?:\.\d+)?$/.test(text) ? Math.floor(Number(unit === 'seconds' ? `${text}e3` : text)) : undefined;
}

function epochSchema(unit: EpochUnit): JsonSchema {
  const milliseconds = unit === 'seconds' ? 1000 : 1;
  return {
    type: 'number',
    minimum: START_OF_YEAR_1 / milliseconds,
    exclusiveMaximum: (END_OF_YEAR_9999 + 1) / milliseconds,
  };
}

/** The instant of a moment, or `NaN` if the zone's clocks skip it. */
function instantOfMoment({ day, time, offset }: Moment, zone: Zone): number {
  if (time === undefined) return startOfDayIn(zone, day);
  return offset === undefined ? instantIn(zone, day + time) : day + time - offset;
}

/** An instant. */
export const datetimeType: ParamType<Date> = {
  name: 'datetime',
  options: ['dateOrder', 'timeZone', 'epoch'],
  sample: () => '12 Dec 1923 14:30',
  prepare(options) {
    const order = choice(options, 'dateOrder', ['DMY', 'MDY']);
    const epoch = choice(options, 'epoch', ['seconds', 'milliseconds']);
    const zone = checkZone(options.timeZone);
    const skipped = new Failure('not_a_datetime', undefined, {
      wordedAs: 'not_a_datetime_skipped',
      onRequest: () => ({ timeZone: options.timeZone as string }),
    });
    const read = (sent: unknown): Date | Failure => {
      const plain = readOwn(sent);
      if (plain !== NOT_A_DATETIME) return plain;
      const fromEpoch = epoch && readEpoch(sent, epoch);
      if (fromEpoch !== undefined) return dateAt(fromEpoch);
      const moment = readLocalIso(sent) ?? readMoment(sent, order, zone) ?? NOT_A_DATETIME;
      if (moment instanceof Failure) return moment;
      const instant = instantOfMoment(moment, zone);
      return Number.isNaN(instant) ? skipped : dateAt(instant);
    };
    const coerces = options.coerce !== false;
    // A field that declares `epoch` is meant to be sent numbers, so `strict` does not count them as coerced.
    const strictEpoch = options.strict === true ? epoch : undefined;
    const readNumberOrOwn = (sent: unknown): Date | Failure => (typeof sent === 'number' ? read(sent) : readOwn(sent));
    return {
      isComparable: true,
      isOrdered: true,
      hasParts: true,
      hasDateParts: true,
      read: coerces ? read : strictEpoch ? readNumberOrOwn : readOwn,
      holds: isDate,
      refusal: NOT_A_DATETIME,
      keepsOwn: false,
      isAbsent: coerces ? isEmptyMoment : undefined,
      toJSON: (value) => value.toISOString(),
      jsonSchema(io) {
        const text = {
          type: 'string',
          format: 'date-time',
          ...(io === 'input' && { pattern: PATTERN, maxLength: LONGEST_TEXT }),
        };
        return strictEpoch && io === 'input' ? { anyOf: [text, epochSchema(strictEpoch)] } : text;
      },
    };
  },
};
