import { Mistake } from '../core/base/declaration-error';
import { Failure } from '../core/base/failure';
import { INVALID } from '../core/base/failures';
import { checkShapes, MESSAGE } from '../core/base/option-shapes';
import { isPlainRecord } from '../core/base/records';
import type { DeclaredMessage } from '../core/errors/raw-issue';
import { type Computed, computed, countOf, isCount, optionsOf } from './argument';
import { ignoringDestroyedRows } from './destroyed-rows';
import { Range } from './range';
import { type Check, type Rule, type RuleTarget, type CheckResult } from '../core/plan/rule';

/** The options of `length`, which counts a text's code points, an array's items or a hash's entries. */
export interface LengthOptions<P> {
  readonly minimum?: Computed<number, P>;
  readonly maximum?: Computed<number, P>;
  /** The exact length. */
  readonly is?: Computed<number, P>;
  /** A `range(minimum, maximum)`. */
  readonly in?: Computed<Range<number>, P>;
  /** The message for a value below the minimum. */
  readonly tooShort?: DeclaredMessage;
  /** The message for a value above the maximum. */
  readonly tooLong?: DeclaredMessage;
  /** The message for a value that does not have the exact length. */
  readonly wrongLength?: DeclaredMessage;
}

type Limit = 'minimum' | 'maximum' | 'is';

const CODES = { minimum: 'too_short', maximum: 'too_long', is: 'wrong_length' };
const MESSAGES = { tooShort: MESSAGE, tooLong: MESSAGE, wrongLength: MESSAGE };
const FITS = ['string', 'array', 'hash'] as const;

/** `validations: { length }`. */
export const length = ignoringDestroyedRows({
  fits: FITS,
  fitsTrait: 'lengthKeyword',
  shortFor: 'in',
  prepare(argument, target) {
    const limits = [...Object.keys(CODES), 'in'];
    const all = Object.fromEntries(optionsOf('length', argument, [...limits, ...Object.keys(MESSAGES)]));
    checkShapes(all, MESSAGES);
    checkLimitsInOrder(all, 'minimum', 'is', 'maximum');
    const { tooShort, tooLong, wrongLength, ...own } = all;
    const messages = { too_short: tooShort, too_long: tooLong, wrong_length: wrongLength } as Check['messages'];
    return optionsOf('length', own, limits)
      .flatMap(([name, given]) =>
        name === 'in' ? rangeChecks(given, target) : limitCheck(name, name as Limit, given, target),
      )
      .map((check) => ({ ...check, messages }));
  },
});

function shorthand(name: string, limit: Limit): Rule<(typeof FITS)[number]> {
  return ignoringDestroyedRows({
    fits: FITS,
    fitsTrait: 'lengthKeyword',
    prepare(given, target) {
      checkLimitsInOrder(target.options, 'minLength', 'length', 'maxLength');
      return [limitCheck(name, limit, given, target)];
    },
  });
}

/** The shorthands for one limit of `length`. */
export const lengths = {
  length: shorthand('length', 'is'),
  minLength: shorthand('minLength', 'minimum'),
  maxLength: shorthand('maxLength', 'maximum'),
};

function checkLimitsInOrder(options: Readonly<Record<string, unknown>>, ...ascending: string[]): void {
  const names = ascending.filter((name) => isCount(options[name]));
  names.forEach((name, at) => {
    if (at > 0 && (options[names[at - 1]] as number) > (options[name] as number)) {
      throw new Mistake(`no length fits both "${names[at - 1]}" and "${name}". Swap them, or drop one.`);
    }
  });
}

function rangeChecks(given: unknown, target: RuleTarget): Check[] {
  if (typeof given === 'function') {
    return [
      computed(given, (value, result) => {
        if (result === undefined || result === null) return true;
        if (!(result instanceof Range)) return INVALID;
        const minimumResult = testComputed('minimum', value, result.min, target);
        return minimumResult === true ? testComputed('maximum', value, result.max, target) : minimumResult;
      }),
    ];
  }
  if (!(given instanceof Range) || given.min > given.max) {
    throw new Mistake('"in" of "length" takes range(minimum, maximum), the lower one first.');
  }
  return [limitCheck('in', 'minimum', given.min, target), limitCheck('in', 'maximum', given.max, target)];
}

function limitCheck(name: string, limit: Limit, given: unknown, target: RuleTarget): Check {
  if (typeof given === 'function') return computed(given, (value, count) => testComputed(limit, value, count, target));
  if (limit === 'maximum' && given === Infinity) return { pure: true, test: () => true };
  const count = countOf(name, given);
  const { codec, formatted } = target;
  const [failure, ofItems] = [failureOf(limit, count, false), failureOf(limit, count, true)];
  const general = (value: unknown): CheckResult =>
    fits(limit, value, count, target) || (hasItems(value) ? ofItems : failure);
  const keyword = formatted ? undefined : codec.lengthKeyword;
  if (keyword === undefined) return { pure: true, test: general };
  const jsonSchema = {
    ...(limit !== 'maximum' && { [`min${keyword}`]: count }),
    ...(limit !== 'minimum' && { [`max${keyword}`]: count }),
  };
  if (!codec.isText || limit === 'is') return { pure: true, jsonSchema, test: general };
  // A code point takes one or two units of `length`, so most texts need no counting.
  const enough = count * 2 - 1;
  return {
    pure: true,
    jsonSchema,
    test:
      limit === 'minimum'
        ? (value) => (value as string).length >= enough || codePointsOf(value as string) >= count || failure
        : (value) => (value as string).length <= count || codePointsOf(value as string) <= count || failure,
  };
}

function testComputed(limit: Limit, value: unknown, count: unknown, target: RuleTarget): CheckResult {
  if (count === undefined || count === null) return true;
  if (typeof count !== 'number' || Number.isNaN(count)) return INVALID;
  if (fits(limit, value, count, target)) return true;
  return Number.isFinite(count) ? failureOf(limit, count, hasItems(value)) : INVALID;
}

function failureOf(limit: Limit, count: number, ofItems: boolean): Failure {
  return new Failure(CODES[limit], { count }, ofItems ? { wordedAs: `${CODES[limit]}_items` } : undefined);
}

function fits(limit: Limit, value: unknown, count: number, { codec }: RuleTarget): boolean {
  const actual = lengthOf(value);
  // In a union, a value that has no length passes, because the rule is meant for the other branches.
  if (Number.isNaN(actual)) return codec.isUnion === true;
  return limit === 'minimum' ? actual >= count : limit === 'maximum' ? actual <= count : actual === count;
}

function hasItems(value: unknown): boolean {
  return Array.isArray(value) || isPlainRecord(value);
}

function lengthOf(value: unknown): number {
  if (typeof value === 'string') return codePointsOf(value);
  return Array.isArray(value) ? value.length : isPlainRecord(value) ? Object.keys(value).length : NaN;
}

function codePointsOf(text: string): number {
  let count = text.length;
  for (let at = 1; at < text.length; at++) {
    if ((text.charCodeAt(at) & 0xfc00) === 0xdc00 && (text.charCodeAt(at - 1) & 0xfc00) === 0xd800) count--;
  }
  return count;
}
