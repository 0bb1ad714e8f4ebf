import { validate } from '@readme/openapi-parser';
import express from 'express';
import { DeclarationError, intersectionOf, Params, partialOf, unionOf } from 'simple-params';
import { mount } from 'simple-params/express';
import { defineService, markdownDocs, openApiDocument } from 'simple-params/openapi';
import { z } from 'zod';
import { listening } from './listen';

const define = (fields, options?): any => (Params as any).define(fields, options);
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const serviceOf = (more) => defineService({ method: 'POST', path: '/a', ...more });
const documentOf = (more): any => openApiDocument({ title: 'A', version: '1', services: [serviceOf(more)] });
const operationOf = (more): any => Object.values<any>(Object.values<any>(documentOf(more).paths)[0])[0];
const placesIn = ({ parameters = [] as any[] }) =>
  parameters.map((one) => `${one.in} ${one.name}${one.required ? '' : '?'}`);
const jsonIn = ({ content }) => content['application/json'];
const issuesOf = (errors) => errors.toIssues().map(({ path, code }) => `${path.join('.')}:${code}`);

const Paid = define({ amount: { type: 'integer' } }, { name: 'Paid', desc: 'Money came in.' });
const Closed = define({ reason: { optional: true } }, { name: 'Closed' });
const Event = unionOf({ by: 'type', classes: { paid: () => Paid, closed: () => Closed } });
const Rename = define(
  {
    oldName: { source: 'path', from: 'name' },
    name: { source: 'body' },
    dryRun: { type: 'boolean', source: 'query', default: false },
    version: { source: 'headers', from: 'Version', optional: true },
  },
  { strict: true },
);

describe("a field's source", () => {
  it.each(['POST', 'GET', 'DELETE'])('places it in a %s, under the wire name that it shares', (method) => {
    const examples = { A: { oldName: 'old', name: 'new' } };
    const operation = operationOf({ method, path: '/a/:name', params: Rename, examples });
    expect(placesIn(operation)).toEqual(['path name', 'query dryRun?', 'header Version?']);
    expect(operation.parameters[0].examples).toEqual({ A: { value: 'old' } });
    expect(jsonIn(operation.requestBody)).toEqual({
      schema: {
        type: 'object',
        properties: { name: { type: 'string' } },
        required: ['name'],
        additionalProperties: false,
      },
      examples: { A: { value: { name: 'new' } } },
    });
    expect(Object.keys(operation.responses)).toEqual(['400', '413', '415']);
  });

  it('leaves a param of the path to be a string if the field of its name is elsewhere', () => {
    const params = define({ id: { type: 'float', source: 'query' } });
    const { parameters } = operationOf({ path: '/a/:id', params });
    expect(parameters.map((one) => `${one.in} ${one.schema.type}`)).toEqual(['path string', 'query number']);
  });

  it.each([
    [{ type: 'array', of: 'float' }, { 'application/json': 'array' }],
    [{ type: 'float' }, { 'application/json': 'number' }],
    [{}, { 'text/plain': 'string', 'application/json': 'string' }],
    [{ type: 'file' }, { 'application/octet-stream': 'string' }],
    [
      { type: 'union', branches: ['file', 'hash'] },
      { 'application/octet-stream': 'string', 'application/json': 'object' },
    ],
    [{ type: 'nested', fields: { photo: { type: 'file' } } }, { 'multipart/form-data': 'object' }],
    [
      { type: 'file', mimeTypes: ['image/png', 'video/*'] },
      { 'image/png': 'string', 'video/*': 'string' },
    ],
  ])('makes %j the whole body', (field, types) => {
    const { required, content } = operationOf({ params: define({ v: { ...field, source: 'wholeBody' } }) }).requestBody;
    expect(required).toBe(true);
    expect(Object.fromEntries(Object.entries<any>(content).map(([type, { schema }]) => [type, schema.type]))).toEqual(
      types,
    );
  });

  it("takes the whole body's example from its field", () => {
    const params = define({ ids: { type: 'array', of: 'integer', source: 'wholeBody', optional: true } });
    const { requestBody } = operationOf({ params, examples: { Two: { ids: [1, 2] } } });
    expect([requestBody.required, jsonIn(requestBody).examples]).toEqual([false, { Two: { value: [1, 2] } }]);
  });

  it.each([
    [{ id: { source: 'path' } }, {}, 'Params.id is not read from any part. Put :id in the path'],
    [{ id: { source: 'query' } }, { places: { id: 'body' } }, 'take it out of "places"'],
    [{ all: { source: 'wholeBody' }, id: {} }, {}, 'The body goes to all.'],
  ])('refuses %j with %j', (fields, more, message) => {
    expect(() => documentOf({ params: define(fields), ...more })).toThrow(message);
  });
});

