import type { HttpException } from '@nestjs/common';
import type { Fields } from '../../../core/base/records';
import { loadMicroservices, loadWebsockets } from '../optional-packages';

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

/** The same reply as an `RpcException` or a `WsException`. Those transports answer any other with "Internal server error". */
export function asMessageException(exception: HttpException, transport: 'rpc' | 'ws'): Error {
  const Exception = transport === 'rpc' ? loadMicroservices()?.RpcException : loadWebsockets()?.WsException;
  if (Exception === undefined) return exception;
  return new Exception({ status: 'error', statusCode: exception.getStatus(), ...(exception.getResponse() as Fields) });
}
