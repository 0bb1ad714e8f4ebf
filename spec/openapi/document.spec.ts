import { validate } from '@readme/openapi-parser';
import { DeclarationError, Params } from 'simple-params';
import { defineService, openApiDocument } from 'simple-params/openapi';
import { Random } from '../fuzz/random';
import { generateClass } from '../features/json-schema/generate';
import { shopDocument } from './shop';

const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const serviceOf = (more) => defineService({ method: 'GET', path: '/a', ...more });
const documentOf = (services, more?): any => openApiDocument({ title: 'A', version: '1', services, ...more });
const operationOf = (more): any => Object.values<any>(Object.values<any>(documentOf([serviceOf(more)]).paths)[0])[0];
const verdictOn = (document) => validate(JSON.parse(JSON.stringify(document)), { resolve: { external: false } });

describe('@readme/openapi-parser', () => {
  it('accepts the document, and would refuse a broken one', async () => {
    const document = shopDocument();
    expect(await verdictOn(document)).toMatchObject({ valid: true, warnings: [] });
    document.paths['/shops/{shopId}/orders/new'].post.parameters = [];
    expect(await verdictOn(document)).toMatchObject({ valid: false });
  });

  it('accepts the document of generated classes', async () => {
    const services = Array.from({ length: 40 }, (_, at) => {
      const { Class } = generateClass(new Random(at + 1), at % 3 === 0);
      return serviceOf({ method: at % 2 ? 'GET' : 'POST', path: `/${at}`, params: Class, responses: { 200: Class } });
    });
    expect(await verdictOn(documentOf(services))).toEqual({ valid: true, warnings: [], specification: 'OpenAPI' });
  });
});

describe('the document', () => {
  const { paths, components, ...head } = shopDocument() as any;

  it("carries its own notes and each service's", () => {
    expect(head).toMatchObject({ openapi: '3.1.0', info: { title: 'Shop', version: '2.0' }, 'x-audience': 'partners' });
    expect(paths['/shops/{shopId}/orders/new'].post).toMatchObject({
      summary: 'Place an order',
      description: 'It is **final**.',
      tags: ['Orders'],
      security: [{ bearer: [] }],
      deprecated: true,
      'x-owner': { team: 'sales' },
    });
  });

  it('places and spells each param', () => {
    const { parameters } = paths['/shops/{shopIds}/orders'].get;
    expect(parameters.map((one) => [one.name, one.in, one.required, one.style, one.explode, 'content' in one])).toEqual(
      [
        ['shopIds', 'path', true, 'simple', false, false],
        ['q', 'query', true, undefined, undefined, false],
        ['page', 'query', false, undefined, undefined, false],
        ['tags', 'query', false, 'form', true, false],
        ['near', 'query', false, 'deepObject', true, false],
        ['stock', 'query', false, 'deepObject', true, false],
        ['area', 'query', false, undefined, undefined, true],
        ['X-Trace', 'header', false, 'simple', false, false],
      ],
    );
    expect(parameters[1]).toMatchObject({ description: 'Any words.', examples: { Everything: { value: 'a&b c' } } });
    expect(parameters.slice(1, 3).map(({ schema }) => schema)).toEqual([
      { type: 'string', minLength: 1 },
      { type: 'integer', minimum: 1, default: 1 },
    ]);
  });

  it('has a path param that the class lacks as a string', () => {
    expect(paths['/shops/{shopId}/orders/new'].post.parameters).toEqual([
      { name: 'shopId', in: 'path', required: true, schema: { type: 'string' } },
    ]);
  });

  it('names a class once for each way that it is used', () => {
    expect(Object.keys(components.schemas).join(' ')).toBe(
      'Address AddressInput Bank BankInput Card CardInput Category CategoryInput InvalidParams InvalidParamsProblem ' +
        'Issue Order OrderInput PartialAddressInput PartialBankInput PartialCardInput PartialOrder',
    );
    expect(components.schemas.Address.required).toEqual(['city', 'country']);
    expect(components.schemas.AddressInput.required).toEqual(['city']);
    expect(components.schemas.Category.properties.parts.items).toEqual(ref('Category'));
  });

  it('makes a body with a file multipart', () => {
    const { content } = paths['/photos'].post.requestBody;
    expect(Object.keys(content)).toEqual(['multipart/form-data']);
    expect(content['multipart/form-data'].encoding).toEqual({
      photo: { contentType: 'image/png' },
      tags: { style: 'form', explode: true },
      at: { style: 'deepObject', explode: true },
    });
  });

  it('describes the reply to invalid params, by its status and format', () => {
    const content = { 'application/json': { schema: ref('InvalidParams') } };
    expect(Object.keys(paths['/shops/{shopIds}/orders'].get.responses)).toEqual(['200', '400']);
    expect(paths['/order'].patch.responses).toEqual({
      204: { description: 'No Content' },
      400: { description: 'The params are invalid.', content },
      413: { description: 'The body is too large.', content },
      415: { description: 'The body is of a type that is not read.', content },
    });
    const { responses } = paths['/categories'].put;
    expect(Object.keys(responses)).toEqual(['200', '413', '415', '422', 'default']);
    expect(responses[422].content).toEqual({ 'application/problem+json': { schema: ref('InvalidParamsProblem') } });
  });

  it('asks for a body only if it must hold something', () => {
    expect([paths['/order'].patch.requestBody.required, paths['/categories'].put.requestBody.required]).toEqual([
      false,
      true,
    ]);
  });
});

