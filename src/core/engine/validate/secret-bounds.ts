import { Failure } from '../../base/failure';
import { SECRET } from '../../base/secrets';
import type { FieldPlan } from '../../plan/plan';
import type { InstanceState } from '../state';

/**
 * Hides a failure's bound if it would reveal a secret. That is the value that a secret field is compared with, or the
 * value of a secret sibling.
 * `owner` is given only for a computed bound, because a fixed bound cannot come from a sibling.
 */
export function withoutSecretBound(failure: Failure, field: FieldPlan, owner?: InstanceState): Failure {
  const { code, options, details } = failure;
  if (options.count === undefined) return failure;
  const isBound = ({ secret, name, write }: FieldPlan): boolean =>
    secret && write(owner?.target[name]) === options.count;
  const isSecret = (field.secret && (code === 'equal_to' || code === 'other_than')) || owner?.plan.fields.some(isBound);
  return isSecret ? new Failure(code, { ...options, count: SECRET }, details) : failure;
}
