import { Failure } from '../../../base/failure';
import { isBlank } from '../../../base/blank';
import { type DateOrder, midnight } from './calendar';
import { readClock, sinceMidnight } from './clock';
import { monthOf, readDays } from './date-text';
import { type Fields, isRecord, own } from '../../../base/records';
import { tidy } from '../spelling';
import { readOffset } from './zone';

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
// Sat Jun 1 09:30:00 2024, as C writes it, with a zone before or after the year.
const YEAR_AFTER_TIME = /^([a-z][a-z., ]+ \d\d?) (\d\d?:[\d:]+(?: [ap]m)?(?: [a-z]+| [+-]\d+)?) (\d{4})(?= |$)/;
const DATE_THEN_TIME = /^(.*?[\d.日])(?:t|,? (?:at |- )?|,)(\d\d?(?:(?::[\d:.,]*\d)? ?[ap]\.? ?m\.?|:[\d:.,]*\d))(.*)$/;
// (Central European Summer Time) or [Europe/Berlin], which only repeat the offset before them.
const ZONE_REMARK = / ?(?:\([^()]*\)|\[[^[\]]*\])$/;
// A query decodes + as a space. No zone is more than 14 hours ahead, so a stray year is not taken for an offset.
const LOST_PLUS = /^( ?(?:gmt|utc))? ((?:0\d|1[0-4])(:?\d\d)?)$/;

function offsetAfter(date: string, clock: string, rest: string): number {
  const zone = rest.replace(ZONE_REMARK, '');
  const [, name, digits, minutes] = LOST_PLUS.exec(zone) ?? [];
  if (digits === undefined) return readOffset(zone.trim());
  // Only a program's spelling has lost its plus. In a person's, "9:30 10:30" is a span of time.
  const byProgram = /^\d\d:\d\d:[\d.,]+$/.test(clock) || (minutes && /^\d\d:\d\d$/.test(clock) && /^\d{4}/.test(date));
  return name || byProgram ? readOffset(`+${digits}`) : NaN;
}

function readText(sent: string, order: DateOrder | undefined): Moment | Failure | undefined {
  const text = tidy(sent)
    .toLowerCase()
    .replace(COMPACT, (_, start: string, minute: string, second?: string) =>
      second ? `${start}:${minute}:${second}` : `${start}:${minute}`,
    )
    .replace(YEAR_AFTER_TIME, '$1 $3 $2');
  const [, date = text, clockText, rest] = DATE_THEN_TIME.exec(text) ?? [];
  const clock = clockText ? readClock(clockText) : undefined;
  const offset = rest ? offsetAfter(date, clockText, rest) : undefined;
  if ((clockText && !clock) || Number.isNaN(offset)) return undefined;
  const days = readDays(date, order);
  if (days.length === 0) return undefined;
  return days.length > 1 ? AMBIGUOUS : { day: days[0], time: clock && sinceMidnight(clock), offset };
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
    return typeof part === 'number' ? String(part) : tidy(part).toLowerCase() || '?';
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
export function readMoment(sent: unknown, order: DateOrder | undefined): Moment | Failure | undefined {
  if (typeof sent === 'string') return readText(sent, order);
  return hasOnlyParts(sent) ? readParts(sent) : undefined;
}

/** Whether a value is a form's date boxes, all left empty. */
export function isEmptyMoment(sent: unknown): boolean {
  if (!hasOnlyParts(sent)) return false;
  const parts = Object.values(sent);
  return parts.length > 0 && parts.every(isEmpty);
}
