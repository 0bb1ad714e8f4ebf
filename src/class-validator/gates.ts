import type { Fields } from '../base/records';
import { ofType, type Decorations, type Validation } from './decorations';
import type { ValidationRecord } from './validator-storage';

/** Whether a decorator has a say about this value, in a validation with this `on`. */
export type Gate = (object: Fields, value: unknown, on: string | undefined) => boolean;

const conditionsOf = (decorations: Decorations): Validation[] => ofType(decorations, 'conditionalValidation');

const isPlainOptional = ({ name, groups, hiddenBy }: Validation): boolean =>
  name === 'isOptional' && !groups?.length && hiddenBy.length === 0;

/** Whether the field has an `@IsOptional` that no group turns on. */
export function isOptional(decorations: Decorations): boolean {
  return conditionsOf(decorations).some(isPlainOptional);
}

/** Whether a decorator has a say about every value that is set, in every validation. */
export function isUngated({ groups, hiddenBy, validateIf }: Validation, decorations: Decorations): boolean {
  const isFree = !groups?.length && !decorations.picksAny && hiddenBy.length === 0 && validateIf === undefined;
  return isFree && conditionsOf(decorations).every(isPlainOptional);
}

/**
 * Joins a decorator's groups, its `validateIf` and its field's conditions.
 * In class-validator a group turns off the rules that have none. But `on` also serves our own rules,
 * so here it does that only on a migrated field, and only if it picks some rule of the class.
 */
export function gateOf(validation: Validation, decorations: Decorations, isMigrated: boolean): Gate {
  const isPicked = ({ always, groups }: ValidationRecord, on: string | undefined): boolean =>
    on === undefined || always || (groups?.length ? groups.includes(on) : !(isMigrated && decorations.picksAny?.(on)));
  const runs = (one: Validation, on: string | undefined): boolean =>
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
