import express5 from 'express';
import { Params } from 'simple-params';
import { mount } from 'simple-params/express';
import { defineService } from 'simple-params/openapi';
import { exactly } from '../core/typing/exactly';
import { listening } from './listen';

class Rename extends Params.define({ id: { type: 'integer' }, name: {} }) {}
class Dog extends Params.define({ id: { type: 'integer' } }) {}

const rename = defineService({ method: 'PUT', path: '/dogs/:id', params: Rename });
const many = defineService({ method: 'POST', path: '/dogs', params: [Dog], status: 422, errorFormat: 'problem' });
const health = defineService({ method: 'GET', path: '/health' });
const answering = (path) =>
  defineService({ method: 'GET', path, params: Params.define({ how: {} }), responses: { 200: Dog, 404: null } });

const ANSWERS = {
  json: (res) => res.json({ id: 1 }),
  instance: (res) => res.send(Dog.parse({ id: '1' })),
  status: (res) => res.sendStatus(404),
  leak: (res) => res.json({ id: 1, password: 'secret' }),
  late: (res) => setImmediate(() => res.send({ id: '1' })),
  raw: (res) => res.type('json').end('{"id":'),
  nothing: (res) => res.end(),
  undeclared: (res) => res.status(201).json({ id: 1 }),
  thrown: () => Promise.reject(new Error('boom')),
  passed: (_res, next) => next(),
};

describe.each([
  ['Express 5', express5],
  ['Express 4', require('express4') as typeof express5],
])('mount in %s', (_, express) => {
  const app = express();
  const told: unknown[] = [];
  mount(app, rename, (params, _req, res) => {
    exactly<Rename>()(params).toBeInstanceOf(Rename);
    res.json(params);
  });
  mount(app, many, (dogs, _req, res) => res.json(dogs.map(({ id }) => id)));
  mount(app, health, (_params, _req, res) => res.json('up'), {
    before: [(req, res, next) => (req.get('x-key') ? next() : void res.status(401).json('who?'))],
  });
  const answer = ({ how }: any, _req, res, next) => ANSWERS[how](res, next);
  mount(app, answering('/checked'), answer, { verifyResponses: true });
  mount(app, answering('/told'), answer, { verifyResponses: (errors) => told.push(errors.asJSON()) });
  mount(app, answering('/unchecked'), answer);
  app.get('/checked', (_req, res) => res.json('next route'));
  app.use((error, _req, res, _next) => res.status(500).send(error.message));
  const origin = listening(app);

  async function call(method, path, body?, headers = {}) {
    const init = { method, body: JSON.stringify(body), headers: { 'content-type': 'application/json', ...headers } };
    const response = await fetch(origin() + path, init);
    return [
      response.status,
      response.headers.get('content-type')?.includes('json') ? await response.json() : await response.text(),
    ] as const;
  }

  it('routes by method and path, and reads the params', async () => {
    expect(await call('PUT', '/dogs/7', { name: 'Rex' })).toEqual([200, { id: 7, name: 'Rex' }]);
    expect(await call('POST', '/dogs', [{ id: '1' }, { id: 2 }])).toEqual([200, [1, 2]]);
    expect((await call('POST', '/dogs/7', { name: 'Rex' }))[0]).toBe(404);
  });

  it.each([
    [rename, '/dogs/x', { nam: 'Rex' }, 400],
    [rename, '/dogs/7', [], 400],
    [many, '/dogs', [{ id: 1 }, {}], 422],
    [rename, '/dogs/7', { name: 'x'.repeat(2 ** 20) }, 413],
    [many, '/dogs', [], 415],
  ])('refuses bad params as the document says (%#)', async (service, path, body, status) => {
    const [got, reply] = await call(service.method, path, body, status === 415 ? { 'content-type': 'text/csv' } : {});
    expect([got, service.verifyResponse(got, reply).asJSON()]).toEqual([status, {}]);
  });

  it('runs `before` first, and accepts no params where there are none', async () => {
    expect(await call('GET', '/health?a=1')).toEqual([401, 'who?']);
    expect(await call('GET', '/health', undefined, { 'x-key': 'k' })).toEqual([200, 'up']);
    expect(await call('GET', '/health?a=1', undefined, { 'x-key': 'k' })).toMatchObject([
      400,
      { issues: [{ code: 'unknown' }] },
    ]);
  });

  it.each([
    ['json', 200, { id: 1 }],
    ['instance', 200, { id: 1 }],
    ['status', 404, 'Not Found'],
    ['leak', 500, 'GET /checked: the response 200 is not as declared: password is not a known param'],
    ['late', 500, expect.stringContaining('Id is not a number')],
    ['raw', 500, expect.stringContaining('not the JSON that its type says')],
    ['nothing', 500, expect.stringContaining('must be an object')],
    ['undeclared', 500, expect.stringContaining('the status 201 is not one of those declared')],
    ['thrown', 500, 'boom'],
    ['passed', 200, 'next route'],
  ])('with verifyResponses, the answer "%s" gives %i', async (how, status, body) => {
    expect(await call('GET', `/checked?how=${how}`)).toEqual([status, body]);
  });

  it('sends a wrong response if it is only to tell, or not to check', async () => {
    expect(await call('GET', '/told?how=late')).toEqual([200, { id: '1' }]);
    expect(await call('GET', '/unchecked?how=late')).toEqual([200, { id: '1' }]);
    expect(told).toEqual([{ id: ['is not a number'] }]);
  });
});

it.each([
  [[rename, express5(), jest.fn()], 'mount: a service must be what defineService returns.'],
  [[{}, rename, jest.fn()], 'mount(PUT /dogs/:id): give an Express app or router first.'],
  [[express5(), rename, undefined, { verifyResponses: true }], 'the handler must be a function.'],
  [
    [express5(), rename, jest.fn(), { source: 'query' }],
    '"source" changes the documentation. Give it to defineService.',
  ],
  [[express5(), rename, jest.fn(), { verifyResponse: true }], 'Did you mean "verifyResponses"?'],
])('mount refuses a mistake (%#)', (args, message) => {
  expect(() => (mount as any)(...args)).toThrow(message);
});
