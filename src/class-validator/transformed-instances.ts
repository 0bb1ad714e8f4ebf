// A `@Transform` may call `plainToInstance`. That copies every sent key onto an instance, without our check for
// undeclared keys.
import { UNKNOWN } from '../core/base/failures';
import type { Fields } from '../core/base/records';
import { findState } from '../core/engine/state-store';
import { handedDown, policyOf, reportUndeclaredKey } from '../core/engine/hydrate/undeclared-keys';
import { type Hydration, type Policy, tooDeep } from '../core/engine/hydration';
import type { InstanceState } from '../core/engine/state';
import type { Step } from '../core/errors/raw-issue';
import type { FieldPlan } from '../core/plan/plan';
import { undeclaredKeyStep } from '../core/plan/undeclared-key';
import { nestingOf } from '../core/plan/walk';
import { objectPlanOf, stateOfDto } from './nested-dto';

/** The extensions of the fields that have `@Type` without `@ValidateNested`. */
export const keepsAllKeys = new WeakSet<object>();

/** Applies the policy for undeclared keys to the instances in the result of a `@Transform`. */
export function applyPolicy(root: FieldPlan, result: unknown, owner: InstanceState, hydration: Hydration): void {
  const seen = new Set<unknown>();
  const visit = (field: FieldPlan, value: unknown, steps: readonly Step[], inherited: Policy): void => {
    if (typeof value !== 'object' || value === null || seen.has(value) || hydration.halted !== undefined) return;
    if (keepsAllKeys.has(field.extension as object)) return;
    seen.add(value);
    if (steps.length > hydration.limits.depth * 2) return void tooDeep(hydration);
    if (Array.isArray(value)) return value.forEach((item, at) => visit(field, item, [...steps, at], inherited));
    const state = findState(value) ?? stateOfDto(field, value, owner, undefined);
    if (state === undefined) return;

    const { plan } = state;
    const policy = policyOf({ plan, options: owner.options }, inherited);
    if (policy === 'keepAll') return;
    const removed = [...restoreProperties(state), ...(policy === 'keep' ? [] : deleteUndeclaredKeys(state, field))];
    for (const key of removed.filter((one) => !plan.skipped.has(one))) {
      if (policy === 'strip' || policy === 'keep') plan.onDroppedKey?.(key, state.self);
      else reportUndeclaredKey([...steps, undeclaredKeyStep(key, plan)], UNKNOWN, owner, policy, hydration);
    }
    for (const inner of plan.fields) {
      if (inner.nests) visit(inner, (value as Fields)[inner.name], [...steps, inner], handedDown(policy));
    }
  };
  visit(root, result, root.path, hydration.policy);
}

function deleteUndeclaredKeys({ self, plan, notes }: InstanceState, field: FieldPlan): string[] {
  const tag = nestingOf(objectPlanOf(field))?.tag?.step.name;
  const keys = Object.keys(self).filter(
    (key) => !(plan.byName.has(key) || plan.construction.properties.has(key) || key === tag || notes?.kept?.has(key)),
  );
  for (const key of keys) Reflect.deleteProperty(self, key);
  return keys;
}

/**
 * Resets each property that is not a field, such as `isAdmin = false`, to its initial value. Returns those that the
 * input certainly changed. That cannot be known if the initial value varies, as in `createdAt = new Date()`.
 */
function restoreProperties({ self, plan, input }: InstanceState): string[] {
  const { properties } = plan.construction;
  if (properties.size === 0 || input !== undefined) return [];
  const Class = self.constructor as new () => Fields;
  const [fresh, another] = [new Class(), new Class()];
  // Functions are skipped. No input holds one, and an arrow function copied from another instance has the wrong `this`.
  const changed = [...properties].filter((key) => typeof self[key] !== 'function' && !Object.is(self[key], fresh[key]));
  for (const key of changed) Reflect.set(self, key, fresh[key]);
  return changed.filter((key) => Object.is(fresh[key], another[key]));
}
