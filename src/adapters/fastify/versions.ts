// Reads what has moved between Fastify 4.0 and 5, or is only available under a private symbol.
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { Fields } from '../../core/base/records';

/** A request in any version. Before 4.23, `routeOptions` had no config. Before 4.10, there was no `routeOptions`. */
interface EarlyRequest {
  readonly routeOptions?: { readonly config?: object; readonly bodyLimit?: number };
  readonly routeConfig?: object;
  readonly context?: { readonly config?: object; readonly _parserOptions?: { readonly limit: number | null } };
}

/** The config of a request's route. */
export function routeConfigOf(request: FastifyRequest): object {
  const early = request as EarlyRequest;
  return early.routeOptions?.config ?? early.routeConfig ?? early.context?.config ?? {};
}

/** The `bodyLimit` of a request's route, or else of the server. */
export function bodyLimitOf(request: FastifyRequest): number {
  const early = request as EarlyRequest;
  const limit = early.routeOptions?.bodyLimit ?? early.context?._parserOptions?.limit;
  return limit ?? (request.server.initialConfig.bodyLimit as number);
}

/** What an app, or an app that it is a child of, keeps under one of Fastify's private symbols. */
export function hiddenIn(app: FastifyInstance, description: string): Fields | undefined {
  for (let holder: object | null = app; holder !== null; holder = Object.getPrototypeOf(holder)) {
    const key = Object.getOwnPropertySymbols(holder).find((symbol) => symbol.description === description);
    if (key !== undefined) return Reflect.get(app, key);
  }
  return undefined;
}
