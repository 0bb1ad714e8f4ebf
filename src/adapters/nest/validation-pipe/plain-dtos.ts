// Nest's pipe looks up every decorator again for each request. Here a DTO is prepared once, to the same results.
import { ValidationPipe, type ValidationError } from '@nestjs/common';
import type { Eventually } from '../../../core/base/promises';
import type { Fields } from '../../../core/base/records';
import { isClass, type Dto } from '../../../class-validator/plain-dto/build-table';
import { DtoBuilder } from '../../../class-validator/plain-dto/dto-builder';
import { DtoValidation } from '../../../class-validator/plain-dto/dto-validation';
import { markWithoutParams } from '../../../class-validator/plain-dto/nested-sources';
import { isJsonLike } from '../../../class-validator/plain-dto/json-like';
import { learnNestVersion, refuseAsNest, type NestVersion } from './nest-version';
import { excludeParamsGetters } from '../../../class-validator/plain-dto/params-getters';
import {
  transformerLibrary,
  type TransformerLibrary,
  type TransformerPackage,
  type TransformOptions,
} from '../../../class-validator/plain-dto/transformer-library';
import {
  validatorLibrary,
  type ValidatorLibrary,
  type ValidatorOptions,
  type ValidatorPackage,
} from '../../../class-validator/plain-dto/validator-library';

/** What has been learnt of the installed Nest, class-validator and class-transformer. */
export interface Installed {
  readonly nest: NestVersion;
  readonly validator: ValidatorLibrary;
  readonly transformer: TransformerLibrary;
}

/** The protected members of Nest's pipe. A subclass may change its options for each request. */
interface PipeMembers {
  readonly isTransformEnabled: boolean;
  readonly validatorOptions: ValidatorOptions;
  readonly transformOptions: TransformOptions | undefined;
  loadValidator(): Eventually<ValidatorPackage>;
  loadTransformer(): Eventually<TransformerPackage>;
  validate(object: object, options: ValidatorOptions): Eventually<ValidationError[]>;
  closeArrayGaps?(value: unknown): void;
  findNestedBinaryValues?(object: object): ValidationError[];
}

const NEST = ValidationPipe.prototype as unknown as PipeMembers & Fields;

/** The steps of Nest's pipe that prepared DTOs go round. A subclass that overrides one needs Nest's own code. */
const BYPASSED = [
  ...['loadValidator', 'loadTransformer', 'toEmptyIfNil', 'isPrimitive', 'isBinary', 'stripProtoKeys'],
  ...['closeArrayGaps', 'findNestedBinaryValues', 'toNestedBinaryError', 'stripParentErrorValues'],
];

/** The members that Nest's `transform` uses in every version that we know, and those that only some versions use. */
const ALWAYS_USED = [
  ...['expectedType', 'toValidate', 'isTransformEnabled', 'transformPrimitive', 'toEmptyIfNil', 'isPrimitive'],
  ...['stripProtoKeys', 'transformOptions', 'validate', 'validatorOptions', 'exceptionFactory'],
];
const SOMETIMES_USED = [...BYPASSED, 'hasValidationRules'];

/** class-validator's options, and those that Nest 10 passes on with them. Any other may be a later version's. */
const KNOWN_OPTIONS = new Set([
  ...['groups', 'always', 'strictGroups', 'whitelist', 'forbidNonWhitelisted', 'forbidUnknownValues'],
  ...['skipMissingProperties', 'skipNullProperties', 'skipUndefinedProperties', 'stopAtFirstError'],
  ...['dismissDefaultMessages', 'validationError', 'exceptionFactory', 'validatorPackage', 'transformerPackage'],
]);

let learning: Promise<void> | undefined;
let installed: Installed | undefined;

/** Starts to learn what is installed. Until that has ended, and if it fails, Nest's own code does all the work. */
export function prepareForDtos(): void {
  learning ??= Promise.all([learnNestVersion(), NEST.loadValidator(), NEST.loadTransformer()])
    .then(([nest, validator, transformer]) => {
      installed = { nest, validator: validatorLibrary(validator), transformer: transformerLibrary(transformer) };
      if (installed.transformer.storage) excludeParamsGetters(installed.transformer.storage);
    })
    .catch(() => undefined);
}

/** What `prepareForDtos` has learnt. */
export function installedLibraries(): Installed | undefined {
  return installed;
}

/** Whether a pipe takes the steps that Nest's own takes, and the installed Nest takes none that is unknown here. */
export function hasNestsSteps(pipe: ValidationPipe): boolean {
  const used = membersUsedBy(NEST.transform);
  return (
    BYPASSED.every((name) => (pipe as unknown as Fields)[name] === NEST[name]) &&
    ALWAYS_USED.every((name) => used.includes(name)) &&
    used.every((name) => ALWAYS_USED.includes(name) || SOMETIMES_USED.includes(name)) &&
    membersUsedBy(NEST.validate).length === 0
  );
}

/** Reads a method's source, since a trial call would miss a step that only some inputs reach. */
function membersUsedBy(method: unknown): string[] {
  return Array.from(String(method).matchAll(/\bthis\b(?:\.(#?[\w$]+))?/g), ([, name = '']) => name);
}

/** Whether `transformDto` gives what Nest gives for this class and input. */
export function isPreparable(Class: unknown, input: unknown): input is Fields {
  return isClass(Class) && typeof input === 'object' && input !== null && !Array.isArray(input) && isJsonLike(input);
}

/** What class-validator's `validate` gives. */
export function validateDto(
  object: object,
  options: ValidatorOptions,
  { validator }: Installed,
): Eventually<ValidationError[]> {
  for (const name in options) if (!KNOWN_OPTIONS.has(name)) return validator.exports.validate(object, options);
  return new DtoValidation(validator, options).errorsOf(object);
}

/** What Nest's `transform` gives. */
export async function transformDto(
  owner: ValidationPipe,
  Class: Dto,
  input: Fields,
  { nest, transformer }: Installed,
): Promise<unknown> {
  const pipe = owner as unknown as PipeMembers;
  const builder = new DtoBuilder(transformer, pipe.transformOptions);
  const dto = builder.build(Class, input);
  if (!builder.holdsUnknownObjects) markWithoutParams(dto);
  else if (nest.closesBuiltGaps) pipe.closeArrayGaps?.(dto);
  const isOfAnotherClass = dto.constructor !== Class;
  if (isOfAnotherClass) dto.constructor = Class;

  const binaries = builder.holdsUnknownObjects ? pipe.findNestedBinaryValues?.(dto) : undefined;
  const errors = binaries?.length ? binaries : await pipe.validate(dto, withDefaults(pipe.validatorOptions, nest));
  if (isOfAnotherClass && nest.restoresConstructor) Reflect.deleteProperty(dto, 'constructor');
  if (errors.length > 0) return refuseAsNest(owner, errors);

  if (pipe.isTransformEnabled) return dto;
  // Nest always adds one option, and gives the input itself if there is no other.
  if (Object.keys(pipe.validatorOptions).length <= 1) return input;
  return transformer.exports.instanceToPlain(dto, pipe.transformOptions);
}

function withDefaults(options: ValidatorOptions, { validationError }: NestVersion): ValidatorOptions {
  if (validationError === undefined) return options;
  return Object.assign({}, options, { validationError: { ...validationError, ...options.validationError } });
}
