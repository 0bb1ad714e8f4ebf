// Each framework, started on loopback with the same routes.
import 'reflect-metadata';
import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { serve } from '@hono/node-server';
import * as Nest from '@nestjs/common';
import { BaseExceptionFilter, NestFactory } from '@nestjs/core';
import { InvalidParamsError } from 'simple-params';
import { paramsPlugin } from 'simple-params/fastify';
import { errorResponse, parseRequest } from 'simple-params/fetch';
import { ParamsModule, RequestParams } from 'simple-params/nest';
import { expressApp } from './express-app';
import { caught, guard, ROUTES, shown } from './routes';
import { gateway, vercel } from './serverless';

export const MIB = 1024 * 1024;

export interface Started {
  origin: string;
  stop(): Promise<unknown>;
}

/** The address of a server that has been told to listen, and the way to stop it. */
export async function started(server: Server): Promise<Started> {
  if (!server.listening) await once(server, 'listening');
  const stop = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  return { origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, stop };
}

/** Starts a Nest app on a platform. `prepare` gets it before it listens. */
export async function startNest(platform: string, metadata: Nest.ModuleMetadata, prepare = (_app: any) => {}) {
  @Nest.Module(metadata)
  class AppModule {}
  const { ExpressAdapter, FastifyAdapter } = require(`@nestjs/platform-${platform}`);
  const app = await NestFactory.create(AppModule, new (ExpressAdapter ?? FastifyAdapter)(), {
    logger: false,
    abortOnError: false,
  });
  await prepare(app);
  await app.listen(0, '127.0.0.1');
  return { app, ...(await started(app.getHttpServer())) };
}

const expressWith = (name: string, parsers?: (express: any) => unknown[]) => () =>
  started(expressApp(name, parsers).listen(0, '127.0.0.1'));

const usualParsers = (express) => [
  express.json({ limit: MIB }),
  express.urlencoded({ extended: true, limit: MIB }),
  require('multer')().any(),
];

const onLambda = (wrap: (app: unknown) => any, name: string) => () => started(gateway(wrap(expressApp(name))));
const serverlessHttp = (app) => require('serverless-http')(app);
const serverlessExpress = (app) => require('@codegenie/serverless-express')({ app });

const fastifyWith =
  (multipart?: object, inflates = false) =>
  async () => {
    const app = require('fastify')();
    if (inflates) await app.register(require('@fastify/compress'));
    app.addHook('onRequest', async (request) => guard(request));
    await app.register(paramsPlugin);
    if (multipart) await app.register(require('@fastify/multipart'), multipart);
    app.setErrorHandler((error, _request, reply) => reply.code(500).send(caught(error)));
    for (const { method, path, target, options } of ROUTES) {
      const [key, property] = method === 'post' ? ['body', 'body'] : ['querystring', 'query'];
      app[method](path, { schema: { [key]: target }, config: { params: options } }, (request) =>
        shown(request[property]),
      );
    }
    await app.listen({ port: 0, host: '127.0.0.1' });
    return started(app.server);
  };

const nestOn = (platform: string) => () => {
  const controllers = ROUTES.map(({ method, path, target, options }) => {
    @Nest.Controller()
    class Controller {
      @({ get: Nest.Get, post: Nest.Post, delete: Nest.Delete }[method](path))
      @Nest.HttpCode(200)
      handle(@RequestParams(target, options) params) {
        return shown(params);
      }
    }
    return Controller;
  });
  class Filter extends BaseExceptionFilter {
    override catch(error, host) {
      super.catch(error instanceof Nest.HttpException ? error : new Nest.HttpException(caught(error), 500), host);
    }
  }
  return startNest(platform, { imports: [ParamsModule.forRoot()], controllers }, (app) => {
    app.useGlobalFilters(new Filter(app.getHttpAdapter()));
    app.useGlobalGuards({ canActivate: (context) => (guard(context.switchToHttp().getRequest()), true) });
    if (platform !== 'express') return;
    app.useBodyParser('json', { limit: MIB });
    app.useBodyParser('urlencoded', { limit: MIB, extended: true });
  });
};

const listen = (fetch) =>
  started(serve({ fetch, port: 0, hostname: '127.0.0.1', overrideGlobalObjects: false }) as Server);

/** A Fetch handler has no `raise`: it throws every error, and the app picks those to answer. */
const fetchError = (error, url: string) =>
  error instanceof InvalidParamsError && !url.includes('/rais')
    ? errorResponse(error)
    : Response.json(caught(error), { status: 500 });

