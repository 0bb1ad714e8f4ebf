// Nest's mapped types make a new class by copying class-validator's records, which do not describe our fields. Each of
// our fields gets a record that throws, so that the new class cannot accept its value unchecked.
import { DeclarationError } from '../../core/base/declaration-error';
import type { ParamsClass } from '../../core/plan/plan';
import { ownFieldsOf } from './own-fields';
import {
  isValidatorStorage,
  STORAGE_KEY,
  type ValidationArguments,
  type ValidationRecord,
  type ValidatorStorage,
} from '../validator-storage';

const NAME = 'simpleParamsField';

class Uncopyable {
  validate(_value: unknown, { targetName, constraints }: ValidationArguments): never {
    throw new DeclarationError(
      `${targetName}: Nest's mapped types cannot copy ${constraints?.[0]}, which is a field of a params class. ` +
        'Use partialOf, pickOf, omitOf or intersectionOf.',
    );
  }
}

/** class-validator's records of a params class. Those of each of our fields are replaced by one record that throws. */
export function withOwnFields(
  Class: ParamsClass,
  records: readonly ValidationRecord[],
  { constraintMetadatas }: ValidatorStorage,
): ValidationRecord[] {
  if (!constraintMetadatas.has(Uncopyable)) {
    constraintMetadatas.set(Uncopyable, [{ target: Uncopyable, name: NAME, instance: new Uncopyable() }]);
  }
  const names = ownFieldsOf(Class);
  const throwing = names.map((propertyName) => ({
    type: 'customValidation',
    name: NAME,
    target: Class,
    propertyName,
    constraintCls: Uncopyable,
    constraints: [`${Class.name}.${propertyName}`],
    always: true,
  }));
  return [...records.filter(({ propertyName }) => !names.includes(propertyName)), ...throwing];
}

/** The first of our fields, such as `User.email`, that Nest's mapped types have copied into a class or its ancestors. */
export function mappedFieldOf(Class: unknown): string | undefined {
  const storage: unknown = Reflect.get(globalThis, STORAGE_KEY);
  if (typeof Class !== 'function' || !isValidatorStorage(storage)) return undefined;
  const copy = storage.getTargetValidationMetadatas(Class).find(({ name, target }) => {
    return name === NAME && storage.validationMetadatas.get(target as object)?.some((one) => one.name === NAME);
  });
  return copy?.constraints?.[0] as string | undefined;
}
