// What an app sees of a request whose body is kept from Fastify's parsers.
import { AsyncLocalStorage } from 'node:async_hooks';
import { once } from 'node:events';
import http2 from 'node:http2';
import { gzipSync } from 'node:zlib';
import * as Nest from '@nestjs/common';
import { Params } from 'simple-params';
import { paramsErrorHandler, paramsPlugin } from 'simple-params/fastify';
import { ParamsModule, RequestParams } from 'simple-params/nest';
import { answer, post } from '../../http/client';
import { describeWithEval, startNest } from '../../http/servers';

const JSON_TYPE = 'application/json';
const user = { source: 'headers', from: 'X-User' } as const;
const Plain = Params.define({ user });
const Upload = Params.define({ user, content: { type: 'file', source: 'wholeBody' } });
const Note = Params.define({ text: { default: 'none' } });

const EMPTY = post(JSON_TYPE, '', { 'x-user': 'client' });
const IMAGE = post('image/png', 'PNG', { 'x-user': 'client' });

describeWithEval('Fastify', () => {
  let app;
  afterEach(() => app.close());

  async function create(server = {}) {
    app = require('fastify')(server);
    await app.register(paramsPlugin);
  }

  describe.each([
    ['an empty body', Plain, EMPTY],
    ['a file that is the whole body', Upload, IMAGE],
  ])('with %s', (_what, body, init) => {
    const ways = {
      'sets a header': (request) => (request.headers['x-user'] = 'app'),
      "sets Node's header": (request) => (request.raw.headers['x-user'] = 'app'),
      'assigns one header': (request) => (request.headers = { 'x-user': 'app' }),
      'assigns all headers': (request) => (request.headers = { ...request.headers, 'x-user': 'app' }),
    };

    describe.each(['onRequest', 'preParsing', 'preValidation'])('a hook at %s', (hook) => {
      it.each(Object.entries(ways))('wins when it %s', async (_how, change) => {
        await create();
        app.addHook(hook, async (request) => void change(request));
        app.post('/', { schema: { body } }, async ({ body, headers }) => [body.user, headers['x-user']]);
        expect((await app.inject({ url: '/', ...init })).json()).toEqual(['app', 'app']);
      });
    });

    it('shows later hooks the headers that were sent, and lets them change one', async () => {
      await create();
      let seen;
      app.addHook('preValidation', async ({ headers }) => void (seen = headers['content-type']));
      app.addHook('preHandler', async ({ headers }) => void delete headers['x-user']);
      app.post('/', { schema: { body } }, async ({ headers }) => [seen, headers['content-type'], 'x-user' in headers]);
      const type = init.headers['content-type'];
      expect((await app.inject({ url: '/', ...init })).json()).toEqual([type, type, false]);
    });
  });

  it.each([
    ['ends with its headers', { endStream: true }, [], 'none'],
    ['ends with an empty frame', {}, [], 'none'],
    ['has bytes', {}, ['{"text"', ':"a"}'], 'a'],
  ])('reads JSON over HTTP/2 that has no length and %s', async (_what, options, chunks, text) => {
    await create({ http2: true });
    const storage = new AsyncLocalStorage();
    app.addHook('onRequest', (_request, _reply, done) => storage.run('kept', done));
    app.post('/', { schema: { body: Note } }, async ({ body }) => [body.text, storage.getStore()]);
    const session = http2.connect(await app.listen({ port: 0, host: '127.0.0.1' }));
    const request = session.request({ ':method': 'POST', ':path': '/', 'content-type': JSON_TYPE }, options);
    // The server has the headers before the rest comes.
    await once(app.server, 'request');
    for (const chunk of chunks) request.write(chunk);
    const reply = (await request.end().toArray()).join('');
    session.close();
    expect(JSON.parse(reply)).toEqual([text, 'kept']);
  });

  it('does not take a cancelled HTTP/2 request for an empty one', async () => {
    await create({ http2: true });
    const handler = jest.fn(async () => 'done');
    app.post('/', { schema: { body: Note } }, handler).get('/', async () => 'alive');
    const session = http2.connect(await app.listen({ port: 0, host: '127.0.0.1' }));
    const request = session.request({ ':method': 'POST', ':path': '/', 'content-type': JSON_TYPE });
    const [received] = await once(app.server, 'request');
    request.on('error', () => {}).destroy(new Error('cancelled'));
    await new Promise((resolve) => received.on('close', resolve));
    await session.request({ ':path': '/' }).toArray();
    session.close();
    expect(handler).not.toHaveBeenCalled();
  });

  it('answers bad gzipped JSON with 400 where @fastify/compress inflates it, and else with 415', async () => {
    await create();
    await app.register(require('@fastify/compress'));
    app.setErrorHandler(paramsErrorHandler());
    app.post('/no-class', async () => 1).post('/off', { schema: { body: Note }, decompress: false }, async () => 1);
    const init = post(JSON_TYPE, gzipSync('{"text":'), { 'content-encoding': 'gzip' });
    expect((await app.inject({ url: '/no-class', ...init })).statusCode).toBe(400);
    expect((await app.inject({ url: '/off', ...init })).statusCode).toBe(415);
  });
});

describeWithEval('Nest on Fastify', () => {
  @Nest.Controller()
  class Controller {
    @Nest.Post('no-class') noClass(@Nest.Headers('x-user') user: string) {
      return [user];
    }
    @Nest.Post('plain') plain(@RequestParams(Plain) params) {
      return [params.user];
    }
    @Nest.Post('upload') upload(@RequestParams(Upload) params) {
      return [params.user];
    }
  }

  it.each([
    ['/no-class', EMPTY],
    ['/plain', EMPTY],
    ['/upload', IMAGE],
  ])("lets a guard's header win at %s", async (path, init) => {
    const canActivate = (context) => Boolean((context.switchToHttp().getRequest().headers['x-user'] = 'app'));
    const server = await startNest('fastify', { imports: [ParamsModule.forRoot()], controllers: [Controller] }, (app) =>
      app.useGlobalGuards({ canActivate }),
    );
    const got = await answer(fetch(server.origin + path, init)).finally(server.stop);
    expect(got).toEqual([201, ['app']]);
  });
});
