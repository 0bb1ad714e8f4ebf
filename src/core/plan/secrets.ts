import type { FieldPlan } from './plan';
import { someField } from './walk';

const known = new WeakMap<FieldPlan, boolean>();

/** Whether a field is secret, or contains a secret field at any depth. Call it only after planning has finished. */
export function holdsSecret(field: FieldPlan): boolean {
  if (!field.nests) return field.secret;
  if (!known.has(field))
    known.set(
      field,
      someField(field, ({ secret }) => secret),
    );
  return known.get(field) as boolean;
}
