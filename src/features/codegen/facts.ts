// The tests on a declaration that decide what code is generated for it.
import { SENT_BITS } from '../../core/engine/state';
import { overridesValid } from '../../core/engine/validate/override';
import { isPure } from '../../core/engine/validate/run-rules';
import { kindsOf } from '../unions/json-kinds';
import type { FieldPlan, Plan } from '../../core/plan/plan';
import { nestingOf, plansIn, withChildren } from '../../core/plan/walk';
import { isPlainScalar as isPlainType } from '../../core/plan/type';
import { storeOf } from './store';

/** Whether a field has a built-in scalar type. Its `read` has no side effects, so the closures may call it again. */
export function isSimpleScalar({ shape, codec }: FieldPlan): boolean {
  return shape.kind === 'scalar' && isPlainType(codec);
}

/** Whether a field takes any value as it is. */
export function isAnyValue({ codec, presence }: FieldPlan): boolean {
  return codec.isUntyped === true && presence.takesAnything;
}

/** Whether a field holds any text as it was sent. */
export function isText(field: FieldPlan): boolean {
  return isSimpleScalar(field) && field.codec.isText === true;
}

/** Whether blank text is an ordinary value of a field. A union deals with a blank before its branches see it. */
export function keepsBlankText(field: FieldPlan): boolean {
  const { ifBlank, refusesEmpty, requiredIf } = field.presence;
  return isText(field) && ifBlank === 'read' && !refusesEmpty && requiredIf === undefined && field.role !== 'branch';
}

/** Whether a value is read without a callback or a plug-in. Text may have named transforms, such as `trim`. */
export function readsWithoutCallback(field: FieldPlan): boolean {
  const { options, transforms, role, formatted, extension } = field;
  const declared = [options.transform ?? []].flat();
  const isNamed =
    isText(field) && declared.length === transforms.length && declared.every((one) => typeof one === 'string');
  // A field's formatter runs in a second pass. An item's formatter runs while the item is read.
  return (transforms.length === 0 || isNamed) && !(role !== 'field' && formatted) && !extension?.wrapRunner;
}

/** Whether a plug-in may change how a field's value is checked or written. */
export function isWrapped({ extension }: FieldPlan): boolean {
  return extension?.wrapRunner !== undefined && !extension.wrapsOnlyRead;
}

/** Whether generated code can read a scalar by calling its type alone. */
export function isPlainScalar(field: FieldPlan): boolean {
  return (isSimpleScalar(field) || isAnyValue(field)) && readsWithoutCallback(field);
}

/** Whether a field that is unset is valid, whatever else the object holds. */
export function mayBeUnset({ presence, rules, asyncRules, lookup }: FieldPlan): boolean {
  const hasRuleForUnset = [...rules, ...asyncRules].some(({ check }) => check.seesUnset);
  return !presence.required && presence.requiredIf === undefined && !hasRuleForUnset && lookup === undefined;
}

/** Whether a field that is null is valid, whatever else the object holds. */
export function mayBeNull({ presence, rules }: FieldPlan): boolean {
  return presence.nullable && presence.requiredIf === undefined && !rules.some(({ check }) => check.seesUnset);
}

/** Whether a value's validity depends only on the value. This ignores the declarations of its children. */
export function hasOnlyPureRules(field: FieldPlan): boolean {
  const { rules, asyncRules, lookup, formatted, presence } = field;
  const needsMore = asyncRules.length > 0 || lookup !== undefined || formatted || presence.requiredIf !== undefined;
  return readsWithoutCallback(field) && rules.every(isPure) && !needsMore;
}

/** Whether a value of a field's type passes its rules now, while code is generated. The rules must all be pure. */
export function acceptsConstant({ rules }: FieldPlan, value: unknown): boolean {
  return rules.every(({ check }) => (check.test as (value: unknown, params: object) => unknown)(value, {}) === true);
}

/** Whether a class's rules can run as its fields are read, because no callback could see the difference. */
export function checksAsItReads(plan: Plan): boolean {
  const { construction, late, combinations, methods, fields, asyncAt } = plan;
  const hasClassRules = late.length + combinations.length + methods.length > 0 || overridesValid(plan);
  return (
    construction.skippable &&
    !hasClassRules &&
    asyncAt === undefined &&
    fields.flatMap(withChildren).every(hasOnlyPureRules)
  );
}

/** Whether no code of the user's runs when a class reads or checks an object, at any depth. */
export function hasNoUserCode(plan: Plan, seen = new Set<Plan>()): boolean {
  if (seen.has(plan)) return true;
  seen.add(plan);
  const isGenerated = checksAsItReads(plan) && plan.onDroppedKey === undefined && storeOf(plan) !== undefined;
  return isGenerated && plan.fields.every((field) => fieldHasNoUserCode(field, seen));
}

/** Whether no code of the user's runs when a field is read or checked, at any depth. */
export function fieldHasNoUserCode(field: FieldPlan, seen = new Set<Plan>()): boolean {
  const isBuiltIn = (one: FieldPlan): boolean =>
    hasOnlyPureRules(one) &&
    typeof one.presence.default !== 'function' &&
    (one.shape.kind !== 'scalar' || isPlainScalar(one));
  return withChildren(field).every(isBuiltIn) && plansIn(field).every((plan) => hasNoUserCode(plan, seen));
}

/** Whether a nested instance can be read and found valid without a state, because it has only plain scalars. */
export function needsNoState(plan: Plan): boolean {
  const { fields, fromRequest, onDroppedKey } = plan;
  const isFlat = fields.length <= SENT_BITS && fields.every((one) => isPlainScalar(one) && !one.presence.isPartial);
  return isFlat && checksAsItReads(plan) && !fromRequest && !onDroppedKey && storeOf(plan) !== undefined;
}

/** Whether every field's only wire name is its own name. `fromObject` can then use the same code as other input. */
export function usesFieldNames({ fields, byWire }: Plan): boolean {
  return byWire.size === fields.length && fields.every((field) => byWire.get(field.name) === field);
}

/** The classes of a nested value that generated code may check and write without asking the closures. */
export function generatedPlansOf(field: FieldPlan): readonly Plan[] {
  return (nestingOf(field)?.plans ?? []).filter((plan) => !overridesValid(plan) && storeOf(plan) !== undefined);
}

/** A union's branches, or none if a value's type may not identify its branch, as after a formatter or a lookup. */
export function branchesOf({ shape }: FieldPlan): readonly FieldPlan[] {
  if (shape.kind !== 'union') return [];
  const isKnown = (branch: FieldPlan): boolean =>
    !branch.formatted &&
    branch.lookup === undefined &&
    (branch.shape.kind === 'scalar' ? isSimpleScalar(branch) : branch.shape.kind !== 'union');
  return shape.branches.every(isKnown) ? shape.branches : [];
}

/** The branches that accept the same kind of JSON value as this one, including itself, in the order declared. */
export function sameKindBranchesOf(branch: FieldPlan, branches: readonly FieldPlan[]): readonly FieldPlan[] {
  const kinds = kindsOf(branch);
  return branches.filter((other) => kindsOf(other).some((kind) => kinds.includes(kind)));
}
