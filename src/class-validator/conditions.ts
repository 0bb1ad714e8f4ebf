import type { Fields } from '../core/base/records';
import { ofType, type Decorations, type ValidatorDecorator } from './decorations';
import type { ValidationRecord } from './validator-storage';

/** Whether a decorator has a say about this value, in a validation with this `on`. */
export type DecoratorCondition = (object: Fields, value: unknown, on: string | undefined) => boolean;

const conditionsOf = (decorations: Decorations): ValidatorDecorator[] => ofType(decorations, 'conditionalValidation');

const isPlainOptional = ({ name, groups, hiddenBy }: ValidatorDecorator): boolean =>
  name === 'isOptional' && !groups?.length && hiddenBy.length === 0;

/** Whether the field has an `@IsOptional` that no group turns on. */
export function isOptional(decorations: Decorations): boolean {
  return conditionsOf(decorations).some(isPlainOptional);
}

/** Whether a decorator has a say about every value that is set, in every validation. */
export function isUnconditional(
  { groups, hiddenBy, validateIf }: ValidatorDecorator,
  decorations: Decorations,
): boolean {
  const isFree = !groups?.length && !decorations.picksAny && hiddenBy.length === 0 && validateIf === undefined;
  return isFree && conditionsOf(decorations).every(isPlainOptional);
}

/**
 * Joins a decorator's groups, its `validateIf` and its field's conditions.
 * In class-validator a group turns off the rules that have none. But `on` also serves our own rules,
 * so here it does that only on a migrated field, and only if it picks some rule of the class.
 */
export function conditionOf(
  validation: ValidatorDecorator,
  decorations: Decorations,
  isMigrated: boolean,
): DecoratorCondition {
  const isPicked = ({ always, groups }: ValidationRecord, on: string | undefined): boolean =>
    on === undefined || always || (groups?.length ? groups.includes(on) : !(isMigrated && decorations.picksAny?.(on)));
  const runs = (one: ValidatorDecorator, on: string | undefined): boolean =>
    isPicked(one, on) && (one.hiddenBy.length === 0 || !one.hiddenBy.some((other) => isPicked(other, on)));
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
