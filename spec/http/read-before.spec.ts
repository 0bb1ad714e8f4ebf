// Bodies whose bytes something else has read before the class.
import { randomBytes } from 'node:crypto';
import { deflateSync, gzipSync } from 'node:zlib';
import express from 'express';
import { Hono } from 'hono';
import { Params } from 'simple-params';
import { validate, withParams } from 'simple-params/express';
import { paramsPlugin } from 'simple-params/fastify';
import { errorResponse, parseRequest } from 'simple-params/fetch';
import { answer, file, form, json, multipart, post } from './client';
import { describeWithEval, MIB, started, type Started } from './servers';

const FORM = 'application/x-www-form-urlencoded';
const Note = Params.define({ text: { optional: true } });
const Small = Params.define({ text: { optional: true } }, { limits: { bodyBytes: 200 } });
const Upload = Params.define({ content: { type: 'file', source: 'wholeBody' } });
const LONG = 'x'.repeat(200);
const TOO_LARGE = [413, ['too_large']];

const coded = (type: string, bytes, coding = 'gzip') => post(type, bytes, { 'content-encoding': coding });
const inChunks = (init) => ({ ...init, body: new Blob([init.body]).stream(), duplex: 'half' });

describe('Express', () => {
  let server: Started;
  afterEach(() => server.stop());

  async function serve(before, target: any, show = (params) => params) {
    const handler = withParams(target, (params, _req, res) => res.json(show(params)));
    server = await started(express().post('/', before, handler).listen(0, '127.0.0.1'));
    return (init) => answer(fetch(server.origin, init));
  }

  const collect = async (req, _res, next) => ((req.body = Buffer.concat(await req.toArray())), next());
  const raw = express.raw({ type: '*/*', limit: 4 * MIB });

  describe.each([
    ['a middleware that only collects the bytes', collect],
    ['express.raw(), which inflates them', raw],
  ])('after %s', (_what, before) => {
    it('inflates a body exactly once', async () => {
      const send = await serve(before, Note);
      for (const init of [coded(FORM, gzipSync('text=a')), coded(FORM, deflateSync('text=a'), 'deflate')]) {
        expect(await send(init)).toEqual([200, { text: 'a' }]);
        expect(await send(inChunks(init))).toEqual([200, { text: 'a' }]);
      }
    });

    it('reads a body that is as long inflated as compressed', async () => {
      const texts = Array.from({ length: 60 }, (_, count) => `text=${'a'.repeat(count)}`);
      const text = texts.find((one) => gzipSync(one).length === one.length)!;
      const send = await serve(before, Note);
      expect(await send(coded(FORM, gzipSync(text)))).toEqual([200, { text: text.slice(5) }]);
    });

    it('leaves an archive as it is', async () => {
      const archive = gzipSync(randomBytes(50));
      const send = await serve(before, Upload, ({ content }) => content.size);
      expect(await send(coded('application/gzip', gzipSync(archive)))).toEqual([200, archive.length]);
    });

    it("applies the class's bodyBytes", async () => {
      const send = await serve(before, Small);
      expect(await send(form(`text=${LONG}`))).toEqual(TOO_LARGE);
      expect(await send(coded(FORM, gzipSync(`text=${LONG}`)))).toEqual(TOO_LARGE);
    });
  });

  it("lets a parser's limit replace the default one", async () => {
    const send = await serve(raw, Note, ({ text }) => text.length);
    expect(await send(json({ text: 'x'.repeat(2 * MIB) }))).toEqual([200, 2 * MIB]);
  });

  it('bounds what it inflates of collected bytes, and refuses a coding that it does not know', async () => {
    const send = await serve(collect, Note);
    expect(await send(coded(FORM, gzipSync(' '.repeat(2 * MIB))))).toEqual(TOO_LARGE);
    expect(await send(coded(FORM, 'text=a', 'rot13'))).toEqual([415, ['unsupported_media_type']]);
  });

  it('applies the bodyBytes of a second class', async () => {
    const send = await serve(validate(Note), Small);
    expect(await send(form(`text=${LONG}`))).toEqual(TOO_LARGE);
  });
});

describeWithEval('Fastify', () => {
  const addRawParser = (app) =>
    app.addContentTypeParser(FORM, { parseAs: 'buffer' }, (_request, bytes, done) => done(null, bytes));
  const addTap = (app) =>
    app.addHook('preParsing', async (_request, _reply, stream) => stream.pipe(new (require('stream').PassThrough)()));
  const addCompress = (app) => app.register(require('@fastify/compress'));
  const addFormbody = (app) => app.register(require('@fastify/formbody'));

  it.each([
    ['a parser that leaves the bytes', [addRawParser]],
    ['the same under @fastify/compress', [addCompress, addRawParser]],
    ['a hook that replaces the stream and inflates nothing', [addTap]],
    ['the same before @fastify/formbody', [addTap, addFormbody]],
    ['@fastify/compress before @fastify/formbody', [addCompress, addFormbody]],
  ])('inflates a form exactly once after %s', async (_what, steps) => {
    const app = require('fastify')().register(paramsPlugin);
    for (const step of steps) step(app);
    await app.after();
    app.post('/', { schema: { body: Note } }, async ({ body }) => body);
    const reply = await app.inject({ url: '/', ...coded(FORM, gzipSync('text=a')) });
    expect([reply.statusCode, reply.json()]).toEqual([200, { text: 'a' }]);
  });
});

describe('Hono', () => {
  const send = (method: string, target, init) =>
    answer(
      new Hono()
        .post('/', async (c) => (await c.req[method](), c.json(await parseRequest(target, c.req))))
        .onError((error) => errorResponse(error))
        .request('/', init),
    );

  it.each([
    ['json', json({ text: LONG })],
    ['text', form(`text=${LONG}`)],
    ['blob', form(`text=${LONG}`)],
    ['parseBody', form(`text=${LONG}`)],
    ['formData', form(`text=${LONG}`)],
    ['formData', multipart(`text=${LONG}`, ['other', file('a', 'A')])],
  ])('applies bodyBytes after %s()', async (method, init) => {
    expect(await send(method, Small, init)).toEqual(TOO_LARGE);
    expect(await send(method, Note, init)).toEqual([200, { text: LONG }]);
  });

  it('applies the default limit too', async () => {
    expect(await send('json', Note, json({ text: 'x'.repeat(MIB) }))).toEqual(TOO_LARGE);
  });

  it.each([
    ['parseBody', [200, { text: 'a' }]],
    ['formData', [415, ['unsupported_media_type']]],
    ['text', [415, ['unsupported_media_type']]],
  ])('reads a gzipped form after %s() only if its bytes are left', async (method, expected) => {
    expect(await send(method, Note, coded(FORM, gzipSync('text=a')))).toEqual(expected);
  });
});