function hono(readsFirst = false) {
  const app = new (require('hono').Hono)();
  if (readsFirst) app.use(async (c, next) => (await c.req.arrayBuffer(), next()));
  for (const { method, path, target, options } of ROUTES) {
    app[method](path, async (c) => c.json(await shown(await parseRequest(target, c.req, options))));
  }
  app.onError((error, c) => fetchError(error, c.req.url));
  return listen(app.fetch);
}

const bareRequest = () =>
  listen(async (request: Request) => {
    const [, first, param, ...rest] = new URL(request.url).pathname.split('/');
    const { target, options, path } = ROUTES.find(
      ({ method, path }) =>
        path.replace(/:\w+/, param) === ['', first, param ?? [], rest].flat().join('/') &&
        method === request.method.toLowerCase(),
    )!;
    const params = { [/:(\w+)/.exec(path)?.[1] ?? '']: param };
    try {
      return Response.json(await shown(await parseRequest(target, request, { ...options, path: params })));
    } catch (error) {
      return fetchError(error, request.url);
    }
  });

/** Fastify compiles its router, and Express 4's `depd` its warnings, from strings. */
export const canEval = (() => {
  try {
    return new Function('return true')() as boolean;
  } catch {
    return false;
  }
})();

/** A `describe` for specs that need Fastify. */
export const describeWithEval = canEval ? describe : describe.skip;

/**
 * `parses` lists the encodings that a parser of the framework's reads before this library can. A `fetch` server has no
 * error handler apart from its answer to invalid input. Express's parsers also refuse JSON `scalars`, and leave no
 * bytes for `files`. A server that `waits` answers only once the whole body has come. Vercel's development server
 * `needsLength`, since it cannot pass on a body in chunks.
 */
export const SERVERS = [
  { name: 'Express 4', start: expressWith('express4'), parses: [], needsEval: true },
  { name: 'Express 5', start: expressWith('express'), parses: [] },
  {
    name: 'Express 4 with parsers',
    start: expressWith('express4', usualParsers),
    waits: true,
    parses: ['json', 'digits', 'scalars', 'files', 'form', 'multipart', 'headers of parts'],
    needsEval: true,
  },
  {
    name: 'Express 5 with parsers',
    start: expressWith('express', usualParsers),
    waits: true,
    parses: ['json', 'digits', 'scalars', 'files', 'form', 'multipart', 'headers of parts'],
  },
  {
    name: 'Express 4 under serverless-http',
    start: onLambda(serverlessHttp, 'express4'),
    parses: [],
    waits: true,
    needsEval: true,
  },
  { name: 'Express 5 under serverless-http', start: onLambda(serverlessHttp, 'express'), parses: [], waits: true },
  {
    name: 'Express 5 under serverless-express',
    start: onLambda(serverlessExpress, 'express'),
    parses: [],
    waits: true,
  },
  {
    name: "Express 5 under Vercel's helpers",
    start: vercel,
    parses: ['digits', 'scalars', 'form'],
    waits: true,
    needsLength: true,
  },
  { name: 'Fastify with @fastify/compress', start: fastifyWith(undefined, true), parses: [], needsEval: true },
  { name: 'Fastify', start: fastifyWith(), parses: ['json'], needsEval: true },
  {
    name: 'Fastify with streamed parts',
    start: fastifyWith({}),
    parses: ['json', 'headers of parts'],
    needsEval: true,
  },
  {
    name: 'Fastify with attached parts',
    start: fastifyWith({ attachFieldsToBody: true }),
    parses: ['json', 'multipart', 'headers of parts'],
    needsEval: true,
  },
  {
    name: 'Nest on Express',
    start: nestOn('express'),
    waits: true,
    parses: ['json', 'digits', 'scalars', 'files', 'form'],
  },
  { name: 'Nest on Fastify', start: nestOn('fastify'), parses: ['json', 'form'], needsEval: true },
  { name: 'Hono', start: hono, parses: [], isFetch: true },
  {
    name: 'Hono after a middleware has read the body',
    start: () => hono(true),
    parses: [],
    isFetch: true,
    waits: true,
  },
  { name: 'a bare Request', start: bareRequest, parses: [], isFetch: true },
].filter(({ needsEval }) => canEval || !needsEval) as {
  name: string;
  start(): Promise<Started>;
  parses: string[];
  isFetch?: true;
  waits?: true;
  needsLength?: true;
}[];

/** The platforms that Nest can run on here. */
export const PLATFORMS = canEval ? ['express', 'fastify'] : ['express'];

/** What `emitDecoratorMetadata` notes of a handler's arguments. The specs are compiled without it. */
export const takes = (...types: unknown[]) => Reflect.metadata('design:paramtypes', types);
