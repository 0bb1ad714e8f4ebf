// The option `accepts` beyond the table of requests: app-wide options, services, and documents.
import * as Nest from '@nestjs/common';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import express from 'express';
import { DeclarationError, Params, unionOf } from 'simple-params';
import { mount, validate } from 'simple-params/express';
import { paramsPlugin } from 'simple-params/fastify';
import { handle, parseRequest } from 'simple-params/fetch';
import { ApiParams, ParamsModule, ParamsPipe, RequestParams } from 'simple-params/nest';
import { defineService, openApiDocument } from 'simple-params/openapi';
import { answer, form, json, multipart, post } from './client';
import { describeWithEval, PLATFORMS, started, startNest, takes } from './servers';

const [JSON_TYPE, FORM, MULTIPART] = ['application/json', 'application/x-www-form-urlencoded', 'multipart/form-data'];
const REFUSED = [415, ['unsupported_media_type']];
const REX = { name: 'Rex' };

const Dog = Params.define({ name: {} });
const WithPhoto = Params.define({ name: {}, photo: { type: 'file', optional: true } });
const whole = (options) => Params.define({ content: { ...options, source: 'wholeBody' } });

const serviceOf = (params, accepts, method = 'POST') =>
  defineService({ method: method as 'POST', path: '/', params, accepts, responses: { 200: Dog } });
const operationOf = (service): any =>
  Object.values(openApiDocument({ title: 'Dogs', version: '1', services: [service] }).paths['/'])[0];

it.each([['json'], [[]], [['xml']], [['application/json']]])('refuses accepts: %j', (accepts: any) => {
  const message = '"accepts" must be a list of one or more of "json", "form" and "multipart"';
  expect(() => validate(Dog, { accepts })).toThrow(message);
  expect(() => serviceOf(Dog, accepts)).toThrow(message);
});

describe('a Request that tells no length', () => {
  const read = (init) => parseRequest(WithPhoto, new Request('http://localhost/?name=Bo', init), { accepts: ['json'] });

  it.each(['POST', 'DELETE'])('is refused for a body of another kind in a %s', async (method) => {
    for (const init of [form('name=Rex'), multipart('name=Rex'), post('text/plain', 'Rex')]) {
      await expect(read({ ...init, method })).rejects.toMatchObject({ status: 415 });
    }
  });

  it('is not refused for an empty one', async () => {
    expect(await read({ ...form(''), method: 'DELETE' })).toEqual({ name: 'Bo' });
  });
});

it('does not read a body that it refuses', async () => {
  const request = new Request('http://localhost/', post(FORM, 'name=Rex', { 'content-length': '8' }));
  await expect(parseRequest(Dog, request, { accepts: ['json'] })).rejects.toMatchObject({ status: 415 });
  expect(request.bodyUsed).toBe(false);
});

describe('a service', () => {
  const service = serviceOf(Dog, ['json']);

  it('refuses other bodies under mount and handle, with a response that it declares', async () => {
    const app = express();
    mount(app, service, (dog, _req, res) => res.json(dog));
    const server = await started(app.listen(0, '127.0.0.1'));
    const handler = handle(service, (dog) => Response.json(dog));
    try {
      for (const send of [(init) => fetch(server.origin, init), (init) => handler(new Request(server.origin, init))]) {
        expect(await answer(send(json(REX)))).toEqual([200, REX]);
        const response = await send(form('name=Rex'));
        expect([response.status, service.verifyResponse(415, await response.json()).isEmpty()]).toEqual([415, true]);
      }
    } finally {
      await server.stop();
    }
  });

  it('keeps the option for itself', () => {
    expect(() => handle(service, () => new Response(), { accepts: ['form'] } as never)).toThrow(
      'Give it to defineService',
    );
  });

  it.each([
    ['a class', Dog, ['json'], [JSON_TYPE]],
    ['a class', Dog, ['form'], [FORM]],
    ['a class', Dog, ['multipart', 'json', 'form'], [MULTIPART, JSON_TYPE, FORM]],
    ['a class with an optional file', WithPhoto, ['json'], [JSON_TYPE]],
    ['a unionOf', unionOf([() => Dog, () => WithPhoto]), ['json', 'form'], [JSON_TYPE, FORM]],
    ['an array, which only JSON can be', [Dog], ['json', 'form'], [JSON_TYPE]],
    ['a whole body of text', whole({}), ['json'], [JSON_TYPE]],
    ['a whole body that is a hash', whole({ type: 'hash' }), ['form', 'json'], [FORM, JSON_TYPE]],
    ['a whole body that is a file', whole({ type: 'file' }), ['json'], [JSON_TYPE]],
  ])('lists the types of case %#, %s', (_what, params, accepts, types) => {
    expect(Object.keys(operationOf(serviceOf(params, accepts)).requestBody.content)).toEqual(types);
  });

  it('shows an optional file only in the multipart body', () => {
    const { content } = operationOf(serviceOf(WithPhoto, ['json', 'form', 'multipart'])).requestBody;
    const keys = Object.values<any>(content).map(({ schema }) => Object.keys(schema.properties));
    expect(keys).toEqual([['name'], ['name'], ['name', 'photo']]);
  });

  it('says how a form spells lists and objects, and reads them so', async () => {
    const dog = { type: 'nested', class: () => Dog } as const;
    const Home = Params.define({ ids: { type: 'array', of: 'integer' }, dog, pack: { type: 'array', of: dog } });
    expect(operationOf(serviceOf(Home, ['form'])).requestBody.content[FORM].encoding).toEqual({
      ids: { style: 'form', explode: true },
      dog: { style: 'deepObject', explode: true },
      pack: { contentType: JSON_TYPE },
    });
    const request = new Request('http://localhost/', form('ids=1&ids=2&dog[name]=Rex&pack=[{"name":"Rex"}]'));
    expect(await parseRequest(Home, request, { accepts: ['form'] })).toEqual({ ids: [1, 2], dog: REX, pack: [REX] });
  });

  it('declares the 415 of a DELETE', () => {
    expect(operationOf(serviceOf(Dog, ['json'], 'DELETE')).responses).toHaveProperty('415');
  });

  it.each([
    [[Dog], ['form'], 'an array is sent as JSON. Add "json" to "accepts"'],
    [Params.define({ photo: { type: 'file' } }), ['json'], '.photo is a file. Add "multipart" to "accepts"'],
    [whole({}), ['form'], '.content takes no body that "accepts" lists'],
    [whole({ type: 'file', mimeTypes: ['image/png'] }), ['json'], '.content takes no body that "accepts" lists'],
  ])('refuses params that could never be sent: %#', (params, accepts, message) => {
    const document = () => operationOf(serviceOf(params, accepts));
    expect(document).toThrow(DeclarationError);
    expect(document).toThrow(message);
  });
});

