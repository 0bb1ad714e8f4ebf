import { shareAcrossCopies } from '../core/base/brand';
import { Mistake } from '../core/base/declaration-error';
import type { JsonSchema } from '../core/plan/type';
import { type Domain, staticBound } from './domain';
import { compare } from '../core/base/order';

/** Everything from `min` to `max`, both included. `range` makes one. */
export class Range<T = unknown> {
  constructor(
    readonly min: T,
    readonly max: T,
  ) {}
}
shareAcrossCopies(Range, 'Range');

/** Everything from `min` to `max`, both included: numbers, bigints, decimals, dates, times or texts. */
export function range<Min, Max = Min>(min: Min, max: Max): Range<Min | Max> {
  return new Range<Min | Max>(min, max);
}

/** Reads the ends of a range that was written in a declaration. */
export function staticRange(rule: string, given: Range, domain: Domain): Range {
  const [min, max] = [given.min, given.max].map((end) => staticBound(rule, end, domain));
  if (compare(min, max) <= 0) return new Range(min, max);
  throw new Mistake(`"${rule}" has a range that holds nothing. Give two ends that have an order, the lower one first.`);
}

/** Whether a value, once read, is in a range. It is `undefined` if they cannot be compared. */
export function isWithin(value: unknown, min: unknown, max: unknown): boolean | undefined {
  const [low, high] = [compare(value, min), compare(value, max)];
  return Number.isNaN(low) || Number.isNaN(high) ? undefined : low >= 0 && high <= 0;
}

/** The keywords of a range of JSON numbers. JSON Schema has none for a range of anything else. */
export function rangeSchema(min: unknown, max: unknown, { known }: Domain): JsonSchema | undefined {
  if (!known.isNumber || !known.isPrimitive || min === Infinity || max === -Infinity) return undefined;
  return { ...(min !== -Infinity && { minimum: min }), ...(max !== Infinity && { maximum: max }) };
}
