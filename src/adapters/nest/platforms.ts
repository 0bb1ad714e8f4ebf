// Nest turns a parser's error into an exception that keeps only its message. So the error is caught on the platform,
// before Nest sees it, and goes on to the app's filters as the exception that the pipe would throw.
import type { ErrorRequestHandler, Express } from 'express';
import type { FastifyInstance } from 'fastify';
import { kindOf } from '../../request/body';
import { fromFastifyParser, letThrough, watchParsing } from '../fastify/parsing';
import { nestException } from './exception';
import type { NestOptions } from './options';
import { fromParser } from '../../request/parser-errors';

/** Catches the errors of the parsers that an Express app has so far. */
export function adaptExpress(app: Express, options: NestOptions<unknown>): void {
  const translate: ErrorRequestHandler = (thrown, request, response, next) => {
    const error = fromParser(thrown, request, options);
    next(error ? nestException(error, options, response) : thrown);
  };
  app.use(translate);
}

/** Catches the parsers' errors on the routes that a Fastify app is yet to get, and lets uploads through to them. */
export function adaptFastify(app: FastifyInstance, options: NestOptions<unknown>): void {
  const routes = Symbol('a route of Nest');
  app.addHook('onRoute', function (route) {
    // A plugin's routes are in a context of their own, and have their own ways.
    if (this !== app || route.errorHandler !== undefined) return;
    route.config = Object.assign({ [routes]: true }, route.config);
    watchParsing(route);
    route.errorHandler = async (thrown, request, reply) => {
      const error = fromFastifyParser(thrown, request, options);
      throw error ? nestException(error, options, reply) : thrown;
    };
  });
  app.addHook('onReady', async () => {
    letThrough(app, ({ routeOptions, headers }) => routes in routeOptions.config && !!kindOf(headers['content-type']));
  });
}
