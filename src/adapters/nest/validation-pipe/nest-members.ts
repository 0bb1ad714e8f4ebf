// Nest's `ValidationPipe` keeps its options in protected members, which this library reads.
import type { ArgumentMetadata, ValidationPipeOptions } from '@nestjs/common';
import { isRecord } from '../../../core/base/records';

/** The protected members of Nest's `ValidationPipe` that tell what it will do. */
export interface NestMembers {
  readonly expectedType?: unknown;
  readonly isTransformEnabled: boolean;
  readonly validatorOptions: ValidationPipeOptions;
  readonly transformOptions?: unknown;
  readonly exceptionFactory: unknown;
  toValidate(metadata: Partial<Record<keyof ArgumentMetadata, unknown>>): boolean;
}

/** Whether a pipe with these options refuses the undeclared keys of a params class. Otherwise it drops them. */
export function refusesUndeclaredKeys({ whitelist, forbidNonWhitelisted }: ValidationPipeOptions): boolean {
  return Boolean(whitelist && forbidNonWhitelisted);
}

/** Whether a pipe that Nest has constructed has those members. */
export function hasNestsMembers(pipe: object): pipe is NestMembers {
  const { isTransformEnabled, validatorOptions, exceptionFactory, toValidate } = pipe as Partial<NestMembers>;
  return (
    typeof isTransformEnabled === 'boolean' &&
    isRecord(validatorOptions) &&
    typeof exceptionFactory === 'function' &&
    typeof toValidate === 'function' &&
    'expectedType' in pipe &&
    'transformOptions' in pipe
  );
}
