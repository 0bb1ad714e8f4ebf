import { Failure } from '../../core/base/failure';
import { isBlank } from '../../core/base/blank';
import { type DateOrder, midnight } from './calendar';
import { readClock, sinceMidnight } from './clock';
import { monthOf, readDays } from './date-text';
import { type Fields, isRecord, own } from '../../core/base/records';
import { normalize } from '../normalize';
import { readOffsetText } from './offset-text';
import type { Zone } from './zone';

/** A date as it was written, in milliseconds. */
export interface Moment {
  /** The day's midnight in UTC. */
  readonly day: number;
  /** The time since midnight, if one was written. */
  readonly time?: number;
  /** The offset from UTC, if one was written. */
  readonly offset?: number;
}

const AMBIGUOUS = new Failure('ambiguous_date');
const PARTS = ['year', 'month', 'day', 'hour', 'minute', 'second'];

// 20240601T093000Z
const COMPACT = /^(\d{8}t\d\d)(\d\d)(\d\d)?(?![\d:])/;
// Sat Jun 1 09:30:00 2024, as C and Java write it, with a zone before or after the year.
const YEAR_AFTER_TIME =
  /^([a-z][a-z., ]+ \d\d?) (\d\d?:[\d:]+(?: [ap]m)?(?: [a-z]+| (?:gmt|utc)?[+-][\d:]+| (?:gmt|utc) \d\d:\d\d)?) (\d{4})(?= |$)/;
const DATE_THEN_TIME = /^(.*?[\d.日])(?:t|,? (?:at |- )?|,)(\d\d?(?:(?::[\d:.,]*\d)? ?[ap]\.? ?m\.?|:[\d:.,]*\d))(.*)$/;

function readText(sent: string, order: DateOrder | undefined, zone: Zone | undefined): Moment | Failure | undefined {
  const text = normalize(sent)
    .toLowerCase()
    .replace(COMPACT, (_, start: string, minute: string, second?: string) =>
      second ? `${start}:${minute}:${second}` : `${start}:${minute}`,
    )
    .replace(YEAR_AFTER_TIME, '$1 $3 $2');
  const [, dateText = text, clockText, rest] = DATE_THEN_TIME.exec(text) ?? [];
  const clock = clockText ? readClock(clockText) : undefined;
  if (clockText && !clock) return undefined;
  const days = readDays(dateText, order);
  if (days.length === 0) return undefined;
  const [day] = days;
  const time = clock && sinceMidnight(clock);
  const offset = rest ? readOffsetText(rest, { local: day + (time ?? 0), dateText, clockText }, zone) : undefined;
  if (Number.isNaN(offset)) return undefined;
  return days.length > 1 ? AMBIGUOUS : { day, time, offset };
}

function isEmpty(part: unknown): boolean {
  return part === undefined || part === null || isBlank(part);
}

function hasOnlyParts(sent: unknown): sent is Fields {
  return isRecord(sent) && Object.keys(sent).every((key) => PARTS.includes(key) || sent[key] === undefined);
}

function readParts(sent: Fields): Moment | undefined {
  const [year, month, day, hour, minute, second] = PARTS.map((name) => {
    const part = own(sent, name);
    if (isEmpty(part)) return '';
    return typeof part === 'number' ? String(part) : normalize(part).toLowerCase() || '?';
  });
  if (!/^\d{4}$/.test(year) || !/^\d\d?$/.test(day)) return undefined;
  const start = midnight(Number(year), monthOf(month), Number(day));
  if (Number.isNaN(start)) return undefined;
  if (hour + minute + second === '') return { day: start };
  if (![hour, minute, second || '0'].every((part) => /^\d\d?$/.test(part))) return undefined;
  const clock = readClock(`${hour}:${minute.padStart(2, '0')}:${second.padStart(2, '0')}`);
  return clock && { day: start, time: sinceMidnight(clock) };
}

/** Reads a date with any time and offset, from text or from `{ year, month, day }`. It fails if it has two meanings. */
export function readMoment(
  sent: unknown,
  order: DateOrder | undefined,
  zone: Zone | undefined,
): Moment | Failure | undefined {
  if (typeof sent === 'string') return readText(sent, order, zone);
  return hasOnlyParts(sent) ? readParts(sent) : undefined;
}

/** Whether a value is a form's date inputs, all left empty. */
export function isEmptyMoment(sent: unknown): boolean {
  if (!hasOnlyParts(sent)) return false;
  const parts = Object.values(sent);
  return parts.length > 0 && parts.every(isEmpty);
}
