import type { FieldPlan } from '../../core/plan/plan';
import type { Check } from '../../core/plan/rule';

/** The rules that always apply. A schema cannot know when a conditional one does. */
export function checksOf({ rules }: FieldPlan): Check[] {
  return rules.filter(({ when }) => when === undefined).map(({ check }) => check);
}

/** Whether a value passes those of the rules that run no code of the user's. */
export function passes(field: FieldPlan, value: unknown): boolean {
  const isSet = value !== undefined && value !== null;
  return checksOf(field).every(({ pure, seesUnset, eachItem, test, jsonSchema }) => {
    // A rule whose message is a function cannot be run here. But any rule that requires a type refuses an unset value.
    if (!pure && !isSet && seesUnset && jsonSchema?.type !== undefined) return false;
    const values = eachItem && Array.isArray(value) ? value : [value];
    return !pure || !(isSet || seesUnset) || values.every((one) => (test as (value: unknown) => unknown)(one) === true);
  });
}
