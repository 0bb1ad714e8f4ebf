// class-validator keeps its metadata on `globalThis`, so it can be read without loading the library.
import { DeclarationError } from '../base/declaration-error';
import type { Fields } from '../base/records';

/** What class-validator hands to a constraint and to a message function. */
export interface ValidationArguments {
  readonly targetName: string;
  readonly property: string;
  readonly object: Fields;
  readonly value: unknown;
  readonly constraints: readonly unknown[] | undefined;
}

/** What one decorator records. */
export interface ValidationRecord {
  readonly type: string;
  readonly name?: string;
  readonly target?: object;
  readonly propertyName: string;
  readonly constraintCls?: object;
  readonly constraints?: readonly unknown[];
  readonly message?: string | ((args: ValidationArguments) => string);
  readonly groups?: readonly string[];
  readonly always?: boolean;
  readonly each?: boolean;
  readonly context?: object;
  readonly validateIf?: (object: Fields, value: unknown) => unknown;
}

/** An instance of a constraint class. */
export interface Validator {
  validate(value: unknown, args: ValidationArguments): unknown;
  defaultMessage?(args: ValidationArguments): string;
}

/** What `@ValidatorConstraint` records. */
export interface ConstraintRecord {
  readonly target: new () => Validator;
  readonly name?: string;
  readonly async?: boolean;
  /** A getter that asks the app's container. */
  readonly instance: Validator;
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

/** class-validator's storage, if the app has used one of its decorators. */
export function validatorStorage(): ValidatorStorage | undefined {
  const storage = (globalThis as { classValidatorMetadataStorage?: ValidatorStorage }).classValidatorMetadataStorage;
  if (!Array.isArray(storage?.validationMetadatas)) return storage;
  throw new DeclarationError('The decorators of this class-validator cannot be read. Install version 0.14 or later.');
}

/** What class-validator's decorators have recorded on a class itself, in the order applied. */
export function validationsOn(Class: object): readonly ValidationRecord[] {
  return validatorStorage()?.validationMetadatas.get(Class) ?? [];
}

/** Gives a constraint's instance. A user's class comes from the container each time, since an app may replace that. */
export function validatorGetter(constraint: ConstraintRecord): () => Validator {
  // `registerDecorator` wraps an object in a class that needs nothing injected. A user's class may have its name.
  const { target } = constraint;
  const isWrapper =
    target.name === 'CustomConstraint' && /return validator[\w$]*\.validate\(/.test(String(target.prototype.validate));
  const own = isWrapper && new target();
  return () => own || constraint.instance;
}
