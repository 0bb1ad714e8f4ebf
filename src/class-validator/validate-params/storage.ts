import type { ConstraintRecord, ValidationRecord as Base, Validator } from '../validator-storage';

export type { ValidationArguments, Validator } from '../validator-storage';

/** What one decorator records. */
export interface ValidationRecord extends Base {
  readonly target?: object;
  readonly context?: object;
}

/** class-validator's `MetadataStorage`. */
export interface ValidatorStorage {
  readonly validationMetadatas: Map<object, ValidationRecord[]>;
  readonly constraintMetadatas: Map<object | undefined, ConstraintRecord[]>;
  /** The records of a class and its ancestors that the options pick. */
  getTargetValidationMetadatas(
    Class: object,
    schema?: unknown,
    always?: boolean,
    strictGroups?: boolean,
    groups?: readonly string[],
  ): ValidationRecord[];
  groupByPropertyName(records: readonly ValidationRecord[]): Record<string, ValidationRecord[]>;
  getTargetValidatorConstraints(Constraint: object | undefined): readonly ConstraintRecord[];
}

/** Gives a constraint's instance. A user's class comes from the container each time, since an app may replace that. */
export function validatorGetter(constraint: ConstraintRecord): () => Validator {
  // `registerDecorator` wraps an object in a class that needs nothing injected. A user's class may have its name.
  const { target } = constraint;
  const isWrapper =
    target.name === 'CustomConstraint' &&
    String(target.prototype.validate).includes('validator.validate(value, validationArguments)');
  const own = isWrapper && new target();
  return () => own || constraint.instance;
}
