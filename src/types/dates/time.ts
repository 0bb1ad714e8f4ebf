import { Failure } from '../../core/base/failure';
import { readClock } from './clock';
import { LONGEST_TEXT, normalize } from '../normalize';
import type { ParamType } from '../../core/plan/type';

const NOT_A_TIME = new Failure('not_a_time');
// The time format of JSON Schema demands an offset, so a pattern stands in for it.
const TIME = /^([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](\.[0-9]+)?$/;

function holds(value: unknown): value is string {
  return typeof value === 'string' && value.length <= LONGEST_TEXT && TIME.test(value);
}

// Trailing zeros are removed from the fraction, so that equal times are equal strings, and times sort as strings do.
function readOwn(sent: unknown): string | Failure {
  if (!holds(sent)) return NOT_A_TIME;
  let end = sent.length;
  while (end > 8 && (sent[end - 1] === '0' || end === 9)) end--;
  return sent.slice(0, end);
}

function read(sent: unknown): string | Failure {
  if (holds(sent)) return readOwn(sent);
  const clock = readClock(normalize(sent).toLowerCase());
  if (!clock) return NOT_A_TIME;
  const text = [clock.hour, clock.minute, clock.second].map((part) => String(part).padStart(2, '0')).join(':');
  return readOwn(clock.fraction ? `${text}.${clock.fraction}` : text);
}

/** A time of day with no zone, held as `HH:MM:SS` and any fraction. */
export const timeType: ParamType<string> = {
  name: 'time',
  options: [],
  sample: () => '2:30 pm',
  prepare: ({ coerce }) => ({
    isComparable: true,
    isOrdered: true,
    mirrorsJson: true,
    textTransforms: 'afterRead',
    read: coerce === false ? readOwn : read,
    holds,
    refusal: NOT_A_TIME,
    keepsOwn: false,
    toJSON: (value) => value,
    jsonSchema: (io) => ({ type: 'string', pattern: TIME.source, ...(io === 'input' && { maxLength: LONGEST_TEXT }) }),
  }),
};
