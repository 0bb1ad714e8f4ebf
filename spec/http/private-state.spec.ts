// Each spec breaks one thing that the adapters assume of another library's private state.
import { Hono } from 'hono';
import { DeclarationError, Params } from 'simple-params';
import { paramsErrorHandler, validate, withParams } from 'simple-params/express';
import { paramsPlugin } from 'simple-params/fastify';
import { errorResponse, parseRequest } from 'simple-params/fetch';
import { bodyLimitOf } from '../../src/adapters/fastify/versions';
import { answer, file, form, json, multipart, post } from './client';
import { describeWithEval, started } from './servers';

const optional = true;
const Search = Params.define({ q: { optional }, tenant: { optional }, admin: { type: 'boolean', optional } });
const Note = Params.define({ text: {}, photo: { type: 'file', optional } });

const QUERY = '/?q=a&tenant=theirs&admin=1';
const GUARDED = { q: 'a', tenant: 'mine' };

function guard(request) {
  const { admin, ...rest } = request.query;
  Object.defineProperty(request, 'query', { value: { ...rest, tenant: 'mine' }, writable: true });
}

describeWithEval('Express', () => {
  async function ask(app, path: string, init?) {
    app.use(paramsErrorHandler(), (error, _req, res, _next) => res.status(500).json(error.message));
    const server = await started(app.listen(0, '127.0.0.1'));
    return answer(fetch(server.origin + path, init)).finally(server.stop);
  }

  const show = (Class) => withParams(Class, (params, _req, res) => res.json(params));

  /** Shows the adapter the real app, but for these members. */
  const changing = (members: (app) => object) => (req, _res, next) => {
    guard(req);
    req.app = Object.assign(Object.create(req.app), members(req.app));
    next();
  };
  const withoutSetting = (app) => ({ get: (name) => (name === 'query parser fn' ? undefined : app.get(name)) });

  it.each([
    ['express', "the setting 'query parser fn' is gone", withoutSetting],
    ['express4', '_router is gone', () => ({ _router: undefined })],
    ['express4', 'both are gone', (app) => ({ ...withoutSetting(app), _router: undefined })],
    ['express4', '_router has no stack', () => ({ _router: {} })],
    ['express4', 'the query middleware has another name', () => ({ _router: { stack: [{ name: 'other' }] } })],
    ['express4', 'that middleware leaves no query', () => ({ _router: { stack: [{ name: 'query', handle() {} }] } })],
  ])("on %s, keeps the app's changes to the query if %s", async (name, _what, members) => {
    expect(await ask(require(name)().get('/', changing(members), show(Search)), QUERY)).toEqual([200, GUARDED]);
  });

  it('fails the request if a later parser no longer heeds _body', async () => {
    const express = require('express4');
    const forget = (req, _res, next) => (delete req._body, next());
    const app = express().post('/', validate(Note), forget, express.json(), show(Note));
    expect(await ask(app, '/', json({ text: 'a' }))).toEqual([500, 'stream is not readable']);
  });

  it("passes on an error of Busboy's whose message has changed", async () => {
    const reword = (_error, _req, _res, next) => next(new Error('No boundary'));
    const app = require('express')().post('/', require('multer')().any(), reword, show(Note));
    expect(await ask(app, '/', post('multipart/form-data', 'a'))).toEqual([500, 'No boundary']);
  });

  it('throws if a stream that was read is not replayed, as Vercel replays it', async () => {
    const spend = async (req, _res, next) => (await req.toArray(), next());
    expect(await ask(require('express')().post('/', spend, show(Note)), '/', multipart('text=a'))).toEqual([
      500,
      expect.stringContaining("something has read the request's stream"),
    ]);
  });
});

