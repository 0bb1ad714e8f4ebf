import { instantOf } from '../../core/base/order';
import { twoDigits } from '../normalize';

// Here, days and instants are milliseconds since 1970. An invalid date is NaN.

/** The length of a day in milliseconds. */
export const DAY = 86_400_000;

/** Which of the first two numbers in `03/04/2020` is the day. */
export type DateOrder = 'DMY' | 'MDY';

/** Refuses the year 0000, which the date formats of JSON Schema allow. */
export const YEAR_PATTERN = '^[0-9]{0,3}[1-9]';

/** The first instant that a date or a datetime may be. */
export const START_OF_YEAR_1 = -62_135_596_800_000;
/** The last instant that a date or a datetime may be. */
export const END_OF_YEAR_9999 = 253_402_300_799_999;
const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];

/** Whether an instant is in the years 0001 to 9999. */
export function isInRange(instant: number): boolean {
  return instant >= START_OF_YEAR_1 && instant <= END_OF_YEAR_9999;
}

/** Whether a value is a `Date` in the years 0001 to 9999. */
export function isDate(value: unknown): boolean {
  return isInRange(instantOf(value));
}

/** The UTC midnight of a day. `Date.UTC` would read February 30 as a day in March, and the year 80 as 1980. */
export function midnight(year: number, month: number, day: number): number {
  if (!(year >= 1 && month >= 1 && month <= 12 && day >= 1)) return NaN;
  const leapDay = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 1 : 0;
  const first = DAYS_BEFORE_MONTH[month - 1] + (month > 2 ? leapDay : 0);
  if (first + day > DAYS_BEFORE_MONTH[month] + (month > 1 ? leapDay : 0)) return NaN;
  const past = year - 1;
  const leapDays = (past >> 2) - ((past / 100) | 0) + ((past / 400) | 0);
  return START_OF_YEAR_1 + (past * 365 + leapDays + first + day - 1) * DAY;
}

/** The day of the `YYYY-MM-DD` that a text starts with. */
export function leadingIsoDay(text: string): number {
  if (text.charCodeAt(4) !== 45 || text.charCodeAt(7) !== 45) return NaN;
  return midnight(twoDigits(text, 0) * 100 + twoDigits(text, 2), twoDigits(text, 5), twoDigits(text, 8));
}
