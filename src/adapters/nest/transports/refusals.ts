import type { HttpException } from '@nestjs/common';
import type { Fields } from '../../../base/records';

/** The codes of 400 and 422 are those that Nest's driver for Apollo gives, and from version 14 imposes. */
const CODES: Readonly<Record<number, string>> = { 404: 'NOT_FOUND', 422: 'BAD_USER_INPUT' };

/** Gives an exception the `extensions` that GraphQL copies into its errors. Without a code, it is a server's error. */
export function asGraphqlError(exception: HttpException): HttpException {
  const { message: _message, ...details } = exception.getResponse() as Fields;
  const code = CODES[exception.getStatus()] ?? 'BAD_REQUEST';
  return Object.defineProperty(exception, 'extensions', {
    value: { code, ...details },
    writable: true,
    configurable: true,
  });
}

/** The same reply as an `RpcException`. A microservice answers any other exception with "Internal server error". */
export function asRpcException(exception: HttpException): Error {
  const RpcException = loadRpcException();
  if (RpcException === undefined) return exception;
  const reply = { status: 'error', statusCode: exception.getStatus(), ...(exception.getResponse() as Fields) };
  return new RpcException(reply);
}

function loadRpcException(): (new (reply: object) => Error) | undefined {
  // A bundler takes a `require` to be optional only right inside a `try`.
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    return require('@nestjs/microservices').RpcException;
  } catch {
    return undefined;
  }
}
