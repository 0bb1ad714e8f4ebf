import { Mistake } from '../core/base/declaration-error';
import { Failure } from '../core/base/failure';
import { INVALID } from '../core/base/failures';
import { type AnyNumber, decimalsOf, digitsOf, isInfinite } from '../core/base/order';
import { isPlainRecord } from '../core/base/records';
import { NOT_A_NUMBER, NOT_AN_INTEGER } from '../types/numbers/number-text';
import { type Computed, computed, optionsOf } from './argument';
import { boundCheck, checkBoundsInOrder, type ComparisonOptions, type Relation, RELATIONS } from './comparison';
import { NUMBERS } from '../types/names';
import { type Domain, isInteger, type Numeric, numericDomainOf } from './domain';
import { isMultiple } from './multiple-of';
import { isWithin, Range, rangeSchema, staticRange } from './range';
import { rule, type Check } from '../core/plan/rule';

/** The options of `numericality`. */
export interface NumericalityOptions<P> extends ComparisonOptions<bigint, P> {
  /** Refuses a number with a fraction. */
  readonly onlyInteger?: boolean;
  readonly odd?: boolean;
  readonly even?: boolean;
  /** A `range(a, b)` that holds the number. */
  readonly in?: Computed<Range<Numeric | string>, P>;
}

const FLAGS = ['onlyInteger', 'odd', 'even'];

/** `validations: { numericality }`. A value that is not a number, or fails `onlyInteger`, gets only that issue. */
export const numericality = rule({
  fits: [...NUMBERS, 'string'],
  fitsTrait: 'isNumber',
  prepare(argument, target) {
    const isBare = argument === true || (isPlainRecord(argument) && Object.values(argument).every(isUnset));
    const options = isBare ? [] : optionsOf('numericality', argument, [...RELATIONS, ...FLAGS, 'in']);
    const flags = options.filter(([name, given]) => FLAGS.includes(name) && isOn(name, given)).map(([name]) => name);
    if (flags.includes('odd') && flags.includes('even')) throw new Mistake('no number is "odd" and "even". Drop one.');
    const domain = numericDomainOf(target);
    checkBoundsInOrder(options, domain);

    const checks = options.flatMap(([name, given]): Check[] => {
      if (name === 'in') return [rangeCheck(given, domain)];
      if (!FLAGS.includes(name)) return [boundCheck(name, name as Relation, given, domain)];
      return given && name !== 'onlyInteger' ? [parityCheck(name, domain)] : [];
    });
    const onlyInteger = flags.includes('onlyInteger') && !domain.known.isWhole;
    if (domain.known.isNumber && !onlyInteger) return checks;

    const gate = (value: unknown): true | Failure => {
      const number = domain.value(value) as AnyNumber | undefined;
      if (number === undefined || isInfinite(number)) return NOT_A_NUMBER;
      return !onlyInteger || isWhole(number) || NOT_AN_INTEGER;
    };
    return [
      { pure: true, test: gate, jsonSchema: domain.known.isPrimitive ? { type: 'integer' } : undefined },
      ...checks.map(({ test, testWith, ...check }): Check => ({
        ...check,
        test: (value, params, call) => gate(value) !== true || test(value, params, call),
        testWith: testWith && ((value, given) => gate(value) !== true || testWith(value, given)),
      })),
    ];
  },
});

function isUnset(given: unknown): boolean {
  return given === undefined;
}

function isOn(name: string, given: unknown): boolean {
  if (typeof given !== 'boolean') throw new Mistake(`"${name}" must be true or false.`);
  return given;
}

function isWhole(number: AnyNumber): boolean {
  return typeof number === 'number' ? Number.isInteger(number) : decimalsOf(digitsOf(number)) === 0;
}

function parityCheck(name: string, domain: Domain): Check {
  const failure = new Failure(name);
  const wantsEven = name === 'even';
  if (isInteger(domain)) {
    const jsonSchema = wantsEven ? { multipleOf: 2 } : { not: { multipleOf: 2 } };
    return { pure: true, jsonSchema, test: (value) => ((value as number) % 2 === 0) === wantsEven || failure };
  }
  return {
    pure: true,
    test(value) {
      const number = domain.value(value) as AnyNumber;
      return (isWhole(number) && isMultiple(number, 2) === wantsEven) || failure;
    },
  };
}

function rangeCheck(given: unknown, domain: Domain): Check {
  const failureOf = (min: unknown, max: unknown): Failure =>
    new Failure('in', { count: `${domain.show(min)}..${domain.show(max)}` }, { kind: 'range' });
  if (typeof given === 'function') {
    return computed(given, (value, result) => {
      if (result === undefined || result === null) return true;
      if (!(result instanceof Range)) return INVALID;
      const [min, max] = [domain.bound(result.min), domain.bound(result.max)];
      if (min === undefined || max === undefined) return INVALID;
      return isWithin(domain.value(value), min, max) || failureOf(min, max);
    });
  }
  if (!(given instanceof Range))
    throw new Mistake('"in" of "numericality" takes range(a, b). For a list, use "inclusion".');
  const { min, max } = staticRange('in', given, domain);
  const failure = failureOf(min, max);
  return {
    pure: true,
    jsonSchema: rangeSchema(min, max, domain),
    test: (value) => isWithin(domain.value(value), min, max) || failure,
  };
}
