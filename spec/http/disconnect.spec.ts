import { once } from 'node:events';
import http from 'node:http';
import express from 'express';
import { Params } from 'simple-params';
import { withParams } from 'simple-params/express';
import { paramsPlugin } from 'simple-params/fastify';
import { parseRequest } from 'simple-params/fetch';
import { canEval, started, type Started } from './servers';

/** A class whose lookups wait until they are let go, one at a time, and the log of all that ran. */
function waiting() {
  const log: string[] = [];
  let [begin, letGo] = [() => {}, () => {}];
  const begun = new Promise<void>((resolve) => (begin = resolve));
  const gate = new Promise<void>((resolve) => (letGo = resolve));
  const lookup = async (id, ...rest) => {
    begin();
    await gate;
    log.push(`${id} aborted: ${rest.at(-1).signal?.aborted}`);
    return id;
  };
  const Ids = Params.define({ ids: { type: 'array', of: { lookup } } }, { limits: { concurrency: 1 } });
  return { Ids, log, begun, letGo };
}

type Start = (Ids: any, options: object, log: string[]) => Promise<http.Server>;

const onExpress: Start = async (Ids, options, log) =>
  express()
    .get(
      '/',
      withParams(Ids, (_params, _req, res) => res.json(log.push('handler')), options),
    )
    .use((_error, _req, res, _next) => res.json(log.push('error handler')))
    .listen(0, '127.0.0.1');

const onFastify: Start = async (Ids, options, log) => {
  const app = require('fastify')();
  await app.register(paramsPlugin, options);
  app.setErrorHandler(async () => log.push('error handler'));
  app.get('/', { schema: { querystring: Ids } }, async () => log.push('handler'));
  await app.listen({ port: 0, host: '127.0.0.1' });
  return app.server;
};

describe.each(Object.entries(canEval ? { onExpress, onFastify } : { onExpress }))('%s', (_name, start) => {
  let running: Started;
  afterEach(() => running.stop());

  it.each([
    [true, ['a aborted: true']],
    [undefined, ['a aborted: undefined', 'b aborted: undefined', 'handler']],
  ])('with abortOnDisconnect: %j, a client that hangs up leads to %j', async (abortOnDisconnect, expected) => {
    const { Ids, log, begun, letGo } = waiting();
    const server = await start(Ids, { abortOnDisconnect }, log);
    running = await started(server);
    const request = http.get(`${running.origin}/?ids=a,b`, { agent: false }).on('error', () => {});
    const [socket] = await once(server, 'connection');
    await begun;
    request.destroy();
    await new Promise((resolve) => socket.on('close', resolve));
    letGo();
    await new Promise(setImmediate);
    expect(log).toEqual(expected);
  });

  it('answers a client that stays, and leaves no listener on its socket', async () => {
    const { Ids, log, letGo } = waiting();
    const server = await start(Ids, { abortOnDisconnect: true }, log);
    running = await started(server);
    letGo();
    const agent = new http.Agent({ keepAlive: true, maxSockets: 1 });
    const connected = once(server, 'connection');
    const counts: number[] = [];
    while (counts.length < 2) {
      const [response] = await once(http.get(`${running.origin}/?ids=a`, { agent }), 'response');
      await response.toArray();
      counts.push((await connected)[0].listenerCount('close'));
    }
    expect([log.slice(0, 2), counts[1]]).toEqual([['a aborted: false', 'handler'], counts[0]]);
  });
});

it.each([
  [true, 'gone', ['a aborted: true']],
  [false, 'valid', ['a aborted: undefined', 'b aborted: undefined']],
])('parseRequest with abortOnDisconnect: %j ends as %s', async (abortOnDisconnect, end, expected) => {
  const { Ids, log, begun, letGo } = waiting();
  const controller = new AbortController();
  const request = new Request('http://localhost/?ids=a,b', { signal: controller.signal });
  const ended = parseRequest(Ids, request, { abortOnDisconnect }).then(() => 'valid', String);
  await begun;
  controller.abort('gone');
  letGo();
  expect([await ended, log]).toEqual([end, expected]);
});
