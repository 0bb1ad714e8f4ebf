import { HttpException } from '@nestjs/common';
import type { InvalidParamsError } from '../errors/exceptions';
import type { NestResponse } from './nest-exchange';
import type { NestOptions } from './nest-options';
import { raises, replyTo, routed } from './reply';

/** What to throw for invalid input. Nest answers only by exceptions, so the usual reply is an `HttpException`. */
export function nestException(
  error: InvalidParamsError,
  options: NestOptions<never>,
  response?: NestResponse,
): unknown {
  if (raises(routed(error, options), options)) return error;
  if (options.exceptionFactory !== undefined) return options.exceptionFactory(error);
  const { status, type, body } = replyTo(error, options);
  if (options.errorFormat === 'problem' && response !== undefined) setType(response, type);
  return new HttpException(body, status, { cause: error });
}

/** Nest on Express replaces any type of an error but `application/json`, unless the header is given as a list. */
function setType(response: NestResponse, type: string): void {
  if ('setHeader' in response) response.setHeader('content-type', [type]);
  else response.raw.setHeader('content-type', type);
}
