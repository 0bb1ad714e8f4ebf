import { STATUS_CODES } from 'node:http';
import {
  BadRequestException,
  ConflictException,
  ForbiddenException,
  HttpException,
  NotAcceptableException,
  NotFoundException,
  PayloadTooLargeException,
  PreconditionFailedException,
  UnprocessableEntityException,
  UnsupportedMediaTypeException,
  ValidationPipe,
  type ValidationError,
} from '@nestjs/common';
import { expectOf } from './unknown-version';
import { toValidationErrors } from './validation-pipe';

/** The classes that Nest's pipe would throw, which an app's filters catch. */
const EXCEPTIONS: Readonly<Record<number, (new (messages: string[]) => HttpException) | undefined>> = {
  400: BadRequestException,
  403: ForbiddenException,
  404: NotFoundException,
  406: NotAcceptableException,
  409: ConflictException,
  412: PreconditionFailedException,
  413: PayloadTooLargeException,
  415: UnsupportedMediaTypeException,
  422: UnprocessableEntityException,
};

/** Nest's own code lists the messages. The pipe is not constructed, since that needs class-validator. */
const nestPipe: { flattenValidationErrors(errors: ValidationError[]): string[] } = Object.create(
  ValidationPipe.prototype,
);

/** Throws unless the installed Nest lists messages in that way. */
export function checkNestFormat(): void {
  expectOf('@nestjs/common', "errorFormat: 'nest'", () => {
    return nestPipe.flattenValidationErrors([{ property: 'name', constraints: { code: 'text' } }])[0] === 'text';
  });
}

/** The exception that Nest's `ValidationPipe` would throw for these errors, which `errorFormat: 'nest'` asks for. */
export function nestFormatException(errors: Parameters<typeof toValidationErrors>[0], status: number): HttpException {
  const message = nestPipe.flattenValidationErrors(toValidationErrors(errors));
  const Exception = EXCEPTIONS[status];
  if (Exception !== undefined) return new Exception(message);
  return new HttpException({ message, error: STATUS_CODES[status], statusCode: status }, status);
}
