import { ValidationPipe as NestValidationPipe, type ArgumentMetadata } from '@nestjs/common';
import { isParamsClass } from '../../../declare/lineage';
import { isPassedOn, leavesParamsToModule } from './handover';
import { readParams } from './read-params';
import { toValidationErrors } from './to-validation-errors';

/** Nest's `ValidationPipe`, with its options and its results. It is faster, and also reads params classes. */
export class ValidationPipe extends NestValidationPipe {
  /** Gives the validated value, or throws. Nest calls it. */
  override async transform(value: unknown, metadata: ArgumentMetadata): Promise<unknown> {
    const Class = this.expectedType ?? metadata.metatype;
    if (!isParamsClass(Class) || !this.toValidate({ ...metadata, metatype: Class }))
      return super.transform(value, metadata);
    if (isPassedOn(value) || leavesParamsToModule(this)) return value;
    const { params, errors } = await readParams(Class, value, this.validatorOptions);
    if (errors !== undefined) throw await this.exceptionFactory(toValidationErrors(errors));
    return params;
  }
}