const near = { type: 'nested', fields: { gt: { type: 'integer' } } };
it.each([
  [{ type: 'tuple', items: ['float', 'float'] }, 'form', 'v=1&v=2', [1, 2]],
  [{ type: 'union', branches: ['integer', 'boolean'] }, undefined, 'v=1', 1],
  [{ type: 'union', branches: ['string', { type: 'array', of: 'string' }] }, 'form', 'v=a&v=b', ['a', 'b']],
  [{ type: 'union', branches: ['integer', near] }, 'deepObject', 'v[gt]=1', { gt: 1 }],
  [{ type: 'union', branches: ['string', { type: 'array', of: near }] }, 'deepObject', 'v[0][gt]=1', [{ gt: 1 }]],
  [{ type: z.object({ a: z.string() }) }, 'deepObject', 'v[a]=b', { a: 'b' }],
  [{ type: 'array', of: near }, 'json', 'v=[{"gt":1}]', [{ gt: 1 }]],
])('the query param %# has a style that is read under strict', (v, style, query, value) => {
  const params = define({ v }, { strict: true });
  const [parameter] = operationOf({ method: 'GET', params }).parameters;
  expect(parameter.content ? 'json' : parameter.style).toBe(style);
  expect(params.fromQuery(query).toJSON()).toEqual({ v: value });
});

describe('unionOf', () => {
  it('is a body of one of its classes', async () => {
    const examples = { Paid: { type: 'paid', amount: 1 } };
    const document = documentOf({ params: Event, examples, responses: { 200: [Event] } });
    const { requestBody, responses } = document.paths['/a'].post;
    expect(jsonIn(requestBody)).toEqual({
      schema: { oneOf: [ref('PaidInput'), ref('ClosedInput')] },
      examples: { Paid: { value: examples.Paid } },
    });
    expect(jsonIn(responses[200]).schema.items).toEqual({ oneOf: [ref('Paid'), ref('Closed')] });
    expect(document.components.schemas.PaidInput.required).toEqual(['amount', 'type']);
    expect(await validate(document)).toMatchObject({ valid: true });
  });

  it('has its tag in a query or a path', () => {
    const operation = operationOf({ method: 'GET', params: Event });
    expect(placesIn(operation)).toEqual(['query type', 'query amount?', 'query reason?']);
    expect(operation.parameters[0].schema).toEqual({ type: 'string', enum: ['paid', 'closed'] });
    const { requestBody } = operationOf({ path: '/a/:type', params: Event });
    expect([requestBody.required, jsonIn(requestBody).schema]).toEqual([
      false,
      { anyOf: [ref('Paid'), ref('Closed')] },
    ]);
  });

  it('has once a param that all its classes share', () => {
    const id = { type: 'float', source: 'query' };
    const params = unionOf([() => define({ id, a: {} }), () => define({ id, b: {} })]);
    const operation = operationOf({ params });
    expect(operation.parameters).toEqual([{ name: 'id', in: 'query', required: true, schema: { type: 'number' } }]);
    expect(jsonIn(operation.requestBody).schema.anyOf.map(({ required }) => required)).toEqual([['a'], ['b']]);
  });

  it('refuses an example that fits no class', () => {
    const examples = { A: { type: 'paid', reason: 'x' } };
    expect(() => documentOf({ params: Event, examples })).toThrow('the example "A" is invalid: amount');
  });
});

