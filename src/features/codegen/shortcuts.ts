// What is ordinary enough for generated code, and the conditions that tell an ordinary value.
import { isBlank, isBlankText, startsVisibly } from '../../core/base/blank';
import { isPure } from '../../core/engine/validate/run-rules';
import { kindsOf } from '../unions/json-kinds';
import { overridesValid } from '../../core/engine/validate/override';
import { SENT_BITS } from '../../core/engine/state';
import type { FieldPlan, Plan } from '../../core/plan/plan';
import { nestingOf } from '../../core/plan/walk';
import { builtInNames } from '../../types/built-in';
import { membersOf } from '../../types/enum';
import type { Script } from './script';
import { storeOf } from './store';

const PRIMITIVES = ['string', 'integer', 'float', 'boolean', 'enum'];

/** A way to deal with a value that gives what the closures would: when it applies, and what it gives or does. */
export type Shortcut = readonly [condition: string, code: string];

/** Whether a value is an object literal or has no prototype. Asking for the prototype itself costs ten times as much. */
export function isOrdinary(value: unknown): boolean {
  return value !== undefined && value !== null && makesOrdinary(value.constructor);
}

function makesOrdinary(constructor: unknown): boolean {
  return constructor === Object || constructor === undefined;
}

/** The same as a condition. It reads `constructor` itself, as a read that every class shares is slow. */
export function ordinary(value: string, { code }: Script): string {
  return code`(${value} !== undefined && ${value} !== null && ${makesOrdinary}(${value}.constructor))`;
}

/** The one class of a nested value, if nothing can pick another, add to its input or override its verdict. */
export function onlyPlan(field: FieldPlan): Plan | undefined {
  const { plans, tag, destroyed } = nestingOf(field) ?? {};
  const plan = plans?.length === 1 && !tag && !destroyed ? plans[0] : undefined;
  return plan && !plan.fromRequest && !overridesValid(plan) && storeOf(plan) ? plan : undefined;
}

/** The items of an array that is read and checked item by item, and in no other way. */
export function itemsOf(field: FieldPlan): FieldPlan | undefined {
  const { type, shape, of, options } = field;
  return type === 'array' && shape.kind === 'container' && !options.compact && of?.type !== 'file' ? of : undefined;
}

/** Whether a value is the whole of its field, and so has no position. */
export function isWholeField({ role, path }: FieldPlan): boolean {
  return role === 'field' || (role === 'branch' && path[0].shape.kind === 'union');
}

/** Whether a field is of a built-in scalar type, whose reader may be tried and then called again to the same effect. */
export function isSimpleScalar({ type, shape }: FieldPlan): boolean {
  return shape.kind === 'scalar' && type !== 'any' && type !== 'file' && builtInNames.includes(type);
}

/** Whether no function of the user's or of a plug-in's has a say in reading a value. Text may have named transforms. */
export function isUntouched({ type, options, transforms, role, formatted, extension }: FieldPlan): boolean {
  const declared = [options.transform ?? []].flat();
  const isNamed =
    type === 'string' && declared.length === transforms.length && declared.every((one) => typeof one === 'string');
  return (transforms.length === 0 || isNamed) && !(role !== 'field' && formatted) && !extension?.wrapRunner;
}

/** The condition that a text is not blank. Its usual case is a function so small that V8 always inlines it. */
export function filledText(text: string, { code }: Script): string {
  return code`(${text}.length > 0 && ${startsVisibly}(${text}) || !${isBlankText}(${text}))`;
}

/** What to add to the condition that a field holds a value, to leave blank text for the closures to judge. */
export function notBlank(field: FieldPlan, value: string, script: Script): string {
  const { type, options, presence } = field;
  if (type === 'string') return ` && ${filledText(value, script)}`;
  const isTyped = type === 'enum' ? !membersOf(options.values).some(isBlank) : isSimpleScalar(field);
  return isTyped || presence.takesAnything ? '' : script.code` && !${isBlank}(${value})`;
}

/** Whether a field that is unset is valid, whatever else the object holds. */
export function mayBeUnset({ presence, rules, asyncRules, lookup }: FieldPlan): boolean {
  const isAsked = [...rules, ...asyncRules].some(({ check }) => check.seesUnset);
  return !presence.required && presence.requiredIf === undefined && !isAsked && lookup === undefined;
}

/** Whether reading a field runs no code of the user's, and touches no other field. */
export function isPlainScalar(field: FieldPlan): boolean {
  const isScalar = isSimpleScalar(field) || (field.type === 'any' && field.presence.takesAnything);
  return isScalar && isUntouched(field) && field.index < SENT_BITS;
}

/** Whether the fields of a class that are not sent get no property. */
export function isPatch({ fields }: Plan): boolean {
  return fields.some(({ presence }) => presence.isPartial);
}

/** Whether a nested instance can be read and found valid without a state, as nothing but its values has a say. */
export function needsNoState({ fields, construction, late, combinations, methods }: Plan): boolean {
  const isSelfContained = (field: FieldPlan): boolean =>
    isPlainScalar(field) &&
    !field.presence.isPartial &&
    !field.lookup &&
    field.asyncRules.length === 0 &&
    field.rules.every(isPure) &&
    !field.presence.requiredIf;
  return (
    construction.skippable && late.length + combinations.length + methods.length === 0 && fields.every(isSelfContained)
  );
}

/**
 * The branches of a union that a value of their own type can only be of, since no other is of its JSON kind or holds it.
 * Such a value is read and checked as if the branch stood alone.
 */
export function plainBranches({ shape }: FieldPlan): readonly FieldPlan[] {
  if (shape.kind !== 'union') return [];
  const isItsJson = (branch: FieldPlan): boolean =>
    branch.shape.kind === 'scalar'
      ? PRIMITIVES.includes(branch.type)
      : itemsOf(branch) !== undefined || onlyPlan(branch) !== undefined;
  const kinds = shape.branches.flatMap((branch) => [...new Set(kindsOf(branch))]);
  const isPlain = shape.branches.every((branch) => isItsJson(branch) && !branch.formatted && !branch.lookup);
  return isPlain && new Set(kinds).size === kinds.length ? shape.branches : [];
}

/** The condition that a sent value is of a plain branch's own type. */
export function isOfBranch(branch: FieldPlan, sent: string, script: Script): string {
  if (branch.shape.kind === 'scalar') return script.code`${branch.codec.holds}(${sent})`;
  return branch.shape.kind === 'object'
    ? `(typeof ${sent} === "object" && ${ordinary(sent, script)})`
    : script.code`${Array.isArray}(${sent})`;
}
