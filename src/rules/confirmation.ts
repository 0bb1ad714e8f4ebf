import { Mistake } from '../core/base/declaration-error';
import { Failure } from '../core/base/failure';
import { takesNothing } from './argument';
import { domainOf, isSame } from './domain';
import type { Rule } from '../core/plan/rule';

/**
 * `validations: { confirmation }`: if `<field>Confirmation` is set, it must have the same value. The issue goes on that
 * field.
 */
export const confirmation: Rule = {
  prepare(argument, target) {
    takesNothing('confirmation', argument);
    const confirmationName = `${target.name}Confirmation`;
    if (!target.siblings.includes(confirmationName))
      throw new Mistake(`"confirmation" needs a field named "${confirmationName}". Declare it.`);
    const domain = domainOf(target.codec.isComparable ? target : undefined);
    const failure = new Failure('confirmation', { attribute: target.label || target.name }, { otherField: target });
    return [
      {
        reportOn: confirmationName,
        readsParams: true,
        test(value, params) {
          const repeated = params[confirmationName];
          if (repeated === undefined || repeated === null || repeated === value) return true;
          const [first, second] = [domain.value(value), domain.bound(repeated)];
          return (first !== undefined && second !== undefined && isSame(first, second, domain)) || failure;
        },
      },
    ];
  },
};
