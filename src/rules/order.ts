import { instantOf } from '../types/dates/calendar';
import { Decimal } from '../types/numbers/decimal';

/** A number of any of the three kinds. */
export type Numeric = number | bigint | Decimal;

/** Whether a value is a number, a bigint or a decimal. `NaN` is none. */
export function isNumeric(value: unknown): value is Numeric {
  return typeof value === 'number' ? !Number.isNaN(value) : typeof value === 'bigint' || value instanceof Decimal;
}

/** Whether a value is one of the two infinities, which no decimal can hold. */
export function isEndless(value: unknown): value is number {
  return value === Infinity || value === -Infinity;
}

/** A finite number as a decimal. It goes through text, which `Decimal.strict` allows. */
export function toDecimal(value: Numeric): Decimal {
  return typeof value === 'object' ? value : new Decimal(String(value));
}

/** Negative if `a` comes before `b`, zero if they are equal, and `NaN` if they have no order between them. */
export function compare(a: unknown, b: unknown): number {
  if (typeof a === 'string' && typeof b === 'string') return a < b ? -1 : a > b ? 1 : 0;
  if (!isNumeric(a) || !isNumeric(b)) return instantOf(a) - instantOf(b);
  if (typeof a !== 'object' && typeof b !== 'object') return a < b ? -1 : a > b ? 1 : 0;
  return isEndless(a) ? a : isEndless(b) ? -b : toDecimal(a).cmp(toDecimal(b));
}
