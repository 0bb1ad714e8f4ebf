import { Readable } from 'node:stream';
import { createGunzip, gzipSync } from 'node:zlib';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { FileParam, IntegerParam, Param, Params } from 'simple-params';
import { paramsErrorHandler, paramsPlugin, type ParamsTypeProvider } from 'simple-params/fastify';
import { exactly } from '../../core/typing/exactly';
import { answer, file, form, json, multipart, post, rawParts } from '../../http/client';
import { shown } from '../../http/routes';
import { describeWithEval, MIB } from '../../http/servers';

class Dog extends Params {
  @Param() name!: string;
  @IntegerParam({ optional: true }) age?: number;
  @FileParam({ optional: true }) photo?: File;
}

const Paging = Params.define({ page: { type: 'integer', default: 1 } });
const Kennel = Params.define({ kennel: { type: 'integer' } });
const DOG = { schema: { body: Dog } };
const show = (request) => shown(request.body);

describeWithEval('Fastify', () => {
  let app: FastifyInstance;
  afterEach(() => app.close());

  async function create(options = {}, server = {}) {
    app = require('fastify')({ forceCloseConnections: true, ...server });
    await app.register(paramsPlugin, options);
  }

  async function send(init?, to = '/') {
    if (!app.server.listening) await app.listen({ port: 0, host: '127.0.0.1' });
    return answer(fetch(app.listeningOrigin + to, init));
  }

  const FORM = 'application/x-www-form-urlencoded';

  it.each([
    ['a compressed form', post(FORM, gzipSync('name=Jos%C3%A9'), { 'content-encoding': 'gzip' })],
    ['a form in Latin-1', post(`${FORM}; charset=ISO-8859-1`, 'name=Jos%E9')],
  ])('reads %s that @fastify/formbody has taken for plain UTF-8', async (_what, init) => {
    await create();
    await app.register(require('@fastify/formbody'));
    app.post('/', DOG, show);
    expect(await send(init)).toEqual([200, { name: 'José' }]);
  });

  it('gives a handler a typed instance for each class', async () => {
    await create();
    const typed = app.withTypeProvider<ParamsTypeProvider>();
    typed.post(
      '/:kennel',
      { schema: { params: Kennel, querystring: Paging, body: Dog } },
      async ({ params, query, body }) => {
        exactly<number>()(params.kennel).toBe(4);
        exactly<number>()(query.page).toBe(2);
        exactly<Dog>()(body).toBeInstanceOf(Dog);
        return 1;
      },
    );
    const context = (request: FastifyRequest) => request.id;
    typed.post('/', { schema: { body: [Dog] }, config: { params: { context } } }, async ({ body, query }) => {
      exactly<Dog[]>()(body).toEqual([{ name: 'Rex' }]);
      exactly<unknown>()(query).toEqual({});
      return 2;
    });
    expect(await send(json({ name: 'Rex' }), '/4?page=2')).toEqual([200, 1]);
    expect(await send(json({ name: 'Rex' }), '/4?page=x')).toEqual([400, ['page not_a_number']]);
    expect(await send(json([{ name: 'Rex' }]))).toEqual([200, 2]);
  });

  it('leaves JSON Schemas to Fastify, beside a class and on other routes', async () => {
    await create();
    const querystring = { type: 'object', properties: { page: { type: 'integer' } } };
    app.post(
      '/',
      { schema: { body: Dog, querystring, response: { 400: { type: 'object', properties: { code: {} } } } } },
      async ({ query }) => query,
    );
    app.post('/plain', async () => 1).post('/paged', { schema: { querystring: Paging } }, async () => 1);
    expect(await send(json({ name: 'Rex' }), '/?page=2')).toEqual([200, { page: 2 }]);
    expect(await send(json({ name: 'Rex' }), '/?page=x')).toEqual([400, { code: 'FST_ERR_VALIDATION' }]);
    expect(await send(json({}))).toEqual([400, ['name missing']]);
    expect(await send(form('a=1'), '/plain')).toMatchObject([415, { code: 'FST_ERR_CTP_INVALID_MEDIA_TYPE' }]);
    expect(await send(form('a=1'), '/paged')).toEqual([415, ['unsupported_media_type']]);
    expect(await send(form('a=1'), '/nowhere')).toMatchObject([404, {}]);
  });

  it('serves routes under a prefix, routes that share their options, and HEAD', async () => {
    await create({ status: 422 });
    const paged = { schema: { querystring: Paging } };
    app.register(
      async (child) =>
        void child
          .post('/', DOG, show)
          .get('/a', paged, async () => 1)
          .get('/b', paged, async () => 2),
      { prefix: '/v1' },
    );
    expect(await send(form('name=Rex'), '/v1')).toEqual([200, { name: 'Rex' }]);
    expect(await send(form(''), '/v1/')).toEqual([422, ['name missing']]);
    expect(await send({}, '/v1/b?page=x')).toEqual([422, ['page not_a_number']]);
    expect((await app.inject({ method: 'HEAD', url: '/v1/a?page=x' })).statusCode).toBe(422);
  });

  it("uses the app's own parsers, though they come later", async () => {
    await create();
    app.post('/', DOG, show);
    app.addContentTypeParser('*', { parseAs: 'string' }, (_request, name, done) => done(null, { name }));
    expect(await send(post('text/csv', 'Rex'))).toEqual([200, { name: 'Rex' }]);
  });

  it('reads what a hook has inflated, and what inject streams', async () => {
    await create();
    app
      .post('/zipped', { ...DOG, preParsing: async (_request, _reply, stream) => stream.pipe(createGunzip()) }, show)
      .post('/', DOG, show);
    const zipped = post('application/x-www-form-urlencoded', gzipSync('name=Rex'), { 'content-encoding': 'gzip' });
    expect(await send(zipped, '/zipped')).toEqual([200, { name: 'Rex' }]);
    const payload = Readable.from([Buffer.from('{"name":"Rex"}')]);
    expect((await app.inject({ method: 'POST', url: '/', headers: json(1).headers, payload })).json()).toEqual({
      name: 'Rex',
    });
  });

  it("takes the limit from the class, the route or the server, but the server's not for uploads", async () => {
    await create({}, { bodyLimit: 20 });
    const Large = Params.define(
      { name: { transform: (name) => name.slice(0, 1) } },
      { limits: { bodyBytes: 2 * MIB } },
    );
    app
      .post('/', DOG, show)
      .post('/route', { ...DOG, bodyLimit: 30 }, show)
      .post('/class', { schema: { body: Large } }, show);
    const name = 'x'.repeat(20);
    expect(await send(form(`name=${name}`))).toEqual([413, ['too_large']]);
    expect(await send(multipart(`name=${name}`))).toEqual([200, { name }]);
    expect(await send(form(`name=${name}`), '/route')).toEqual([200, { name }]);
    expect(await send(multipart(`name=${name}`), '/route')).toEqual([413, ['too_large']]);
    expect(await send(json({ name: 'x'.repeat(MIB) }), '/class')).toEqual([200, { name: 'x' }]);
  });

  it("runs after the route's preValidation, and keeps its errorHandler and attachValidation", async () => {
    await create();
    const preValidation = async (request) => void (request.body.name ??= 'Rex');
    app.post('/', { ...DOG, preValidation }, show);
    app.post(
      '/own',
      {
        ...DOG,
        config: { params: { raise: true } },
        errorHandler: (error, _request, reply) => reply.code(418).send([error.code]),
      },
      show,
    );
    app.post('/attached', { ...DOG, attachValidation: true }, async ({ body, validationError }) => [
      (body as Dog).formValues(),
      validationError?.message,
    ]);
    expect(await send(json({}))).toEqual([200, { name: 'Rex' }]);
    expect(await send(json({}), '/own')).toEqual([418, ['missing']]);
    expect(await send(post('application/json', '{'), '/own')).toEqual([418, ['malformed']]);
    expect(await send(form('age=3'), '/attached')).toEqual([200, [{ age: '3' }, "Name can't be blank"]]);
  });

  it('keeps the digits of long numbers beside what a hook changes, and reads JSON that a parser left as text', async () => {
    await create();
    const body = '{"name":1234567890123456789,"age":1}';
    app.post(
      '/',
      { ...DOG, preValidation: async (request: any) => void (request.body = { ...request.body, age: 2 }) },
      show,
    );
    app.register(async (child) => {
      child.addContentTypeParser('application/json', { parseAs: 'string' }, (_request, text, done) => done(null, text));
      child.post('/text', DOG, show);
    });
    expect(await send(post('application/json', body))).toEqual([200, { name: '1234567890123456789', age: 2 }]);
    expect(await send(post('application/json', body), '/text')).toEqual([200, { name: '1234567890123456789', age: 1 }]);
  });

  it("tells a hook's changes from those of the app's own query parser", async () => {
    const querystringParser = (text: string) =>
      Object.fromEntries(new URLSearchParams(text.toUpperCase().replace(/\w+=/g, (key) => key.toLowerCase())));
    await create({}, { routerOptions: { querystringParser } });
    const preValidation = async (request: any) => void (request.query.age = 2);
    app.get('/', { schema: { querystring: Dog }, preValidation }, ({ query }) => shown(query));
    expect(await send({}, '/?name=Rex&age=1')).toEqual([200, { name: 'Rex', age: 2 }]);
  });

  it("leaves a DELETE's body to the schema that describes it", async () => {
    await create();
    app.delete('/', { schema: { querystring: Paging, body: { type: 'object' } } }, async ({ query, body }) => [
      query,
      body,
    ]);
    expect(await send({ ...json({ page: 2 }), method: 'DELETE' })).toEqual([200, [{ page: 1 }, { page: 2 }]]);
  });

  it('has an error handler for what a handler throws', async () => {
    await create();
    app.setErrorHandler(paramsErrorHandler({ status: 422 }));
    app.post('/', async ({ body }) => Dog.parse(body)).post('/bug', DOG, () => Promise.reject(new Error('a bug')));
    expect(await send(json({}))).toEqual([422, ['name missing']]);
    expect(await send(post('application/json', '{'))).toEqual([422, ['malformed']]);
    expect(await send(json({ name: 'Rex' }), '/bug')).toMatchObject([500, { message: 'a bug' }]);
  });

  describe.each([false, true, 'keyValues'])('with attachFieldsToBody: %j', (attachFieldsToBody) => {
    beforeEach(async () => {
      await create();
      await app.register(require('@fastify/multipart'), {
        attachFieldsToBody,
        limits: { fileSize: 5, fieldSize: 5, fields: 2 },
      });
      app.post('/', DOG, show);
    });

    it('reads a file', async () => {
      const named = attachFieldsToBody === 'keyValues' ? ['blob', ''] : ['a', 'text/plain'];
      expect(await send(multipart('name=Rex', ['photo', file('a', 'woof')]))).toEqual([
        200,
        { name: 'Rex', photo: [...named, 'woof'] },
      ]);
    });

    it('never takes a long number that the plugin has rounded', async () => {
      const config = { multipartOptions: { limits: { fieldSize: 100 } } };
      app.post('/long', { ...DOG, config }, show);
      const sent = rawParts('name=name\r\nContent-Type: application/json\r\n\r\n1234567890123456789');
      expect(await send(sent, '/long')).toEqual([400, ['name out_of_range']]);
    });

    it("answers the plugin's refusals", async () => {
      expect(await send(multipart('name=Rex', ['photo', file('a', 'woof woof')]))).toEqual([413, ['too_large']]);
      expect(await send(multipart('name=Rex&a=1&b=1'))).toEqual([413, ['too_large']]);
      expect(await send(multipart('name=Rex&__proto__=1'))).toEqual([400, ['malformed']]);
    });

    // With 'keyValues' the plugin leaves no trace of the cut.
    if (attachFieldsToBody !== 'keyValues') {
      it('never takes a text that the plugin has cut short', async () => {
        expect(await send(multipart('name=Rexford'))).toEqual([413, ['too_large']]);
      });
    }
  });

  it('limits the sum of streamed parts that come with no length', async () => {
    await create();
    await app.register(require('@fastify/multipart'));
    app.post('/', { ...DOG, bodyLimit: 10 }, show);
    for (const init of [multipart('name=Rex&age=1234'), multipart('name=Rex', ['photo', file('a', 'woof')])]) {
      const { body, headers } = new Response(init.body);
      expect(await send({ method: 'POST', body, headers, duplex: 'half' })).toEqual([413, ['too_large']]);
    }
  });

  it.each([
    [{ schema: { headers: Dog } }, "POST /: request.headers cannot hold an instance. List 'headers'"],
    [{ schema: { querystring: [Dog] } }, 'only a body can be an array'],
    [{ schema: { body: [Dog] }, config: { params: { source: 'query' } } }, 'an array is the whole body'],
    [{ schema: { response: { 200: Dog } } }, 'a response takes a schema'],
    [{ ...DOG, config: { params: { staus: 422 } } }, 'Did you mean "status"?'],
    [
      { schema: { body: Dog, querystring: Paging }, config: { params: { source: 'body' } } },
      '"source" needs a schema with one class',
    ],
  ])('refuses the mistake %#', async (route, message) => {
    await create();
    expect(() => app.post('/', route as never, show)).toThrow(message);
  });

  it('does not start if a route with a class came before the plugin', async () => {
    app = require('fastify')();
    app.post('/', DOG, show).register(paramsPlugin);
    await expect(app.ready()).rejects.toThrow('Failed building the validation schema for POST: /');
  });
});
