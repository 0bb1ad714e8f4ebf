// Generated classes with fields of the headers, the cookies and the path at any depth, sent to every adapter, cold and hot.
import 'reflect-metadata';
import { inspect } from 'node:util';
import * as Nest from '@nestjs/common';
import { withParams } from 'simple-params/express';
import { paramsPlugin } from 'simple-params/fastify';
import { errorResponse, parseRequest } from 'simple-params/fetch';
import { ParamsModule, ParamsPipe, RequestParams } from 'simple-params/nest';
import { generateAfter } from '../../src/features/codegen';
import { Random } from '../fuzz/random';
import { answer } from '../http/client';
import { shown } from '../http/routes';
import { canEval, PLATFORMS, started, type Started, startNest, takes } from '../http/servers';
import { FORGED, generateRoute } from './generate/requests';
import { seeds } from './generate/seeds';

const REQUESTS = 4;
const routes = seeds(40).map((seed) => ({ seed, ...generateRoute(new Random(seed), `/r${seed}`) }));

function express(): Promise<Started> {
  const app = require('express')();
  for (const { path, target } of routes) {
    app.post(
      path,
      withParams(target, async (params, _req, res) => res.json(await shown(params))),
    );
  }
  return started(app.listen(0, '127.0.0.1'));
}

async function fastify(): Promise<Started> {
  const app = require('fastify')();
  await app.register(paramsPlugin);
  for (const { path, target } of routes) app.post(path, { schema: { body: target } }, ({ body }) => shown(body));
  await app.listen({ port: 0, host: '127.0.0.1' });
  return started(app.server);
}

function nest(platform: string, argument: (target) => ParameterDecorator): Promise<Started> {
  const controllers = routes.map(({ path, target }) => {
    @Nest.Controller()
    class Controller {
      @Nest.Post(path) @Nest.HttpCode(200) @takes(Object) handle(@argument(target) params) {
        return shown(params);
      }
    }
    return Controller;
  });
  return startNest(platform, { imports: [ParamsModule.forRoot()], controllers });
}

let servers: Started[];
beforeAll(async () => {
  generateAfter(Infinity);
  servers = await Promise.all([
    express(),
    ...(canEval ? [fastify()] : []),
    ...PLATFORMS.map((platform) => nest(platform, (target) => RequestParams(target))),
    nest('express', (target) => Nest.Body(new ParamsPipe(target))),
  ]);
}, 60_000);
afterAll(() => Promise.all(servers.map((server) => server.stop())));

const byFetch = (target, url: string, init: RequestInit, path: object): Promise<Response> =>
  parseRequest(target, new Request(`http://127.0.0.1${url}`, init), { path } as object).then(
    async (params) => Response.json(await shown(params)),
    (error) => errorResponse(error),
  );

it('every adapter gives one answer, cold and hot, and no body sets a field of the request', async () => {
  const cold: unknown[] = [];
  const counts = { valid: 0, forgedAndValid: 0, refused: 0 };
  for (const isHot of [false, true]) {
    generateAfter(isHot ? 0 : Infinity);
    let at = 0;
    for (const { seed, target, declaration, request } of routes) {
      const random = new Random(seed);
      for (let round = 0; round < REQUESTS; round++, at++) {
        const { url, init, path, expected, isHonest } = request(random);
        const own = await answer(byFetch(target, url, init, path));
        const others = await Promise.all(servers.map(({ origin }) => answer(fetch(origin + url, init))));
        try {
          for (const other of others) expect(other).toEqual(own);
          expect(own).toEqual((cold[at] ??= own));
          if (isHonest || own[0] !== 400) expect(own).toEqual([200, expected]);
        } catch (error) {
          const facts = inspect({ declaration, url, init }, { depth: null });
          throw new Error(`SEEDS=${seed}${isHot ? ', hot' : ''}\n${facts}\n${(error as Error).message}`, {
            cause: error,
          });
        }
        counts[own[0] === 400 ? 'refused' : String(init.body).includes(FORGED) ? 'forgedAndValid' : 'valid']++;
      }
    }
  }
  if (process.env.SEEDS === undefined) for (const count of Object.values(counts)) expect(count).toBeGreaterThan(20);
}, 600_000);
