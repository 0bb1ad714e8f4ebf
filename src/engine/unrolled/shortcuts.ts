import type { Plan, Slot } from '../../declare/plan';
import { builtInNames } from '../../types/built-in';

/** Whether a value is an object literal or has no prototype. Asking for the prototype itself costs ten times as much. */
export function isOrdinary(value: unknown): boolean {
  if (value === undefined || value === null) return false;
  const { constructor } = value;
  return constructor === Object || constructor === undefined;
}

/** The one class of a nested value, if no tag or mark can pick another. */
export function onlyPlan({ nesting }: Slot): Plan | undefined {
  return nesting !== undefined && nesting.tag === undefined && nesting.destroyed === undefined
    ? nesting.plans[0]
    : undefined;
}

/** Whether a slot is of a built-in scalar type, whose reader may be tried and then called again to the same effect. */
export function isSimpleScalar({ type, open }: Slot): boolean {
  return open === undefined && type !== 'any' && type !== 'file' && builtInNames.includes(type);
}

/** Whether a value that a slot holds may be blank text, which is for the plain path to judge. */
export function mayBeBlank({ type }: Slot): boolean {
  return type === 'string' || type === 'enum' || !builtInNames.includes(type) || type === 'any';
}
