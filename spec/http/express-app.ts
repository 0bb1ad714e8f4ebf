import { InvalidParamsError } from 'simple-params';
import { paramsErrorHandler, withParams } from 'simple-params/express';
import { caught, guard, ROUTES, shown } from './routes';

/** An app of the package `name` that serves every route. `parsers` gives the middleware that comes before them. */
export function expressApp(name: string, parsers = (_express: any): unknown[] => []) {
  const express = require(name);
  const app = express();
  app.use((req, _res, next) => next(guard(req)), ...parsers(express));
  for (const { method, path, target, options } of ROUTES) {
    app[method](
      path,
      withParams(target, async (params, _req, res) => res.json(await shown(params)), options),
    );
  }
  const answer = paramsErrorHandler();
  app.use((error, req, res, next) =>
    error instanceof InvalidParamsError ? next(error) : answer(error, req, res, next),
  );
  app.use((error, _req, res, _next) => res.status(500).json(caught(error)));
  return app;
}