describe('an operation', () => {
  const Move = Params.define({ id: { type: 'integer' }, to: {}, dryRun: { type: 'boolean', default: false } });
  const bodyOf = (operation) => operation.requestBody.content['application/json'];

  it('splits a class, and its examples, between the parts of a request', () => {
    const operation = operationOf({
      method: 'POST',
      path: '/a/:id',
      params: Move,
      source: ['path', 'query', 'body'],
      places: { dryRun: 'query' },
      examples: { Home: { id: 1, to: 'home' } },
    });
    expect(operation.parameters).toMatchObject([
      { name: 'id', in: 'path', examples: { Home: { value: 1 } } },
      { name: 'dryRun', in: 'query' },
    ]);
    expect(Object.keys(bodyOf(operation).schema.properties)).toEqual(['to']);
    expect(bodyOf(operation).examples).toEqual({ Home: { value: { to: 'home' } } });
  });

  it.each([
    ['DELETE', undefined, 'query'],
    ['POST', 'query', 'query'],
    ['POST', 'headers', 'header'],
    ['DELETE', 'body', undefined],
  ])('%s with the source %s has its params in %s', (method, source, place) => {
    const operation = operationOf({ method, source, params: Move });
    expect([operation.parameters?.[0].in, 'requestBody' in operation]).toEqual([place, place === undefined]);
  });

  it("follows the service's policy for undeclared keys, at every depth", () => {
    const params = Params.define({
      a: { type: 'nested', class: () => Params.define({ b: {} }, { undefinedParams: 'throw' }) },
    });
    expect(JSON.stringify(bodyOf(operationOf({ method: 'POST', params })))).toContain('additionalProperties');
    expect(JSON.stringify(bodyOf(operationOf({ method: 'POST', params, undefinedParams: 'strip' })))).not.toContain(
      'additionalProperties',
    );
  });

  it('puts a combination in words', () => {
    const params = Params.define(
      { a: { optional: true }, b: { optional: true } },
      { combinations: [{ anyOf: ['a', 'b'] }] },
    );
    expect(operationOf({ params }).description).toBe('Send at least one of: `a`, `b`.');
    expect(operationOf({ method: 'POST', params }).requestBody.required).toBe(true);
  });

  it("has the 404 of a lookup beside the handler's own", () => {
    class Gone extends Params.define({ since: { type: 'date' } }) {}
    const params = Params.define({ id: { lookup: () => undefined, notFound: 404 } });
    const { content } = operationOf({ params, responses: { 404: Gone } }).responses[404];
    expect(content['application/json'].schema).toEqual({ anyOf: [ref('Gone'), ref('InvalidParams')] });
  });
});

describe('openApiDocument', () => {
  it('keeps two classes of one name apart', () => {
    const userWith = (fields) => class User extends (Params as any).define(fields) {};
    const responses = { 200: userWith({ a: {} }), 201: userWith({ b: {} }) };
    const { User, User2 } = documentOf([serviceOf({ responses })]).components.schemas;
    expect([User.required, User2.required]).toEqual([['a'], ['b']]);
  });

  it.each([
    [[{}, {}], {}, 'GET /a is given twice.'],
    [[{ path: '/a/:x' }, { method: 'PUT', path: '/a/:y' }], {}, '/a/:x and /a/:y are one path.'],
    [[{ operationId: 'a' }, { path: '/b', operationId: 'a' }], {}, 'two services have the operationId "a"'],
    [[{ security: [{ key: [] }] }], {}, '"security" names "key". Describe it in "securitySchemes".'],
    [[], { security: [{ kye: [] }], securitySchemes: { key: { type: 'mutualTLS' } } }, 'Did you mean "key"?'],
    [[], { title: undefined }, '"title" must be a text.'],
    [[], { servers: ['/v1'] }, '"servers" must be a list of objects with "url".'],
    [[], { services: [{ method: 'GET', path: '/' }] }, 'a service must be what defineService returns.'],
  ])('refuses %j with %j', (services, more, message) => {
    const make = () => documentOf(services.map(serviceOf), more);
    expect(make).toThrow(DeclarationError);
    expect(make).toThrow(message);
  });
});
