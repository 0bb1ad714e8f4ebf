// Nest gives a pipe one value and no request. `@RequestParams()` hands the request over as that value, and for
// `@Body()` and `@Query()` the module's interceptor keeps it at hand.
import { AsyncLocalStorage } from 'node:async_hooks';
import type { ServerResponse } from 'node:http';
import type { ExecutionContext, NestInterceptor } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { expressView, type ExpressRequest } from '../express/request';
import { fastifyView } from '../fastify/request';
import type { RequestView } from '../../request/read';

/** What is used of the response, on either platform. */
export type NestResponse = (ServerResponse & { json(body: unknown): unknown }) | { readonly raw: ServerResponse };

/** A request and its response. */
export interface Exchange {
  readonly request: { readonly body?: unknown };
  readonly response: NestResponse;
}

const current = new AsyncLocalStorage<Exchange | undefined>();

/** The exchange that a handler is called for. */
export function exchangeOf(context: ExecutionContext): Exchange {
  const http = context.switchToHttp();
  return { request: http.getRequest(), response: http.getResponse() };
}

/** The exchange whose pipes are running, if the interceptor has seen it. */
export function currentExchange(): Exchange | undefined {
  return current.getStore();
}

/** Keeps each exchange at hand for its pipes. */
export const exchangeInterceptor: NestInterceptor = {
  intercept: (context, next) =>
    current.run(context.getType() === 'http' ? exchangeOf(context) : undefined, () => next.handle()),
};

/** Shows the request of either platform to the reader. */
export function nestView({ request }: Exchange): RequestView<unknown> {
  return 'routeOptions' in request ? fastifyView(request as FastifyRequest) : expressView(request as ExpressRequest);
}
