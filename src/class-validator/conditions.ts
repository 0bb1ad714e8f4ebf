import type { Fields } from '../core/base/records';
import { ofType, type Decorations, type ValidatorDecorator } from './decorations';
import type { ValidationRecord } from './validator-storage';

/** Whether a decorator applies to this value, in a validation with this `on`. */
export type DecoratorCondition = (object: Fields, value: unknown, on: string | undefined) => boolean;

const conditionsOf = (decorations: Decorations): ValidatorDecorator[] => ofType(decorations, 'conditionalValidation');

const isPlainOptional = ({ name, groups, overriddenBy }: ValidatorDecorator): boolean =>
  name === 'isOptional' && !groups?.length && overriddenBy.length === 0;

/** Whether the field has an `@IsOptional` that does not depend on a group. */
export function isOptional(decorations: Decorations): boolean {
  return conditionsOf(decorations).some(isPlainOptional);
}

/** Whether a decorator applies to every value that is set, in every validation. */
export function isUnconditional(
  { groups, overriddenBy, validateIf }: ValidatorDecorator,
  decorations: Decorations,
): boolean {
  const hasNoCondition =
    !groups?.length && !decorations.hasGroup && overriddenBy.length === 0 && validateIf === undefined;
  return hasNoCondition && conditionsOf(decorations).every(isPlainOptional);
}

/**
 * Combines a decorator's groups, its `validateIf` and its field's conditions. In class-validator, choosing a group
 * turns off the rules that have no group. But our own rules use `on` too. So here that happens only on a migrated
 * field, and only if some decorator of the class has that group.
 */
export function conditionOf(
  validation: ValidatorDecorator,
  decorations: Decorations,
  isMigrated: boolean,
): DecoratorCondition {
  const isSelected = ({ always, groups }: ValidationRecord, on: string | undefined): boolean =>
    on === undefined || always || (groups?.length ? groups.includes(on) : !(isMigrated && decorations.hasGroup?.(on)));
  const runs = (one: ValidatorDecorator, on: string | undefined): boolean =>
    isSelected(one, on) && (one.overriddenBy.length === 0 || !one.overriddenBy.some((other) => isSelected(other, on)));
  const conditions = conditionsOf(decorations);
  const { validateIf } = validation;
  return (object, value, on) => {
    if (!runs(validation, on)) return false;
    for (const condition of conditions) {
      const holds = condition.constraints?.[0] as (object: Fields, value: unknown) => unknown;
      if (runs(condition, on) && !holds(object, value)) return false;
    }
    return validateIf === undefined || Boolean(validateIf(object, value));
  };
}
