import type { Absence, Plan, FieldPlan } from '../plan/plan';
import { readConstant } from '../engine/plans';
import { Failure } from '../base/failure';
import type { Check } from '../rules/rule';

/** The rules that always apply. A schema cannot know when a conditional one does. */
export function checksOf({ tests }: FieldPlan): Check[] {
  return tests.filter(({ when }) => when === undefined).map(({ check }) => check);
}

/** Whether the slot has a default that is the same for every input. */
export function hasStaticDefault(slot: FieldPlan): boolean {
  return slot.default !== undefined && typeof slot.default !== 'function';
}

/** Whether a param stays valid when this becomes of it. Rules count: `acceptance` refuses `default: false`. */
export function survives(absence: Absence, slot: FieldPlan, plan: Plan): boolean {
  if (absence === 'refuse') return false;
  if (absence === 'build') {
    const built = slot.nesting?.tag ? slot.nesting.tag.otherwise : slot.nesting?.plans[0];
    return (
      built !== undefined &&
      built.fields.every((field) => survives(field.ifMissing, field, built)) &&
      built.combinations.every(({ allows }) => allows(0))
    );
  }
  if (absence === 'unset' && (slot.partial || (!slot.isItem && plan.construction.initialised.has(slot.name))))
    return true;
  if (absence === 'null' && validatesNested(slot)) return false;
  if (absence === 'default' && (!hasStaticDefault(slot) || slot.formatted || slot.transforms.length > 0)) return true;
  const value = absence === 'default' ? readConstant(plan, slot, slot.default) : absence === 'null' ? null : undefined;
  return passes(slot, value);
}

/** `@ValidateNested` refuses null, unless a condition such as `@IsOptional` turns it off. */
function validatesNested({ foreign, name }: FieldPlan): boolean {
  try {
    return Boolean(foreign?.loose?.when({ [name]: null }, { context: undefined, parent: undefined, on: undefined }));
  } catch {
    // A condition that needs the other fields is not always true.
    return false;
  }
}

function passes(slot: FieldPlan, value: unknown): boolean {
  const isSet = value !== undefined && value !== null;
  return checksOf(slot).every(({ pure, seesUnset, eachItem, test, jsonSchema }) => {
    // A rule whose message is a function cannot be asked, but none that names a type takes nothing for it.
    if (!pure && !isSet && seesUnset && jsonSchema?.type !== undefined) return false;
    const judged = eachItem && Array.isArray(value) ? value : [value];
    return !pure || !(isSet || seesUnset) || judged.every((one) => (test as (value: unknown) => unknown)(one) === true);
  });
}

/** A default or an example in its JSON form. A nested one stays as written, since reading it would run its callbacks. */
export function constantOf(given: unknown, slot: FieldPlan, plan: Plan): unknown {
  const value = slot.nests ? given : readConstant(plan, slot, given);
  return slot.write(value instanceof Failure ? given : value);
}
