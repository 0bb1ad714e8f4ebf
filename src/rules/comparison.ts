import { isNothing } from '../core/base/blank';
import { Mistake } from '../core/base/declaration-error';
import { Failure, type FailureDetails } from '../core/base/failure';
import { INVALID } from '../core/base/failures';
import { compare, compareDigits, type Digits, isNumeric } from '../core/base/order';
import { type Check, rule, type RuleTarget, type CheckResult } from '../core/plan/rule';
import { type Computed, computed, optionsOf } from './argument';
import { COMPARABLE } from '../types/names';
import { type Bound, type Domain, domainOf, isSame, numericDomainOf, staticBound, UNTYPED } from './domain';

/** The bounds of `comparison`. Each is a value or a function of the params. */
export interface ComparisonOptions<V, P> {
  readonly greaterThan?: Computed<Bound<V>, P>;
  readonly greaterThanOrEqualTo?: Computed<Bound<V>, P>;
  readonly lessThan?: Computed<Bound<V>, P>;
  readonly lessThanOrEqualTo?: Computed<Bound<V>, P>;
  readonly equalTo?: Computed<Bound<V>, P>;
  readonly otherThan?: Computed<Bound<V>, P>;
}

/** The name of a bound. */
export type Relation = keyof ComparisonOptions<unknown, unknown>;

interface Operator {
  readonly code: string;
  /** The JSON Schema keyword. Only the operators that need ordered values have one. */
  readonly keyword?: string;
  /** Each operator has a function of its own, so that V8 sees one comparison there and inlines it. */
  readonly against: (bound: number, failure: Failure) => (value: unknown) => CheckResult;
}

const OPERATORS: Record<Relation, Operator> = {
  greaterThan: {
    code: 'greater_than',
    keyword: 'exclusiveMinimum',
    against: (bound, failure) => (value) => (value as number) > bound || failure,
  },
  greaterThanOrEqualTo: {
    code: 'greater_than_or_equal_to',
    keyword: 'minimum',
    against: (bound, failure) => (value) => (value as number) >= bound || failure,
  },
  lessThan: {
    code: 'less_than',
    keyword: 'exclusiveMaximum',
    against: (bound, failure) => (value) => (value as number) < bound || failure,
  },
  lessThanOrEqualTo: {
    code: 'less_than_or_equal_to',
    keyword: 'maximum',
    against: (bound, failure) => (value) => (value as number) <= bound || failure,
  },
  equalTo: { code: 'equal_to', against: (bound, failure) => (value) => value === bound || failure },
  otherThan: { code: 'other_than', against: (bound, failure) => (value) => value !== bound || failure },
};

/** The names of the six bounds. */
export const RELATIONS = Object.keys(OPERATORS) as readonly Relation[];

/** Checks a value against one bound, which was declared under the name `rule`. */
export function boundCheck(
  rule: string,
  relation: Relation,
  given: unknown,
  domain: Domain,
  details?: FailureDetails,
): Check {
  const { code, keyword, against } = OPERATORS[relation];
  const failureOf = (bound: unknown): Failure => new Failure(code, { count: domain.show(bound) }, details);
  const signTest = against(0, INVALID);
  const passes = (value: unknown, bound: unknown): boolean => {
    const read = domain.value(value);
    if (read === undefined) return false;
    return signTest(keyword ? compare(read, bound) : isSame(read, bound, domain) ? 0 : 1) === true;
  };
  if (typeof given === 'function') {
    return computed(given, (value, result) => {
      if (isNothing(result)) return true;
      const bound = domain.bound(result);
      return bound === undefined ? INVALID : passes(value, bound) || failureOf(bound);
    });
  }

  const bound = staticBound(rule, given, domain);
  if (keyword && compare(bound, bound) !== 0) {
    throw new Mistake(`"${rule}" needs a number, a date or a text. Use "validate" for any other order.`);
  }
  const failure = failureOf(bound);
  const { isDecimal, isPrimitive, isComparable } = domain.known;
  if (isDecimal && typeof bound === 'object') {
    return {
      pure: true,
      test: (value) => signTest(compareDigits(value as Digits, bound as Digits)) === true || failure,
    };
  }
  if (!isPrimitive) return { pure: isComparable, test: (value) => passes(value, bound) || failure };
  const check = { pure: true, test: against(bound as number, failure) };
  if (typeof bound === 'number' ? !Number.isFinite(bound) : keyword) return check;
  const same = { const: bound };
  return { ...check, jsonSchema: keyword ? { [keyword]: bound } : relation === 'equalTo' ? same : { not: same } };
}

/** Throws if the static bounds of one rule leave no value between them. */
export function checkBoundsInOrder(bounds: readonly (readonly [string, unknown])[], domain: Domain): void {
  const sided = (side: RegExp): [string, unknown][] =>
    bounds
      .filter(([name, given]) => side.test(name) && typeof given !== 'function')
      .map(([name, given]) => [name, domain.bound(given)]);
  for (const [lower, min] of sided(/^min|^greater/)) {
    for (const [upper, max] of sided(/^max|^less/)) {
      const order = compare(min, max);
      if (order > 0 || (order === 0 && (lower === 'greaterThan' || upper === 'lessThan'))) {
        throw new Mistake(`no value fits both "${lower}" and "${upper}". Swap them, or widen one.`);
      }
    }
  }
}

/** The domain for checking whether a field's value is above or below a bound. */
export function orderedDomainOf(rule: string, given: unknown, target: RuleTarget): Domain {
  const { type, codec, formatted } = target;
  if (isNumeric(given)) {
    if (formatted && (codec.isText || !codec.isOrdered)) return numericDomainOf(target);
    if (codec.isUnion) return UNTYPED;
    if (codec.isText) {
      throw new Mistake(`"${rule}" sets a text against a number. Use "minLength", "maxLength" or a numeric type.`);
    }
  }
  if (codec.isOrdered || !codec.isComparable) return domainOf(target);
  if (formatted) return UNTYPED;
  throw new Mistake(`"${rule}" needs an order, and ${type} values have none. Use "in" or "validate".`);
}

/** `validations: { comparison }`. */
export const comparison = rule({
  fits: COMPARABLE,
  fitsTrait: 'isComparable',
  prepare(argument, target) {
    const bounds = optionsOf('comparison', argument, RELATIONS) as [Relation, unknown][];
    return bounds.map(([name, given]) => {
      const domain = OPERATORS[name].keyword ? orderedDomainOf(name, given, target) : domainOf(target);
      checkBoundsInOrder(bounds, domain);
      return boundCheck(name, name, given, domain);
    });
  },
});
