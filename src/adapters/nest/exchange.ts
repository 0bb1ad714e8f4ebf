// Nest gives a pipe one value and no request. So the module notes each request just before its pipes run, in one of
// two ways. A WeakMap from the value costs next to nothing. An AsyncLocalStorage slows every promise of the process,
// and serves only the handlers whose value cannot be known beforehand.
import { AsyncLocalStorage } from 'node:async_hooks';
import type { ServerResponse } from 'node:http';
import type { ExecutionContext } from '@nestjs/common';
import { isRecord, type Fields } from '../../core/base/records';
import type { Target } from '../../http/target';

/** What is used of the response, on either platform. */
export type NestResponse = (ServerResponse & { json(body: unknown): unknown }) | { readonly raw: ServerResponse };

/** The property of a request that Nest takes a whole `@Body()`, `@Query()` or `@Param()` from. */
export type RequestPart = 'body' | 'query' | 'params';

/** A request over HTTP, and its response. */
export interface HttpExchange {
  readonly transport: 'http';
  readonly request: Partial<Record<RequestPart, unknown>>;
  readonly response: NestResponse;
  /** The route's method. A request that a parser has refused has reached none. */
  readonly method?: object;
  /** Set where each argument of params has only one pipe, so that nothing need be kept for a second. */
  readonly isReadOnce?: boolean;
}

/** One call of a handler. Outside HTTP, `request` is the transport's context. */
export type Exchange = HttpExchange | GraphqlExchange | { readonly transport: 'rpc' | 'ws'; readonly request: unknown };

/** One call of a resolver. */
export interface GraphqlExchange {
  readonly transport: 'graphql';
  readonly request: unknown;
  /** Takes all the arguments of the call, and returns those that are meant for a class. */
  readonly argumentsFor?: (target: Target, all: unknown) => unknown;
}

/** What an argument's value came from. */
export interface Origin {
  readonly exchange: Exchange | undefined;
  /** The value as the request has it. */
  readonly value: unknown;
}

/** What a part of a request came from. */
interface NotedPart extends Origin {
  readonly exchange: HttpExchange;
  readonly part: RequestPart;
}

const notedParts = new WeakMap<object, NotedPart>();
const current = new AsyncLocalStorage<Exchange>();

/** The exchange that the handler of a route is called for. */
export function httpExchangeOf(context: ExecutionContext, isReadOnce = false): HttpExchange {
  const [request, response] = context.getArgs();
  return { transport: 'http', request, response, method: context.getHandler(), isReadOnce };
}

/**
 * Lets a pipe find the exchange by a part of its request. A part that is no object, or that another request shares,
 * cannot be a key, so a stand-in takes its place until the first pipe asks for its origin.
 */
export function notePart(exchange: HttpExchange, part: RequestPart): void {
  const { request } = exchange;
  const value = request[part];
  const owner = notedParts.get(value as object)?.exchange.request;
  if (owner === request) return;
  const key = typeof value === 'object' && value !== null && owner === undefined ? value : standInFor(value);
  // A getter of the app's may give a new object at each read.
  if (request[part] !== key) setPart(request, part, key);
  notedParts.set(key, { exchange, part, value });
}

/** Lets every pipe that `work` starts find the exchange. */
export function withinExchange<T>(exchange: Exchange, work: () => T): T {
  return current.run(exchange, work);
}

/** Where the value that a pipe was given came from, as far as the module has noted it. Only one pipe may ask. */
export function originOf(value: unknown): Origin {
  const noted = notedParts.get(value as object);
  if (noted === undefined) return { exchange: current.getStore(), value };
  notedParts.delete(value as object);
  if (noted.value !== value) setPart(noted.exchange.request, noted.part, noted.value);
  return noted;
}

function setPart(request: object, part: RequestPart, value: unknown): void {
  Object.defineProperty(request, part, { value, writable: true, enumerable: true, configurable: true });
}

/** The handler's other arguments, such as `@Param('id')`, are read from the stand-in too. */
function standInFor(value: unknown): Fields {
  return isRecord(value) ? { ...value } : {};
}
