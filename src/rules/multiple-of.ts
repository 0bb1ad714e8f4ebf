import { isNothing } from '../core/base/blank';
import { Mistake } from '../core/base/declaration-error';
import { Failure } from '../core/base/failure';
import { INVALID } from '../core/base/failures';
import { type AnyNumber, compare, digitsOf, isInfinite, isNumeric } from '../core/base/order';
import { rule } from '../core/plan/rule';
import { computed } from './argument';
import { NUMBERS } from '../types/names';
import { isInteger, numericDomainOf, staticBound } from './domain';

/** Whether a finite number is a whole multiple of a step. */
export function isMultiple(number: AnyNumber, step: AnyNumber): boolean {
  if (Number.isSafeInteger(number) && Number.isSafeInteger(step)) return (number as number) % (step as number) === 0;
  const [cents, stepCents] = [centsOf(number), centsOf(step)];
  if (cents !== undefined && stepCents !== undefined) return cents % stepCents === 0;
  // Decimal arithmetic, because 0.3 % 0.1 is not 0 in floating point.
  const [{ c: digits, e: exponent }, { c: stepDigits, e: stepExponent }] = [digitsOf(number), digitsOf(step)];
  const zeros = exponent - digits.length - (stepExponent - stepDigits.length);
  if (zeros < 0) return digits[0] === 0;
  // Zeros only add factors of 2 and 5, of which the step has fewer than 4 for each digit. So 1e300 costs no long division.
  const padded = digits.join('') + '0'.repeat(Math.min(zeros, 4 * stepDigits.length));
  return BigInt(padded) % BigInt(stepDigits.join('')) === 0n;
}

/** Multiplies a float by 100, if it has at most two decimals and 15 digits, as most prices do. */
function centsOf(number: AnyNumber): number | undefined {
  const cents = typeof number === 'number' ? Math.round(number * 100) : NaN;
  return Math.abs(cents) < 1e15 && cents / 100 === number ? cents : undefined;
}

/** `multipleOf`, exact in decimal terms. */
export const multipleOf = rule({
  fits: NUMBERS,
  fitsTrait: 'isNumber',
  prepare(given, target) {
    const domain = numericDomainOf(target);
    const failureOf = (step: AnyNumber): Failure => new Failure('multiple_of', { count: domain.show(step) });
    const passes = (value: unknown, step: AnyNumber): boolean => {
      const number = domain.value(value);
      return isNumeric(number) && !isInfinite(number) && isMultiple(number, step);
    };
    if (typeof given === 'function') {
      return [
        computed(given, (value, result) => {
          if (isNothing(result)) return true;
          const step = domain.bound(result);
          return isStep(step) ? passes(value, step) || failureOf(step) : INVALID;
        }),
      ];
    }
    const step = staticBound('multipleOf', given, domain);
    if (!isStep(step)) throw new Mistake('"multipleOf" must be a finite number above 0.');
    const failure = failureOf(step);
    if (!isInteger(domain) || typeof step !== 'number' || !Number.isSafeInteger(step)) {
      // No keyword: JSON Schema validators divide in floating point, and would refuse 0.07 as a multiple of 0.01.
      return [{ pure: true, test: (value) => passes(value, step) || failure }];
    }
    return [
      { pure: true, jsonSchema: { multipleOf: step }, test: (value) => (value as number) % step === 0 || failure },
    ];
  },
});

function isStep(step: unknown): step is AnyNumber {
  return !isInfinite(step) && compare(step, 0) > 0;
}