describe('a response', () => {
  const Length = z.string().transform((text) => text.length);
  const Later = z.string().refine(async () => false);
  const union = { type: 'union', branches: ['integer', { type: 'nested', class: () => Paid }] };

  it.each([
    [{ type: 'hash', of: 'integer' }, { a: 1 }, []],
    [{ type: 'hash', of: 'integer' }, { a: '1' }, ['a:not_a_number']],
    [{ type: 'hash', of: 'integer' }, {}, []],
    [{ type: 'hash', keyRules: { maxLength: 1 } }, { ab: 1 }, ['ab:too_long']],
    [{ type: 'array', of: 'string' }, [], []],
    [{ type: 'array', of: 'string', minLength: 1 }, [], [':too_short']],
    [{ type: 'integer' }, 1, []],
    [{ type: 'integer' }, undefined, [':missing']],
    [{ type: 'integer' }, null, [':blank']],
    [{ type: 'integer', nullable: true }, null, []],
    [{ type: 'tuple', items: ['date', 'float'] }, ['2024-02-29', '1'], ['1:not_a_number']],
    [union, { amount: 1, secret: 1 }, ['secret:unknown']],
    [union, '1', [':no_match']],
    [{ type: z.object({ a: z.number().default(1) }) }, { a: 'x' }, ['a:invalid']],
    [{ type: Length }, 5, []],
    [{ type: Later }, 'a', []],
    [{ type: 'file' }, Buffer.from('a'), []],
    [Event, { type: 'paid', amount: 1 }, []],
    [Event, { type: 'paid', amount: '1' }, ['amount:not_a_number']],
    [[Event], [{ type: 'lost' }], ['0.type:inclusion']],
    [Rename, { oldName: 'a', name: '', dryRun: false }, []],
    [define({ v: { type: 'any' } }, { strict: true }), { v: null }, []],
  ])('%# is checked', (body, sent, issues) => {
    expect(issuesOf(serviceOf({ responses: { 200: { body } } }).verifyResponse(200, sent))).toEqual(issues);
  });

  it('has errors that start inside the body', () => {
    const body = { type: 'array', of: { type: 'nested', class: () => Paid } };
    const errors = serviceOf({ responses: { 200: { body } } }).verifyResponse(200, [{ amount: 'x' }]);
    expect(errors.asJSON()).toEqual(
      serviceOf({ responses: { 200: [Paid] } })
        .verifyResponse(200, [{ amount: 'x' }])
        .asJSON(),
    );
    expect((errors as any).get(0).get('amount')).toEqual(['is not a number']);
  });

  it("lists the messages of a hash's key under it", () => {
    const service = serviceOf({ responses: { 200: { body: { type: 'hash', of: 'integer' } } } });
    const errors: any = service.verifyResponse(200, { a: 'x' });
    expect([errors.asJSON(), errors.get('a')]).toEqual([{ a: ['is not a number'] }, ['is not a number']]);
  });

  it('is documented with its headers', () => {
    const headers = { 'X-Left': { type: 'integer', desc: 'Calls left.' }, ETag: { optional: true } };
    const responses = { 200: { body: { type: 'hash', of: 'float' }, headers }, 201: { body: { type: 'file' } } };
    const documented = operationOf({ responses }).responses;
    expect(documented[200]).toEqual({
      description: 'OK',
      headers: {
        'X-Left': { required: true, description: 'Calls left.', schema: { type: 'integer' } },
        ETag: { required: false, schema: { type: 'string' } },
      },
      content: { 'application/json': { schema: { type: 'object', additionalProperties: { type: 'number' } } } },
    });
    expect(documented[201].content['application/octet-stream'].schema.format).toBe('binary');
  });

  it.each([
    [{ body: { type: 'hash', off: 'float' } }, 'POST /a: responses.200.body: unknown option "off"'],
    [{ headers: { ETag: { type: 'txet' } } }, 'POST /a: responses.200.headers.ETag: unknown type "txet"'],
    [{ type: 'hash' }, 'Put them under "body".'],
    [{ body: z.string() }, "Any other body is a field's options"],
    [{ body: { type: 'integer' }, example: 'x' }, 'the example of the response 200 is invalid: is not a number'],
  ])('%# is a mistake', (response, message) => {
    expect(() => documentOf({ responses: { 200: response } })).toThrow(DeclarationError);
    expect(() => documentOf({ responses: { 200: response } })).toThrow(message);
  });

  describe('in plain text', () => {
    const app = express();
    const responses = { 200: { body: { maxLength: 2 }, contentType: 'text/plain' } };
    const service = serviceOf({ path: '/:text', responses });
    mount(app, service, (_params, req, res) => res.type('text').send(req.params.text), { verifyResponses: true });
    app.use((_error, _req, res, _next) => res.end());
    const origin = listening(app);

    it.each([
      ['ok', 200],
      ['long', 500],
    ])('is checked by mount: %j gives %i', async (text, status) => {
      expect((await fetch(`${origin()}/${text}`, { method: 'POST' })).status).toBe(status);
    });
  });
});

