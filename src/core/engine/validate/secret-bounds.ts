import { Failure } from '../../base/failure';
import { SECRET } from '../../base/secrets';
import type { FieldPlan } from '../../plan/plan';
import type { InstanceState } from '../state';

/**
 * A rule's failure without a bound that gives a secret away: the value that a secret field is compared with, or a
 * secret sibling's value. `owner` is given only for a computed bound, since a fixed one is no sibling's.
 */
export function withoutSecretBound(failure: Failure, field: FieldPlan, owner?: InstanceState): Failure {
  const { code, options, details } = failure;
  if (options.count === undefined) return failure;
  const isBound = ({ secret, name, write }: FieldPlan): boolean =>
    secret && write(owner?.target[name]) === options.count;
  const isSecret = (field.secret && (code === 'equal_to' || code === 'other_than')) || owner?.plan.fields.some(isBound);
  return isSecret ? new Failure(code, { ...options, count: SECRET }, details) : failure;
}
