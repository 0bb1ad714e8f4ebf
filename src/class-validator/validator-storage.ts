// class-validator keeps its metadata on `globalThis`, so it can be read without loading the library.
import { DeclarationError, Mistake } from '../core/base/declaration-error';
import type { Fields } from '../core/base/records';

/** The arguments that class-validator passes to a constraint and to a message function. */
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
  /** A getter that gets the instance from the app's dependency injection container. */
  readonly instance: Validator;
}

/** class-validator's `MetadataStorage`. */
export interface ValidatorStorage {
  readonly validationMetadatas: Map<object, ValidationRecord[]>;
  readonly constraintMetadatas: Map<object | undefined, ConstraintRecord[]>;
  /** The records of a class and its ancestors that the options select. */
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

/** The name of the storage on `globalThis`. */
export const STORAGE_KEY = 'classValidatorMetadataStorage';

const LOOKUPS = ['getTargetValidationMetadatas', 'groupByPropertyName', 'getTargetValidatorConstraints'];

const KNOWN_TYPES = /^(isDefined|(custom|nested|conditional|whitelist|promise)Validation)$/;
const KNOWN_KEYS = [
  ...['type', 'name', 'target', 'propertyName', 'constraintCls', 'constraints', 'validationTypeOptions'],
  ...['message', 'groups', 'always', 'each', 'context', 'validateIf'],
];

/** class-validator's storage, if the app has used one of its decorators. It throws for one that cannot be read. */
export function validatorStorage(): ValidatorStorage | undefined {
  const storage: unknown = Reflect.get(globalThis, STORAGE_KEY);
  if (storage === undefined || isValidatorStorage(storage)) return storage;
  throw unsupportedValidator();
}

/** Whether a value has every member of the storage that this package reads or wraps. */
export function isValidatorStorage(storage: unknown): storage is ValidatorStorage {
  return (
    hasMaps(storage, ['validationMetadatas', 'constraintMetadatas']) &&
    LOOKUPS.every((name) => typeof (storage as Fields)[name] === 'function')
  );
}

/** Whether these properties are maps. Under Jest a map may be of another realm, where `instanceof` fails. */
export function hasMaps(storage: unknown, names: readonly string[]): boolean {
  return names.every((name) => Object((storage as Fields | undefined)?.[name])[Symbol.toStringTag] === 'Map');
}

/** Whether a record is of a kind that this package knows, with no option that a later version added. */
export function isKnownRecord(record: ValidationRecord): boolean {
  const isKnown = ([key, value]: [string, unknown]): boolean => value === undefined || KNOWN_KEYS.includes(key);
  return KNOWN_TYPES.test(record.type) && Object.entries(record).every(isKnown);
}

/** Throws for an unknown record, since its rule or option would be ignored. */
export function checkRecords(records: readonly ValidationRecord[]): void {
  if (records.every(isKnownRecord)) return;
  throw new Mistake('it has a decorator or an option that class-validator 0.14 and 0.15 lack, which would be ignored.');
}

/** The error for a class-validator whose private storage is not what this package knows. */
export function unsupportedValidator(): DeclarationError {
  return new DeclarationError(
    'class-validator: its decorators cannot be read, so they would be ignored. Install version 0.14 or 0.15.',
  );
}

/** What class-validator's decorators have recorded on a class itself, in the order applied. */
export function validationsOn(Class: object): readonly ValidationRecord[] {
  return validatorStorage()?.validationMetadatas.get(Class) ?? [];
}

/**
 * Returns a getter for a constraint's instance. A user's class comes from the dependency injection container each time,
 * since an app may replace the container.
 */
export function validatorGetter(constraint: ConstraintRecord): () => Validator {
  // `registerDecorator` wraps an object in a class that needs nothing injected. A user's class may have the same name,
  // so the source is checked too.
  const { target } = constraint;
  const isWrapper =
    target.name === 'CustomConstraint' && /return validator[\w$]*\.validate\(/.test(String(target.prototype.validate));
  const own = isWrapper && new target();
  return () => own || constraint.instance;
}
