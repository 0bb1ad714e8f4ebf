import { HttpException } from '@nestjs/common';
import type { InvalidParamsError } from '../../errors/exceptions';
import type { NestResponse } from './exchange';
import type { NestOptions } from './options';
import { raises, replyTo, routed, type Reply } from '../../request/reply';

/** What to throw for invalid input. Nest answers only by exceptions, so the usual reply is an `HttpException`. */
export function nestException(
  error: InvalidParamsError,
  options: NestOptions<never>,
  response?: NestResponse,
): unknown {
  if (raises(routed(error, options), options)) return error;
  if (options.exceptionFactory !== undefined) return options.exceptionFactory(error);
  const reply = replyTo(error, options);
  if (options.errorFormat === 'problem' && response !== undefined) setType(response, reply);
  return new HttpException(reply.body, reply.status, { cause: error });
}

/** Nest on Express replaces any type of an error but `application/json`, so there it is set as the body is sent. */
function setType(response: NestResponse, { type, body }: Reply): void {
  if (!('json' in response)) return void response.raw.setHeader('content-type', type);
  const { json } = response;
  response.json = (sent) => {
    if (sent === body) response.setHeader('content-type', type);
    return json.call(response, sent);
  };
}
