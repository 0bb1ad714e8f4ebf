import {
  Injectable,
  Optional,
  ValidationPipe as NestValidationPipe,
  type ArgumentMetadata,
  type ValidationError,
  type ValidationPipeOptions,
} from '@nestjs/common';
import { isParamsClass } from '../../../core/declare/lineage';
import { exceptionFor, type InvalidParamsError } from '../../../core/errors/exceptions';
import type { ParamsClass } from '../../../core/plan/plan';
import { raises } from '../../../http/reply';
import { unknownVersion } from '../unknown-version';
import { isPassedOn, leavesParamsToModule } from './handover';
import { hasNestsMembers, refusesUndeclaredKeys } from './nest-members';
import {
  hasNestsSteps,
  installedLibraries,
  isPreparable,
  prepareForDtos,
  transformDto,
  validateDto,
} from './plain-dtos';
import { refuseNestedSources } from '../../../class-validator/plain-dto/nested-sources';
import { readParams } from './read-params';
import { adapted, toValidationErrors } from './to-validation-errors';

/** Nest's `ValidationPipe`, with its options and its results. It is faster, and also reads params classes. */
export class ValidationPipe extends NestValidationPipe {
  readonly #prepares: boolean;
  readonly #nestsFactory: unknown;
  /** Set if Nest's members are not those that this class reads. It holds the option `expectedType`. */
  readonly #unknownNest: { readonly expectedType: unknown } | undefined;

  /** Takes the options of Nest's pipe. Like that, it needs class-validator and class-transformer. */
  constructor(options?: ValidationPipeOptions) {
    super(options);
    this.#unknownNest = hasNestsMembers(this) ? undefined : { expectedType: options?.expectedType };
    const hasOwnPackage = Boolean(options?.validatorPackage || options?.transformerPackage);
    this.#prepares = this.#unknownNest === undefined && !hasOwnPackage && hasNestsSteps(this);
    this.#nestsFactory = options?.exceptionFactory ? undefined : this.exceptionFactory;
    if (this.#prepares) prepareForDtos();
  }

  /** Gives the validated value, or throws. Nest calls it. */
  override async transform(value: unknown, metadata: ArgumentMetadata): ReturnType<NestValidationPipe['transform']> {
    if (this.#unknownNest !== undefined) {
      if (!isParamsClass(this.#unknownNest.expectedType ?? metadata.metatype)) return super.transform(value, metadata);
      throw unknownVersion('@nestjs/common', 'the options of ValidationPipe');
    }
    const Class = this.expectedType || metadata.metatype;
    if (Class && this.toValidate(this.expectedType ? { ...metadata, metatype: Class } : metadata)) {
      if (isParamsClass(Class)) return this.#transformParams(Class, value, metadata);
      const installed = this.#prepares && installedLibraries();
      if (installed && isPreparable(Class, value)) return transformDto(this, Class, value, installed);
    }
    return super.transform(value, metadata);
  }

  protected override validate(
    object: object,
    options?: ValidationPipeOptions,
  ): Promise<ValidationError[]> | ValidationError[] {
    refuseNestedSources(object);
    const installed = this.#prepares && installedLibraries();
    // An override may call `then` on this, since Nest's own always gives a promise.
    return installed && options
      ? Promise.resolve(validateDto(object, options, installed))
      : super.validate(object, options);
  }

  async #transformParams(Class: ParamsClass, value: unknown, { type, metatype }: ArgumentMetadata): Promise<unknown> {
    // The module knows nothing of `expectedType`, and reads no decorator of the app's own.
    const isReadByModule = leavesParamsToModule(this) && Class === metatype && type !== 'custom';
    if (isReadByModule || isPassedOn(value)) return value;
    const { params, errors } = await readParams(Class, value, type, this.validatorOptions, this.transformOptions);
    if (errors === undefined) return params;
    throw await this.#exceptionFor(exceptionFor(errors));
  }

  /** A declaration that asks for `raise`, or for a status such as 404, gets it here too. */
  #exceptionFor(error: InvalidParamsError): unknown {
    if (raises(error, {})) return error;
    const ErrorClass = installedLibraries()?.validator.exports.ValidationError;
    const errors = adapted(toValidationErrors(error.errors), ErrorClass, this.validatorOptions.stopAtFirstError);
    if (error.status === 400 || this.exceptionFactory !== this.#nestsFactory) return this.exceptionFactory(errors);
    const withStatus: this = Object.create(this, { errorHttpStatusCode: { value: error.status } });
    return super.createExceptionFactory.call(withStatus)(errors);
  }
}

/** Whether a pipe is a `ValidationPipe` of ours that drops the undeclared keys of a params class. */
export function dropsUndeclaredKeys(pipe: unknown): boolean {
  if (pipe === ValidationPipe) return true;
  const instance: object | false = pipe instanceof ValidationPipe && pipe;
  return instance && hasNestsMembers(instance) && !refusesUndeclaredKeys(instance.validatorOptions);
}

// Called by hand, since this library is not compiled with Nest's kind of decorators.
Injectable()(ValidationPipe);
Optional()(ValidationPipe, undefined, 0);
