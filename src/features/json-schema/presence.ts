import { nestingOf } from '../../core/plan/walk';
import type { Presence, Plan, FieldPlan } from '../../core/plan/plan';
import { readConstant } from '../../core/engine/prepare';
import { Failure } from '../../core/base/failure';
import type { Io, Supply } from './context';
import { hasInvalidDefault, hasStaticDefault } from './defaults';
import { passes } from './pure-rules';

/** Whether an object always has the field's key. */
export function isRequired(field: FieldPlan, plan: Plan, io: Io, supply?: Supply): boolean {
  if (io === 'input') return !staysValid(field.presence.ifMissing, field, plan, supply);
  if (field.extension?.write) return false;
  return field.presence.required || hasStaticDefault(field) || !staysValid('unset', field, plan);
}

/** Whether `null` is valid input, or may appear in the output. An unset item is written as `null`. */
export function takesNull(field: FieldPlan, plan: Plan, io: Io): boolean {
  const { ifNull, nullable, required } = field.presence;
  const isUnsetItem = field.role !== 'field' && !required && !hasStaticDefault(field);
  if (io === 'output') return (nullable || isUnsetItem) && staysValid('null', field, plan);
  return !(ifNull === 'build' && field.options.nullable === false) && staysValid(ifNull, field, plan);
}

/** The classes that an empty nested object may have. */
export function builtPlansOf(field: FieldPlan): readonly Plan[] {
  const { tag, plans = [] } = nestingOf(field) ?? {};
  return tag ? plans.filter((plan) => plan === tag.otherwise) : plans;
}

/**
 * Whether a missing or null param is valid after this outcome. Rules count too: `acceptance` refuses `default: false`.
 */
function staysValid(outcome: Presence['ifNull'], field: FieldPlan, plan: Plan, supply?: Supply): boolean {
  if (outcome === 'refuse' || outcome === 'read' || outcome === 'missing') return false;
  if (outcome === 'build') {
    if (field.rules.some(({ name, when }) => name === 'presence' && when === undefined)) return false;
    return builtPlansOf(field).some(
      (built) =>
        built.fields.every((inner) => supply?.(inner) || staysValid(inner.presence.ifMissing, inner, built, supply)) &&
        built.combinations.every(({ allows }) => allows(0)),
    );
  }
  if (
    outcome === 'unset' &&
    (field.presence.isPartial || (field.role === 'field' && plan.construction.initialised.has(field.name)))
  )
    return true;
  if (outcome === 'null' && field.extension?.refusesNull()) return false;
  if (outcome === 'default') return !hasInvalidDefault(field, plan);
  return passes(field, outcome === 'null' ? null : undefined);
}

/** A default or an example in its JSON form. A nested one stays as written, since reading it would run its callbacks. */
export function constantOf(given: unknown, field: FieldPlan, plan: Plan): unknown {
  const value = field.nests ? given : readConstant(plan, field, given);
  return field.write(value instanceof Failure ? given : value);
}
