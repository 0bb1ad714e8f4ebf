// The versions of Nest's pipe differ in the steps around validation, and it has no hook for building the DTO.
// So its own `transform` is run on an empty stand-in: once to learn those steps, and for each refusal.
import { ValidationPipe, type ValidationError } from '@nestjs/common';
import type { Fields } from '../../../core/base/records';
import type { ValidatorOptions } from '../../../class-validator/plain-dto/validator-library';

/** What the installed version does around validation. */
export interface NestVersion {
  /** Its defaults for the option `validationError`. */
  readonly validationError: ValidatorOptions['validationError'];
  /** Whether it closes the gaps of arrays in the built DTO too. */
  readonly closesBuiltGaps: boolean;
  /** Whether it takes back the `constructor` that it sets on an object of another class. */
  readonly restoresConstructor: boolean;
}

class Empty {}

/** Watches Nest's pipe as it handles a class whose constructor returns another object. */
export async function learnNestVersion(): Promise<NestVersion> {
  const built = {};
  class Probe {
    constructor() {
      return built;
    }
  }
  let validationError: ValidatorOptions['validationError'];
  let closesBuiltGaps = false;
  const watched: ValidationPipe = Object.assign(Object.create(ValidationPipe.prototype), {
    validatorOptions: {},
    closeArrayGaps: (value: unknown) => (closesBuiltGaps ||= value === built),
    validate(_object: object, options: ValidatorOptions) {
      validationError = options.validationError;
      return [];
    },
  });
  await watched.transform({}, { type: 'body', metatype: Probe });
  await checkRefusal();
  return { validationError, closesBuiltGaps, restoresConstructor: !Object.hasOwn(built, 'constructor') };
}

/** Rejects unless `refuseAsNest` throws what the pipe's factory returns. */
async function checkRefusal(): Promise<void> {
  const refusal = new Error();
  const pipe = { validatorOptions: {}, exceptionFactory: () => refusal } as unknown as ValidationPipe;
  const thrown = await refuseAsNest(pipe, [{ property: 'probe' }]).then(nothing, (error: unknown) => error);
  if (thrown !== refusal) throw new Error("Nest's pipe does not refuse in the known way.");
}

const nothing = (): void => undefined;
const always = (): boolean => true;

/** Rejects with what a pipe throws for these errors. */
export function refuseAsNest(pipe: ValidationPipe, errors: ValidationError[]): Promise<unknown> {
  const { validatorOptions, exceptionFactory } = pipe as unknown as Fields;
  const standIn = new StandIn() as Fields;
  standIn.validatorOptions = validatorOptions;
  standIn.validate = () => errors;
  standIn.exceptionFactory = (final: ValidationError[]) => (exceptionFactory as Factory).call(pipe, final);
  return (standIn as unknown as ValidationPipe).transform({}, { type: 'body', metatype: Empty });
}

type Factory = (errors: ValidationError[]) => unknown;

/** A pipe that is made without Nest's constructor, which would load the libraries again for every pipe. */
class StandIn {}
Object.setPrototypeOf(StandIn.prototype, ValidationPipe.prototype);
Object.assign(StandIn.prototype, { toValidate: always, closeArrayGaps: nothing, stripProtoKeys: nothing });
