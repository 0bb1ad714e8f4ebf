import type { ValidationError } from '@nestjs/common';
import type { Fields } from '../../core/base/records';
import { canReadValidator } from '../storage-probes';
import { unsupportedValidator, type ValidatorStorage } from '../validator-storage';

/** The options of class-validator's `validate`. */
export interface ValidatorOptions {
  readonly groups?: readonly string[];
  readonly always?: boolean;
  readonly strictGroups?: boolean;
  readonly whitelist?: boolean;
  readonly forbidNonWhitelisted?: boolean;
  readonly forbidUnknownValues?: boolean;
  readonly skipMissingProperties?: boolean;
  readonly skipNullProperties?: boolean;
  readonly skipUndefinedProperties?: boolean;
  readonly stopAtFirstError?: boolean;
  readonly dismissDefaultMessages?: boolean;
  readonly validationError?: { readonly target?: boolean; readonly value?: boolean };
}

/** What is used of class-validator's exports. */
export interface ValidatorPackage {
  readonly ValidationError: new () => ValidationError;
  readonly Validator: new () => { validateSync(object: object): ValidationError[] };
  validate(object: object, options: ValidatorOptions): Promise<ValidationError[]>;
  getMetadataStorage(): ValidatorStorage;
  ValidateNested(options: { message: string }): PropertyDecorator;
}

/** The copy of class-validator that Nest loaded. */
export interface ValidatorLibrary {
  readonly exports: ValidatorPackage;
  readonly storage: ValidatorStorage;
  /** The types of the values that a message shows for `$value`. Version 0.14.0 shows only text. */
  readonly shownTypes: readonly string[];
}

/** Validates a temporary class to learn how this version fills `$value`. Throws if the storage has an unknown shape. */
export function validatorLibrary(exports: ValidatorPackage): ValidatorLibrary {
  if (!canReadValidator(exports as unknown as Fields)) throw unsupportedValidator();
  const storage = exports.getMetadataStorage();
  class Probe {
    string = '';
    number = 0;
    boolean = true;
    bigint = 0n;
  }
  const probe = new Probe();
  for (const type of Object.keys(probe)) exports.ValidateNested({ message: '$value' })(Probe.prototype, type);
  const shown = new exports.Validator()
    .validateSync(probe)
    .filter(({ constraints }) => constraints?.nestedValidation !== '$value');
  storage.validationMetadatas.delete(Probe);
  return { exports, storage, shownTypes: shown.map(({ property }) => property) };
}
