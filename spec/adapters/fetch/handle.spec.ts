import { Hono, type Context } from 'hono';
import { DeclarationError, InvalidParamsError, Params, unionOf } from 'simple-params';
import { handle, parseRequest } from 'simple-params/fetch';
import { defineService } from 'simple-params/openapi';
import { answer, json } from '../../http/client';

const Names = Params.define({ a: { optional: true }, b: { optional: true } });
const User = Params.define({ teamId: { type: 'integer' }, name: {} });
const create = defineService({ method: 'POST', path: '/teams/:teamId/users', params: User, responses: { 201: User } });

const echo = (params: unknown) => Response.json(params, { status: 201 });
const to = (path: string, init?: RequestInit) => new Request(`http://localhost${path}`, init);
const posting = (body: unknown = { name: 'Ada' }) => to('/teams/7/users', json(body));
const at = (path: string, options = {}) => handle(defineService({ method: 'GET', path, params: Names }), echo, options);

describe('handle', () => {
  it.each([
    ['/', '/?a=1', { a: '1' }],
    ['/x/:a', '/x/1/', { a: '1' }],
    ['/x/:a/', '/x/1?a=2&b=/3#4', { a: '1', b: '/3' }],
    ['/x/:a', '/x/Zo%C3%AB%2F1+%2541', { a: 'Zoë/1+%41' }],
    ['/café/:a', '/café/1', { a: '1' }],
    ['/x/:a.json', '/x/1.2.json', { a: '1.2' }],
    ['/x/:a.:b', '/x/1.tar.gz', { a: '1.tar', b: 'gz' }],
    ['/v:a/$:b', '/v1/$2', { a: '1', b: '2' }],
  ])('reads the path %s in %s', async (path, url, params) => {
    expect(await answer(at(path)(to(url)))).toEqual([201, params]);
  });

  it.each([
    ['/x/:a', '/x/'],
    ['/x/:a', '/x//'],
    ['/x/:a', '/x/1/2'],
    ['/x/:a', '/y/x/1'],
    ['/x/:a', '/X/1'],
    ['/x/:a', '/x%2F1'],
    ['/x/:a', '/y/%E0'],
    ['/x/:a.json', '/x/1-json'],
  ])('at %s answers %s with 404', async (path, url) => {
    expect((await at(path)(to(url))).status).toBe(404);
  });

  it('refuses a param that cannot be decoded', async () => {
    expect(await answer(at('/x/:a')(to('/x/%E0')))).toEqual([400, ['malformed']]);
  });

  it('takes a base path, with its params', async () => {
    expect(await answer(at('/x/:b', { basePath: '/api/:a/' })(to('/api/1/x/2')))).toEqual([201, { a: '1', b: '2' }]);
  });

  it('answers another method with 405, and a HEAD as a GET', async () => {
    const { status, headers } = await at('/x')(to('/x', { method: 'PUT' }));
    expect([status, headers.get('allow')]).toEqual([405, 'GET, HEAD']);
    expect((await at('/x')(to('/x', { method: 'HEAD' }))).status).toBe(201);
  });

  it("answers invalid params in the service's way, and calls no handler", async () => {
    const handler = jest.fn(echo);
    const service = defineService({
      method: 'POST',
      path: create.path,
      params: User,
      status: 422,
      errorFormat: 'problem',
    });
    const response = await handle(service, handler)(posting({}));
    expect(response.headers.get('content-type')).toMatch('application/problem+json');
    expect([await answer(response), handler.mock.calls]).toEqual([[422, ['name missing']], []]);
  });

  it('hands on all that it was called with', async () => {
    const worker = handle(create, (user, request, env: { region: string }) =>
      echo([user.name, request.method, env.region]),
    );
    expect(await answer(worker(posting(), { region: 'eu' }))).toEqual([201, ['Ada', 'POST', 'eu']]);
  });

  it('throws under raise, for a bug, and for what is no Response', async () => {
    await expect(handle(create, echo, { raise: true })(posting({}))).rejects.toThrow(InvalidParamsError);
    await expect(handle(create, () => Promise.reject(new Error('a bug')))(posting())).rejects.toThrow('a bug');
    await expect(handle(create, (user) => user as never)(posting())).rejects.toThrow('must give a Response');
  });

  it('verifies responses', async () => {
    const checked = { verifyResponses: true };
    expect(await answer(handle(create, echo, checked)(posting()))).toEqual([201, { teamId: 7, name: 'Ada' }]);
    await expect(handle(create, () => echo({}), checked)(posting())).rejects.toThrow('201 is not as declared');
    const verifyResponses = jest.fn();
    expect(await answer(handle(create, () => echo({ teamId: 1 }), { verifyResponses })(posting()))).toEqual([
      201,
      { teamId: 1 },
    ]);
    expect(verifyResponses.mock.calls[0][0].fullMessages()).toEqual(["Name can't be blank"]);
  });

  it.each([
    ['what is no service', () => handle({} as never, echo), 'defineService returns'],
    ['no handler', () => handle(create, undefined as never), 'must be a function'],
    ['an option of the service', () => handle(create, echo, { status: 422 } as never), 'Give it to defineService'],
    ['a wildcard', () => at('/x', { basePath: '/*' }), 'cannot describe "*"'],
    ['params that touch', () => at('/:a:b'), 'where :b starts'],
  ])('refuses %s', (_, declare, message) => {
    expect(declare).toThrow(DeclarationError);
    expect(declare).toThrow(message);
  });

  it('is a handler of Hono, under a base path and after a middleware has read the body', async () => {
    const app = new Hono().basePath('/api');
    app.use(async (c, next) => (await c.req.text(), next()));
    app.post(
      create.path,
      handle(create, (user, c: Context) => c.json({ team: user.teamId }, 201), { basePath: '/api' }),
    );
    expect(await answer(app.request('/api/teams/7/users', json({ name: 'Ada' })))).toEqual([201, { team: 7 }]);
    expect(await answer(app.request('/api/teams/x/users', json({ name: 'Ada' })))).toEqual([
      400,
      ['teamId not_a_number'],
    ]);
  });

  it('gives a union whose tag narrows its type', async () => {
    const Event = unionOf({ by: 'type', classes: { user: () => User, names: () => Names } });
    const service = defineService({ method: 'POST', path: create.path, params: Event });
    const served = handle(service, (event) => echo(event.type === 'user' ? event.teamId : event.a));
    expect(await answer(served(posting({ type: 'user', name: 'Ada' })))).toEqual([201, 7]);
    const [event] = await parseRequest([Event], posting([{ type: 'names', a: 'x' }]));
    // @ts-expect-error Only one of the classes has it.
    expect(event.a).toBe('x');
  });
});

it.each([
  ['a,b%2Cc', { from: 'a', to: 'b,c' }],
  ['a%2Cb,%2525', { from: 'a,b', to: '%25' }],
  ['a%2Cb', { from: 'a', to: 'b' }],
])('splits the segment %s at a bare separator before an escaped one', async (segment, expected) => {
  const service = defineService({ method: 'GET', path: '/:from,:to', params: Params.define({ from: {}, to: {} }) });
  const response = await handle(service, (params) => Response.json(params))(new Request(`http://localhost/${segment}`));
  expect(await response.json()).toEqual(expected);
});
