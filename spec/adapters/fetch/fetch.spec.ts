import { ValidateBy } from 'class-validator';
import { Hono } from 'hono';
import { IntegerParam, MissingParamError, Param, Params } from 'simple-params';
import { errorResponse, parseRequest } from 'simple-params/fetch';
import { exactly } from '../../core/typing/exactly';
import { answer, form, json, multipart, post } from '../../http/client';
import { MIB } from '../../http/servers';

class Dog extends Params {
  @Param() name!: string;
  @IntegerParam({ optional: true }) age?: number;
}

const request = (init) => new Request('http://localhost/', { duplex: 'half', ...init });

it('gives a typed instance, or a typed array', async () => {
  exactly<Dog>()(await parseRequest(Dog, request(json({ name: 'Rex' })))).toBeInstanceOf(Dog);
  exactly<Dog[]>()(await parseRequest([Dog], request(json([{ name: 'Rex' }])))).toEqual([{ name: 'Rex' }]);
});

const Upload = Params.define({ content: { type: 'file', source: 'wholeBody' } });
const LATIN = Buffer.from('{"name":"José"}', 'latin1');

it.each([
  ['JSON in Latin-1', Dog, post('application/json; charset=latin1', LATIN), 415],
  ['such JSON that is all ASCII', Dog, post('application/json; charset=latin1', '{"name":"Rex"}'), 200],
  ['a binary file', Upload, post('image/png', LATIN), 415],
  ['a binary part', Dog, multipart('name=Rex', ['photo', new File([LATIN], 'a.png')]), 415],
  ['a file of text', Upload, post('text/plain', '\uFFFD', { 'content-length': '3' }), 200],
])('refuses only what lost bytes when a middleware read it as text: %s', async (_what, target: any, init, status) => {
  const app = new Hono().onError((error) => errorResponse(error));
  app.post('/', async (c) => {
    await c.req.text();
    return c.json(await parseRequest(target, c.req));
  });
  expect((await app.fetch(request(init))).status).toBe(status);
});

it('throws the error of the first issue', async () => {
  await expect(parseRequest(Dog, request(json({})))).rejects.toThrow(MissingParamError);
});

it('waits for a custom constraint of class-validator that is not marked as async', async () => {
  class Named extends Params {
    @ValidateBy({ name: 'free', validator: { validate: async (name) => name !== 'Rex' } }) name!: string;
  }
  expect(await parseRequest(Named, request(json({ name: 'Bo' })))).toEqual({ name: 'Bo' });
  await expect(parseRequest([Named], request(json([{ name: 'Rex' }])))).rejects.toMatchObject({ code: 'free' });
});

it('lets a second class read the same request', async () => {
  const both = request(form('name=Rex&age=3'));
  await parseRequest(Dog, both);
  expect(await parseRequest(Params.define({ age: { type: 'integer' } }), both)).toEqual({ age: 3 });
});

it('says so if the app has read the body', async () => {
  const spent = request(json({}));
  await spent.text();
  await expect(parseRequest(Dog, spent)).rejects.toThrow("Dog: the request's body has been read");
});

it('stops pulling an endless body at the limit', async () => {
  let pulled = 0;
  const body = new ReadableStream({ pull: (stream) => stream.enqueue(new Uint8Array((pulled += 1024) && 1024)) });
  await expect(parseRequest(Dog, request(post('application/json', body)))).rejects.toMatchObject({ status: 413 });
  expect(pulled).toBeLessThan(MIB + 4096);
});

it.each([
  ['json', json({ name: 'Rex' })],
  ['text', form('name=Rex')],
  ['parseBody', form('name=Rex')],
  ['formData', multipart('name=Rex')],
  ['arrayBuffer', multipart('name=Rex')],
])('reads a body that a middleware of Hono has read by %s()', async (method, init) => {
  const app = new Hono().use(async (c, next) => (await c.req[method](), next()));
  app.post('/:age', async (c) => c.json((await parseRequest(Dog, c.req)).toJSON())).onError(errorResponse as never);
  expect(await answer(app.request('/3', init))).toEqual([200, { name: 'Rex', age: 3 }]);
});