it('names a schema by its option, whatever the class is called', () => {
  const Inner = define({ a: {} }, { name: 'shop.Inner' });
  const Outer = define({ inner: { type: 'nested', class: () => Inner } });
  const Edit = partialOf(Outer).define({}, { name: 'Edit' });
  for (const Class of [Inner, Edit]) Object.defineProperty(Class, 'name', { value: 't' });
  const { schemas } = documentOf({ params: Edit, responses: { 200: Paid } }).components;
  expect(Object.keys(schemas)).toEqual(['Edit', 'InvalidParams', 'Issue', 'Paid', 'Partialshop.Inner']);
  expect(schemas.Paid.description).toBe('Money came in.');
});

it('writes an intersection of classes without names in place', () => {
  const params = intersectionOf(define({ a: {} }), define({ b: {} }));
  expect(jsonIn(operationOf({ params }).requestBody).schema.required).toEqual(['a', 'b']);
});

describe('the Markdown', () => {
  const fields = {
    at: { type: 'tuple', items: [{ type: 'float', max: 90 }, 'string'] },
    content: {
      type: 'union',
      branches: [{ maxLength: 5 }, { type: 'array', of: { type: 'nested', class: () => Paid } }],
    },
    labels: { type: 'hash', of: 'float', keyRules: { maxLength: 9 } },
    note: { controlCharacters: false },
  };
  const responses = {
    200: { body: unionOf([() => define({ a: {} }), () => define({ b: {} })]), headers: { ETag: {} } },
  };
  const page = markdownDocs(documentOf({ params: define(fields, { strict: true, desc: 'A note.' }), responses }));

  it.each([
    '**Body** (`application/json`)\n\nA note.',
    '| `at` | \\[number, string\\] | yes |  |\n| `at[0]` | number | yes | at most 90 |',
    '| `content` | string or list of [Paid](#paid) | yes | as string: at most 5 characters |',
    '| `labels` | map of number | yes | each key at most 9 characters |',
    '| `note` | string | yes | no control characters |',
    'The headers of 200:\n\n| Name | Type | Required | Rules |\n| --- | --- | --- | --- |\n| `ETag` | string | yes |',
    'The body of 200:\n\nEither:\n\n| Name',
    '### Paid\n\nMoney came in.',
  ])('has %j', (text) => {
    expect(page).toContain(text);
  });
});
