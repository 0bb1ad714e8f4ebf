import { Mistake } from '../core/base/declaration-error';
import { Failure } from '../core/base/failure';
import { decimalsOf, type Digits, digitsOf, isInfinite, isNumeric } from '../core/base/order';
import { countOf } from './argument';
import { numericDomainOf } from './domain';
import { rule, type Check, type RuleTarget } from '../core/plan/rule';

const FITS = ['decimal', 'float'] as const;

/** `precision`: the maximum number of digits. As in SQL, `scale` of them are reserved for after the point. */
export const precision = rule({
  fits: FITS,
  prepare(argument, target) {
    const count = countOf('precision', argument, 1);
    const kept = target.options.scale === undefined ? undefined : countOf('scale', target.options.scale);
    if (kept !== undefined && kept > count)
      throw new Mistake('"scale" is above "precision", which includes it. Raise "precision".');
    const countDigits = (number: Digits): number => wholeDigitsOf(number) + (kept ?? decimalsOf(number));
    return [atMost(count, countDigits, 'too_many_digits', target)];
  },
});

/** `scale`: the maximum number of digits after the point. */
export const scale = rule({
  fits: FITS,
  prepare: (argument, target) => [atMost(countOf('scale', argument), decimalsOf, 'too_many_decimals', target)],
});

function wholeDigitsOf({ c: digits, e: exponent }: Digits): number {
  return digits[0] === 0 ? 0 : Math.max(0, exponent + 1);
}

function atMost(count: number, countDigits: (number: Digits) => number, code: string, target: RuleTarget): Check {
  const domain = numericDomainOf(target);
  const failure = new Failure(code, { count });
  return {
    pure: true,
    test(value) {
      const number = domain.value(value);
      return (isNumeric(number) && !isInfinite(number) && countDigits(digitsOf(number)) <= count) || failure;
    },
  };
}