it.each([
  ['text', json({ name: 'Rex' }), '{"name":"Rex"}'],
  ['json', json({ name: 'Rex' }), { name: 'Rex' }],
  ['parseBody', form('name=Rex'), { name: 'Rex' }],
  ['parseBody', multipart('name=Rex'), { name: 'Rex' }],
  ['json', { ...json({ name: 'Rex' }), method: 'DELETE' }, { name: 'Rex' }],
])("leaves the body for Hono's %s()", async (method, init, body) => {
  const app = new Hono().all('/', async (c) => c.json([(await parseRequest(Dog, c.req)).name, await c.req[method]()]));
  expect(await answer(app.request('/', init))).toEqual([200, ['Rex', body]]);
});

describe.each(['DELETE', 'QUERY'])('the body of a %s', (method) => {
  const Filter = Params.define({ age: { type: 'integer', optional: true } }, { limits: { bodyBytes: 20 } });
  const sent = (init) => request({ ...init, method });

  it('is read, and left for the handler', async () => {
    const both = sent(json({ age: 3 }));
    expect([await parseRequest(Filter, both), await both.json()]).toEqual([{ age: 3 }, { age: 3 }]);
    expect(await parseRequest(Filter, both)).toEqual({ age: 3 });
  });

  it.each(['null', '3', '[1]', '{"age":'])('is ignored if it is %s', async (text) => {
    expect((await parseRequest(Filter, sent(post('application/json', text)))).toJSON()).toEqual({});
  });

  it('is ignored once it has been read', async () => {
    const spent = sent(json({ age: 3 }));
    await spent.text();
    expect((await parseRequest(Filter, spent)).toJSON()).toEqual({});
  });

  it('is refused past the limit, or with an undeclared key under a policy', async () => {
    await expect(parseRequest(Filter, sent(json({ age: '3'.repeat(20) })))).rejects.toMatchObject({ status: 413 });
    await expect(parseRequest(Filter, sent(json({ a: 1 })), { undefinedParams: 'report' })).rejects.toMatchObject({
      code: 'unknown',
    });
  });
});

it('stops pulling an endless text part at the limit on text', async () => {
  let pulled = 0;
  const body = new ReadableStream({
    start: (stream) => stream.enqueue(Buffer.from('--x\r\nContent-Disposition: form-data; name=name\r\n\r\n')),
    pull: (stream) => stream.enqueue(new Uint8Array((pulled += 1024) && 1024)),
  });
  await expect(parseRequest(Dog, request(post('multipart/form-data; boundary=x', body)))).rejects.toMatchObject({
    status: 413,
  });
  expect(pulled).toBeLessThan(MIB + 4096);
});

it('does not blame the client for a runtime that has no TextDecoder', async () => {
  const { TextDecoder } = globalThis;
  const sent = request(json({ name: 'Rex' }));
  await jest.isolateModulesAsync(async () => {
    const Fresh = require('simple-params').Params.define({ name: {} });
    const { parseRequest } = require('simple-params/fetch');
    Reflect.set(globalThis, 'TextDecoder', undefined);
    try {
      await expect(parseRequest(Fresh, sent)).rejects.toThrow('TextDecoder');
    } finally {
      Object.assign(globalThis, { TextDecoder });
    }
  });
});

describe('errorResponse', () => {
  const refused = () => parseRequest(Dog, request(json({}))).catch((error) => error);

  it('takes a status and a format', async () => {
    const response = errorResponse(await refused(), { status: 422, errorFormat: 'problem' });
    expect([response.status, response.headers.get('content-type')]).toEqual([
      422,
      'application/problem+json; charset=utf-8',
    ]);
  });

  it('throws any other error again', () => {
    expect(() => errorResponse(new RangeError('a bug'))).toThrow(RangeError);
  });
});
