import { Mistake } from '../core/base/declaration-error';
import { Failure } from '../core/base/failure';
import { takesNothing } from './argument';
import { domainOf, isSame } from './domain';
import type { Rule } from '../core/plan/rule';

/** `validations: { confirmation }`: `<field>Confirmation`, if it is set, has the same value. It gets the issue. */
export const confirmation: Rule = {
  prepare(argument, target) {
    takesNothing('confirmation', argument);
    const twin = `${target.name}Confirmation`;
    if (!target.siblings.includes(twin)) throw new Mistake(`"confirmation" needs a field named "${twin}". Declare it.`);
    const domain = domainOf(target.codec.isComparable ? target : undefined);
    const failure = new Failure('confirmation', { attribute: target.label || target.name }, { otherField: target });
    return [
      {
        reportOn: twin,
        readsParams: true,
        test(value, params) {
          const repeated = params[twin];
          if (repeated === undefined || repeated === null || repeated === value) return true;
          const [first, second] = [domain.value(value), domain.bound(repeated)];
          return (first !== undefined && second !== undefined && isSame(first, second, domain)) || failure;
        },
      },
    ];
  },
};
