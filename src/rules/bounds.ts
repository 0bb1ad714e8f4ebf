import { boundCheck, checkBoundsInOrder, orderedDomainOf, type Relation } from './comparison';
import { COMPARABLE, ORDERED } from '../types/names';
import { domainOf } from './domain';
import { rule, type Rule } from '../core/plan/rule';

const NAMES = ['min', 'max', 'greaterThan', 'lessThan'];

function shorthand(name: string, relation: Relation): Rule<(typeof ORDERED)[number]> {
  return {
    fits: ORDERED,
    fitsTrait: 'isOrdered',
    prepare(given, target) {
      const domain = orderedDomainOf(name, given, target);
      checkBoundsInOrder(
        NAMES.map((one) => [one, target.options[one]]),
        domain,
      );
      return [boundCheck(name, relation, given, domain)];
    },
  };
}

/** The shorthands for one bound of `comparison`. */
export const bounds = {
  min: shorthand('min', 'greaterThanOrEqualTo'),
  max: shorthand('max', 'lessThanOrEqualTo'),
  greaterThan: shorthand('greaterThan', 'greaterThan'),
  lessThan: shorthand('lessThan', 'lessThan'),
};

/** `is`: the one value that a field may have. */
export const is = rule({
  fits: COMPARABLE,
  fitsTrait: 'isComparable',
  prepare: (given, target) => [boundCheck('is', 'equalTo', given, domainOf(target), { kind: 'identity' })],
});