describeWithEval("Fastify's plugin", () => {
  it("holds for every route but one with its own, beats a parser's refusal, and shows in Swagger", async () => {
    const app = require('fastify')();
    await app.register(require('@fastify/swagger'), { openapi: { openapi: '3.1.0' } });
    await app.register(paramsPlugin, { accepts: ['json'] });
    app.post('/', { schema: { body: Dog } }, async ({ body }) => body);
    app.post('/form', { schema: { body: Dog }, config: { params: { accepts: ['form'] } } }, async ({ body }) => body);
    app.get('/', { schema: { querystring: Dog } }, async ({ query }) => query);
    const status = async (url: string, init?) => (await app.inject({ url, ...init })).statusCode;
    expect([await status('/', json(REX)), await status('/', form('name=Rex'))]).toEqual([200, 415]);
    expect([await status('/form', json(REX)), await status('/form', form('name=Rex'))]).toEqual([415, 200]);
    expect([await status('/', post(JSON_TYPE, '{')), await status('/form', post(JSON_TYPE, '{'))]).toEqual([400, 415]);
    expect(await status('/?name=Rex')).toBe(200);
    expect(Object.keys(app.swagger().paths['/form'].post.requestBody.content)).toEqual([FORM]);
  });
});

describe.each(PLATFORMS)('Nest on %s', (platform) => {
  @Nest.Controller()
  class Controller {
    @Nest.Post('body') @takes(Dog) body(@Nest.Body() dog) {
      return dog;
    }
    @Nest.Post('key') @takes(Dog) key(@Nest.Body('dog') dog) {
      return dog;
    }
    @Nest.Post('form') @ApiParams() form(@RequestParams(Dog, { accepts: ['form'] }) dog) {
      return dog;
    }
    @Nest.Post('pipe') @ApiParams() @takes(Dog) pipe(@Nest.Body(new ParamsPipe({ accepts: ['form'] })) dog) {
      return dog;
    }
  }
  let server: Awaited<ReturnType<typeof startNest>>;
  beforeAll(async () => {
    const imports = [ParamsModule.forRoot({ accepts: ['json', 'multipart'] })];
    server = await startNest(platform, { imports, controllers: [Controller] });
  });
  afterAll(() => server.stop());

  it.each([
    ['/body', 'JSON', json(REX), [201, REX]],
    ['/body', 'parts', multipart('name=Rex'), [201, REX]],
    ['/body', 'a form', form('name=Rex'), REFUSED],
    ['/key', 'JSON', json({ dog: REX }), [201, REX]],
    ['/key', 'a form', form('dog[name]=Rex'), REFUSED],
    ['/form', 'a form', form('name=Rex'), [201, REX]],
    ['/form', 'JSON', json(REX), REFUSED],
    ['/pipe', 'JSON', json(REX), REFUSED],
  ])('answers at %s to %s', async (path, _what, init, expected) => {
    expect(await answer(fetch(server.origin + path, init))).toEqual(expected);
  });

  it.each(['/form', '/pipe'])("shows the route's own option at %s in Swagger", (path) => {
    const { paths }: any = SwaggerModule.createDocument(server.app, new DocumentBuilder().build());
    expect(Object.keys(paths[path].post.requestBody.content)).toEqual([FORM]);
  });
});

it('throws in a pipe that has no request, and so cannot tell the kind of body', async () => {
  const pipe = new ParamsPipe({ accepts: ['json'] });
  await expect(pipe.transform(REX, { type: 'body', metatype: Dog })).rejects.toThrow('"accepts" needs the request');
  expect(await pipe.transform(REX, { type: 'query', metatype: Dog })).toEqual(REX);
});
