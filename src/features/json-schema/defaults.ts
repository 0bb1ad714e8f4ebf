// A field may have a default that its own rules refuse. The param is then required.
import { isBlank } from '../../core/base/blank';
import { Failure } from '../../core/base/failure';
import { isRecord, own } from '../../core/base/records';
import { readConstant } from '../../core/engine/prepare';
import type { FieldPlan, Plan } from '../../core/plan/plan';
import { passes } from './pure-rules';

/** Whether the field has a default that is the same for every input. */
export function hasStaticDefault(field: FieldPlan): boolean {
  return field.presence.default !== undefined && typeof field.presence.default !== 'function';
}

/** Whether a static default fails a rule, at any depth. No callback of the user's is run to find out. */
export function hasInvalidDefault(field: FieldPlan, plan: Plan): boolean {
  if (!hasStaticDefault(field)) return false;
  const given = field.presence.default;
  return given === null ? !passes(field, null) : fails(given, field, plan);
}

function fails(given: unknown, field: FieldPlan, plan: Plan): boolean {
  const { shape, options, transforms } = field;
  const hasFunction = [options.transform].flat().some((one) => typeof one === 'function');
  if (hasFunction || field.formatted || field.extension?.reshapes) return false;
  if (shape.kind === 'object') {
    const failsAs = (nested: Plan): boolean =>
      isRecord(given) &&
      nested.fields.some((inner) => {
        const sent = inner.wires.map((wire) => own(given, wire)).find((one) => one !== undefined);
        return failsInside(sent, inner, nested);
      });
    return shape.nesting.plans.every(failsAs);
  }
  if (shape.kind === 'union' && shape.branches.every((branch) => fails(given, branch, plan))) return true;
  if (shape.kind === 'container' && typeof given === 'object') {
    const entries = Object.entries(given as object);
    const childAt = (key: string): FieldPlan => shape.container.childAt(shape.isList ? Number(key) : key);
    if (!options.compact && entries.some(([key, item]) => failsInside(item, childAt(key), plan))) return true;
  }
  // Reading a nested object would run its callbacks, so a list of them is checked as it is written.
  if (field.nests) return Array.isArray(given) && shape.kind === 'container' && !passes(field, given);
  const read = readConstant(plan, field, given);
  // Only named transforms get this far, and they need only the value.
  const transformed = (): unknown => transforms.reduce((value, next) => next(value, undefined as never, {}), read);
  return read instanceof Failure || !passes(field, transformed());
}

function failsInside(given: unknown, field: FieldPlan, plan: Plan): boolean {
  const { ifMissing, ifNull, ifBlank } = field.presence;
  const absence = given === undefined ? ifMissing : given === null ? ifNull : isBlank(given) ? ifBlank : 'read';
  return absence === 'read' ? fails(given, field, plan) : absence === 'refuse';
}
