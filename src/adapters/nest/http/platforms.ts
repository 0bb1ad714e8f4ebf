// Nest turns a parser's error into an exception that keeps only its message. So the error is caught on the platform,
// before Nest sees it, and goes on to the app's filters as the exception that the pipe would throw.
import type { ErrorRequestHandler, Express } from 'express';
import type { FastifyInstance } from 'fastify';
import { kindOf } from '../../../http/body/body';
import { isDisconnected } from '../../../http/node-request';
import { fromParser } from '../../../http/body/parser-errors';
import { restoreHeadersIn } from '../../fastify/hidden-body';
import { fromFastifyParser, letThrough, watchParsing } from '../../fastify/parsing';
import { routeConfigOf } from '../../fastify/versions';
import { nestExceptionFor } from '../exception';
import type { NestOptions } from '../options';
import { keepParsedQuery } from './express-query';
import { wholeBodyReadersIn } from './whole-body';

/** Catches the errors of the parsers that an Express app has so far, and lets a guard change the query. */
export function adaptExpress(app: Express, options: NestOptions<unknown>): void {
  const translate: ErrorRequestHandler = (thrown, request, response, next) => {
    const error = fromParser(thrown, request, options);
    if (error === undefined) return next(thrown);
    if (options.abortOnDisconnect && isDisconnected(request)) return;
    next(nestExceptionFor(error, options, { transport: 'http', request, response }));
  };
  app.use(translate);
  keepParsedQuery(app);
}

/** Catches the parsers' errors on the routes that a Fastify app is yet to get, and lets uploads through to them. */
export function adaptFastify(app: FastifyInstance, options: NestOptions<unknown>): void {
  const routes = Symbol('a route of Nest');
  restoreHeadersIn(app);
  app.addHook('onRoute', function (route) {
    // A plugin's routes are in a context of their own, and have their own ways.
    if (this !== app || route.errorHandler !== undefined) return;
    route.config = Object.assign({ [routes]: true }, route.config);
    watchParsing(route, wholeBodyReadersIn(route.config));
    route.errorHandler = async (thrown, request, reply) => {
      const error = fromFastifyParser(thrown, request, options);
      if (error === undefined) throw thrown;
      if (options.abortOnDisconnect && isDisconnected(request.raw)) return reply.hijack();
      throw nestExceptionFor(error, options, { transport: 'http', request, response: reply });
    };
  });
  app.addHook('onReady', async () => {
    letThrough(app, (request) => {
      const config = routeConfigOf(request);
      return routes in config && (!!kindOf(request.headers['content-type']) || wholeBodyReadersIn(config).length > 0);
    });
  });
}
