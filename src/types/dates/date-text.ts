import { DAY, type DateOrder, midnight } from './calendar';

const MONTHS = 'january february march april may june july august september october november december';
const WEEKDAYS = 'sunday monday tuesday wednesday thursday friday saturday';
const LONGER_ABBREVIATION = /^(?:sept|tues|weds|thurs?)$/;
const WEEKDAY_OF_DAY_ZERO = 4;

const YEAR_LAST = /^(\d\d?)([-/]|\. ?)(\d\d?)\2(\d{4})$/;
const FORMATS = [
  /^(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)$/,
  /^(?<year>\d{4})([-/]|\. ?)(?<month>\d\d?)\2(?<day>\d\d?)\.?$/,
  /^(?<year>\d{4})年 ?(?<month>\d\d?)月 ?(?<day>\d\d?)日$/,
  /^(?<year>\d{4})[-/ ](?<month>[a-z]+)\.?[-/ ](?<day>\d\d?)(?<suffix>[a-z]{2})?$/,
  /^(?<month>[a-z]+)\.?[-/ ]?(?<day>\d\d?)(?<suffix>[a-z]{2})?(?: ?, ?|[-/ ])(?<year>\d{4})$/,
  /^(?<day>\d\d?)(?:(?<suffix>st|nd|rd|th)|\.)?(?: of |[-/ ])?(?<month>[a-z]+)\.?,?[-/ ]?(?<year>\d{4})$/,
];

function indexAmong(names: string, word: string): number {
  const short = LONGER_ABBREVIATION.test(word) ? word.slice(0, 3) : word;
  return names.split(' ').findIndex((name) => name === word || name.slice(0, 3) === short);
}

/** The month, counting from 1, of a number or an English name in lower case. It is 0 for any other word. */
export function monthOf(word: string): number {
  return /^\d\d?$/.test(word) ? Number(word) : indexAmong(MONTHS, word) + 1;
}

function ordinalSuffix(day: number): string {
  return (day < 11 || day > 13 ? ['th', 'st', 'nd', 'rd'][day % 10] : undefined) ?? 'th';
}

function candidates(text: string, order: DateOrder | undefined): number[] {
  const yearLast = YEAR_LAST.exec(text);
  if (yearLast) {
    const [, first, , second, year] = yearLast.map(Number);
    const dayFirst = midnight(year, second, first);
    const monthFirst = midnight(year, first, second);
    if (order === 'DMY' || first === second) return [dayFirst];
    return order === 'MDY' ? [monthFirst] : [dayFirst, monthFirst];
  }
  for (const format of FORMATS) {
    const parts = format.exec(text)?.groups;
    if (!parts) continue;
    const day = Number(parts.day);
    // "2st" is refused, because it could be a typo for the 1st, the 2nd or the 21st.
    if (parts.suffix && parts.suffix !== ordinalSuffix(day)) break;
    return [midnight(Number(parts.year), monthOf(parts.month), day)];
  }
  return [];
}

/** The days, as UTC midnights, that a normalized, lower-case text can mean. There are none, one or two. */
export function readDays(text: string, order: DateOrder | undefined): number[] {
  const [prefix = '', word = ''] = /^([a-z]+)\.?(?:, ?| )/.exec(text) ?? [];
  const weekday = word ? indexAmong(WEEKDAYS, word) : -1;
  if (weekday < 0) return candidates(text, order).filter(Number.isFinite);
  return candidates(text.slice(prefix.length), order).filter(
    (day) => (day / DAY + WEEKDAY_OF_DAY_ZERO - weekday) % 7 === 0,
  );
}