describeWithEval('Fastify', () => {
  const symbolOf = (app, name: string) => Object.getOwnPropertySymbols(app).find((one) => one.description === name)!;

  /** Moves what Fastify keeps under a symbol to where Fastify still finds it, and a search of symbols does not. */
  function hide(name: string) {
    const list = Object.getOwnPropertySymbols;
    const isListed = (symbol: symbol) => symbol.description !== name;
    jest.spyOn(Object, 'getOwnPropertySymbols').mockImplementation((object) => list(object).filter(isListed));
  }
  afterEach(() => jest.restoreAllMocks());

  async function create(server = {}) {
    const app = require('fastify')(server);
    await app.register(paramsPlugin);
    return app;
  }

  it.each([
    ['its options are gone', () => hide('fastify.options')],
    [
      'its default parser is another',
      (app) => delete app[symbolOf(app, 'fastify.options')].routerOptions.querystringParser,
    ],
  ])("keeps a hook's changes to the query if %s", async (_what, breakIt) => {
    const querystringParser = (text: string) => Object.fromEntries(new URLSearchParams(text.toLowerCase()));
    const app = await create({ routerOptions: { querystringParser } });
    const preValidation = async (request) => guard(request);
    app.get('/', { schema: { querystring: Search }, preValidation }, async ({ query }) => query);
    await app.ready();
    breakIt(app);
    expect((await app.inject(`${QUERY}&ADMIN=1`)).json()).toEqual(GUARDED);
  });

  it.each([
    ['its parsers are gone', () => hide('fastify.contentTypeParser')],
    [
      'it keeps the parser for all types under another key',
      (app) => (app[symbolOf(app, 'fastify.contentTypeParser')].customParsers.has = () => false),
    ],
  ])('does not start if %s', async (_what, breakIt) => {
    const app = await create();
    app.post('/', { schema: { body: Note } }, async () => 1);
    breakIt(app);
    const error = await app.ready().then(undefined, (thrown) => thrown);
    expect(error).toBeInstanceOf(DeclarationError);
    expect(error.message).toMatch(/cannot find the content type parsers of Fastify 5/);
  });

  it('refuses a file if a parser runs though the headers tell of no body', async () => {
    const app = await create();
    const reveal = async (request) =>
      void Object.assign(request.raw.headers, { 'content-type': 'application/json', 'content-length': '8' });
    app.addHook('onRoute', (route) => void route.preParsing.push(reveal));
    const Upload = Params.define({ content: { type: 'file', source: 'wholeBody' } });
    app.post('/', { schema: { body: Upload } }, async () => 1);
    expect((await app.inject({ url: '/', ...post('application/json', '{ "a":1}') })).statusCode).toBe(415);
  });

  it("takes the server's bodyLimit if neither routeOptions nor the context of Fastify 4.0 has the route's", () => {
    const server = { initialConfig: { bodyLimit: 10 } };
    expect(bodyLimitOf({ server, context: { _parserOptions: { limit: 5 } } } as never)).toBe(5);
    expect(bodyLimitOf({ server, context: {} } as never)).toBe(10);
  });

  it('refuses a file that @fastify/multipart has attached without _buf', async () => {
    const app = await create();
    await app.register(require('@fastify/multipart'), { attachFieldsToBody: true });
    const preValidation = async ({ body }) => void delete body.photo._buf;
    app.post('/', { schema: { body: Note }, preValidation }, async () => 1);
    const reply = await app.inject({ url: '/', ...multipart('text=a', ['photo', file('a', 'A')]) });
    expect(reply.json().issues).toMatchObject([{ path: ['photo'], code: 'not_a_file' }]);
  });
});

describe("Hono, if a request's bodyCache is gone", () => {
  /** The real request, with its public methods alone. */
  const publicOf = (req) => ({
    raw: req.raw,
    param: () => req.param(),
    arrayBuffer: () => req.arrayBuffer(),
    formData: () => req.formData(),
  });
  const send = (handler, init) =>
    answer(
      new Hono()
        .post('/', handler)
        .onError((error) => errorResponse(error))
        .request('/', init),
    );
  const sized = (init) => ({ ...init, headers: { ...init.headers, 'content-length': String(init.body.length) } });

  it('leaves the body for the handler', async () => {
    const handler = async (c) => c.json([await parseRequest(Note, publicOf(c.req)), await c.req.text()]);
    expect(await send(handler, form('text=a'))).toEqual([200, [{ text: 'a' }, 'text=a']]);
  });

  it.each([
    ['text', sized(form('text=a')), [200, { text: 'a' }]],
    ['text', form('text=a'), [415, ['unsupported_media_type']]],
    ['formData', sized(form('text=a')), [415, ['unsupported_media_type']]],
  ])('takes what %s() has read only if it has the length that was sent', async (method, init, expected) => {
    const handler = async (c) => (await c.req[method](), c.json(await parseRequest(Note, publicOf(c.req))));
    expect(await send(handler, init)).toEqual(expected);
  });
});
