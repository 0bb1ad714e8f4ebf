import { HttpException } from '@nestjs/common';
import type { ErrorsView } from '../../core/errors/errors';
import type { InvalidParamsError } from '../../core/errors/exceptions';
import { raises, replyFor, routed, statusFor, type Reply } from '../../http/reply';
import type { Exchange, NestResponse } from './exchange';
import { nestFormatException } from './nest-format';
import { shared, type NestOptions } from './options';
import { asGraphqlError, asMessageException } from './transports/refusals';

/** Invalid input. Its `error` may be made only when it is asked for. */
export interface Refusal {
  readonly errors: ErrorsView;
  readonly error: InvalidParamsError;
}

const routedErrors = new WeakSet<object>();

/** Whether an error comes from a pipe, whose options have asked for it to be thrown as it is. */
export function isFromPipe(error: object): boolean {
  return routedErrors.has(error);
}

/** What to throw for an error that was thrown outside a pipe. */
export function nestExceptionFor(error: InvalidParamsError, options: NestOptions<never>, exchange: Exchange): unknown {
  return nestException({ error, errors: error.errors as unknown as ErrorsView }, options, exchange);
}

/** What to throw for invalid input. Nest answers only by exceptions, and each transport has its own kind. */
export function nestException(refusal: Refusal, options: NestOptions<never>, exchange?: Exchange): unknown {
  const error = (): InvalidParamsError => {
    routedErrors.add(refusal.error);
    return routed(refusal.error, shared(options));
  };
  if (raises(refusal, options)) return error();
  if (options.exceptionFactory !== undefined) return options.exceptionFactory(error());

  let exception: HttpException;
  if (options.errorFormat === 'nest') {
    const status = statusFor(refusal.errors, shared(options));
    exception = withoutStack(() => nestFormatException(refusal.errors, status));
  } else {
    const reply = replyFor(refusal.errors, shared(options));
    if (options.errorFormat === 'problem' && exchange?.transport === 'http') setType(exchange.response, reply);
    exception = withoutStack(() => new HttpException(reply.body, reply.status));
  }
  if (exchange?.transport === 'rpc' || exchange?.transport === 'ws') {
    return withCause(asMessageException(exception, exchange.transport), error);
  }
  // A pipe without the module does not know its transport, and HTTP ignores what GraphQL reads.
  return withCause(exchange?.transport === 'http' ? exception : asGraphqlError(exception), error);
}

/** The trace would show only the pipe, and costs as much as validating. `Error` may be frozen. */
function withoutStack<T>(make: () => T): T {
  const { stackTraceLimit } = Error;
  Reflect.set(Error, 'stackTraceLimit', 0);
  try {
    return make();
  } finally {
    Reflect.set(Error, 'stackTraceLimit', stackTraceLimit);
  }
}

/** Few filters read `cause`, and an exception costs more than the rest of a refusal, so it is made at the first read. */
function withCause(exception: Error, cause: () => unknown): Error {
  const set = (value: unknown): void => void Object.defineProperty(exception, 'cause', { value, writable: true });
  return Object.defineProperty(exception, 'cause', { get: cause, set, enumerable: true, configurable: true });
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
