// The pipe finds its request in one of several ways, by what else the route has. Each must give the same.
// A pipe of the app's with a function of the request would leave only one way, so those are in hand-calls.spec.ts.
import 'reflect-metadata';
import { once, EventEmitter } from 'node:events';
import {
  BadRequestException,
  Body,
  Delete,
  Get,
  HttpException,
  Param as PathParam,
  Post,
  Query,
  Req,
  Scope,
  UploadedFile,
  UseFilters,
  UseGuards,
  UseInterceptors,
} from '@nestjs/common';
import { APP_GUARD, APP_PIPE, BaseExceptionFilter } from '@nestjs/core';
import {
  AnyFilesInterceptor,
  FileFieldsInterceptor,
  FileInterceptor,
  FilesInterceptor,
} from '@nestjs/platform-express';
import { finalize } from 'rxjs';
import { MissingParamError, Params } from 'simple-params';
import { RequestParams, ValidationPipe } from 'simple-params/nest';
import { file, form, json, multipart, post } from '../../http/client';
import { shown } from '../../http/routes';
import { PLATFORMS } from '../../http/servers';
import { body, FROM_CONTEXT, startRoute, type OneRoute } from './app';

/** `user` is the request's own header, which only the context can tell. */
const Note = Params.define({
  text: { optional: true },
  user: FROM_CONTEXT,
});
const options = { context: (request) => request.headers['x-user'] };
const as = (user: string, init: any = {}) => ({ ...init, headers: { ...init.headers, 'x-user': user } });

const guard = (change: (request) => unknown) => ({
  canActivate: async (context) => (await change(context.switchToHttp().getRequest()), true),
});
const interceptor = (change: (request) => unknown) => ({
  intercept: (context, next) => (change(context.switchToHttp().getRequest()), next.handle()),
});
const copyBody = (request) => (request.body &&= { ...request.body });
const copying = { transform: (value) => value && { ...value } };

describe.each(PLATFORMS)('on %s', (platform) => {
  it.each<[string, Partial<OneRoute>]>([
    ['nothing else', {}],
    ['a guard that replaces the body', { decorators: [UseGuards(guard(copyBody))] }],
    ['an interceptor that replaces it', { decorators: [UseInterceptors(interceptor(copyBody))] }],
    ['a global interceptor', { prepare: (app) => app.useGlobalInterceptors(interceptor(copyBody)) }],
    ['an earlier pipe that replaces it', { providers: [{ provide: APP_PIPE, useValue: copying }] }],
    ['an earlier ValidationPipe', { providers: [{ provide: APP_PIPE, useValue: new ValidationPipe() }] }],
    ['a second argument', { args: [...body(Note), ...body(Object)] }],
    [
      'a request-scoped guard',
      { providers: [{ provide: APP_GUARD, scope: Scope.REQUEST, useFactory: () => guard(copyBody) }] },
    ],
  ])('each of many requests has its own context, with %s', async (_, route) => {
    const { send } = await startRoute({ platform, args: body(Note), options, ...route });
    const bodies = [json({ text: 'a' }), { method: 'POST' }, form('text=a'), { method: 'POST' }];
    const replies = await Promise.all(bodies.map((init, at) => send(as(`u${at}`, init))));
    expect(replies.map(([, note]) => note)).toEqual([
      { text: 'a', user: 'u0' },
      { user: 'u1' },
      { text: 'a', user: 'u2' },
      { user: 'u3' },
    ]);
  });

  it('keeps apart requests that share one body, and go on at the same moment', async () => {
    const shared = { text: 'a' };
    const waiting: (() => void)[] = [];
    const together = guard((request) => {
      request.body = shared;
      return new Promise<void>((resolve) => waiting.push(resolve) === 3 && waiting.forEach((go) => go()));
    });
    const reply = (note, request) => [note.user, request.body === shared];
    const args: OneRoute['args'] = [...body(Note), [Req(), Object]];
    const { send } = await startRoute({ platform, args, options, decorators: [UseGuards(together)], reply });
    const replies = await Promise.all(['a', 'b', 'c'].map((user) => send(as(user, json({})))));
    expect(replies.map(([, one]) => one)).toEqual(['a', 'b', 'c'].map((user) => [user, true]));
  });

  it.each<[string, OneRoute, string, object]>([
    ['a key of the body', { args: [[Body('note'), Note]] }, '/', json({})],
    ['a query', { args: [[Query(), Note]] }, '/', json({})],
    ['a path', { args: [[PathParam(), Note]], route: Post(':id') }, '/1', json({})],
  ])('gives the context to %s', async (_, route, to, init) => {
    const { send } = await startRoute({ platform, options, ...route });
    expect(await send(as('ada', init), to)).toEqual([201, { user: 'ada' }]);
  });

  const Search = Params.define({ tenant: { optional: true }, all: { type: 'boolean', default: false } });
  const pin = (request, value) => Object.defineProperty(request, 'query', { value });

  describe.each([
    ['@Query()', Query()],
    ['@RequestParams()', RequestParams(Search)],
  ])('%s', (_, argument) => {
    it.each([
      ['sets a key', (request) => (request.query.tenant = 'ours'), { tenant: 'ours', all: true }],
      ['deletes a key', (request) => delete request.query.tenant, { all: true }],
      ['replaces it', (request) => pin(request, { ...request.query, tenant: 'ours' }), { tenant: 'ours', all: true }],
    ])('reads the query of a guard that %s', async (_, change, expected) => {
      const providers = [{ provide: APP_GUARD, useValue: guard(change) }];
      const { send } = await startRoute({ platform, route: Get(), args: [[argument, Search]], providers });
      expect(await send({}, '/?tenant=theirs&all')).toEqual([200, expected]);
    });
  });

  it.each([
    ['@Body()', Body()],
    ['@RequestParams()', RequestParams(Params.define({ ids: { type: 'array', of: 'integer' } }))],
  ])('%s reads the body of a DELETE', async (_, argument) => {
    const Ids = Params.define({ ids: { type: 'array', of: 'integer' } });
    const { send } = await startRoute({ platform, route: Delete(), args: [[argument, Ids]] });
    expect(await send({ ...json({ ids: ['1'] }), method: 'DELETE' })).toEqual([200, { ids: [1] }]);
    expect(await send({ method: 'DELETE' })).toEqual([400, ['ids missing']]);
  });

  it.each([
    ['@Body()', () => Body(), false],
    ["@Body('key')", () => Body('job'), true],
    ['@RequestParams()', RequestParams, false],
    ['@Body() with an interceptor', () => Body(), true],
  ])('abortOnDisconnect calls neither the handler nor a filter, under %s', async (_, argument, isIntercepted) => {
    const events = new EventEmitter();
    const lookup = async (_id, { context: socket }) => {
      events.emit('started');
      await once(socket, 'close');
      setImmediate(() => events.emit('aborted'));
      return 1;
    };
    const Job = Params.define({ id: { lookup } as never }, { undefinedParams: 'strip' });
    const [reply, filter, cleanUp] = [jest.fn(), jest.fn(), jest.fn()];
    const cleaning = { intercept: (_context, next) => next.handle().pipe(finalize(cleanUp)) };
    const { origin } = await startRoute({
      platform,
      args: [[argument(Job as never), Job]],
      options: { abortOnDisconnect: true, context: (request) => request.socket },
      decorators: [UseFilters({ catch: filter }), ...(isIntercepted ? [UseInterceptors(cleaning)] : [])],
      reply,
    });
    const client = new AbortController();
    events.once('started', () => client.abort());
    const sent = fetch(origin, { ...json({ id: 'a', job: { id: 'a' } }), signal: client.signal });
    await Promise.all([once(events, 'aborted'), expect(sent).rejects.toThrow()]);
    expect([reply, filter, cleanUp].map(({ mock }) => mock.calls.length)).toEqual([0, 0, isIntercepted ? 1 : 0]);
  });

  describe("errorFormat: 'nest'", () => {
    const Address = Params.define({ city: {} });
    const Order = Params.define({
      email: { format: 'email' },
      to: { type: 'array', of: { type: 'nested', class: () => Address } },
    });

    it.each([
      [{}, {}, 400],
      [{ status: 422 }, { errorHttpStatusCode: 422 }, 422],
      [{ status: 418 }, { errorHttpStatusCode: 418 }, 418],
    ])('answers as ValidationPipe does, under %j', async (own, theirs, status) => {
      const ours = await startRoute({ platform, args: body(Order), options: { errorFormat: 'nest', ...own } });
      const providers = [{ provide: APP_PIPE, useValue: new ValidationPipe(theirs) }];
      const alone = await startRoute({ platform, args: body(Order), imports: [], providers });
      const sent = json({ email: 'x', to: [{ city: 'Oslo' }, { city: '' }] });
      const message = ['Email is invalid', "to.1.City can't be blank"];
      expect(await ours.send(sent)).toEqual([status, { message, error: expect.any(String), statusCode: status }]);
      if (status !== 418) expect(await ours.send(sent)).toEqual(await alone.send(sent));
    });

    it("has Nest's shape for a body that cannot be parsed", async () => {
      const { send } = await startRoute({ platform, args: body(Order), options: { errorFormat: 'nest' } });
      const message = [expect.stringContaining('malformed')];
      expect(await send(post('application/json', '{'))).toEqual([
        400,
        { message, error: 'Bad Request', statusCode: 400 },
      ]);
    });
  });

  it.each([
    ['default', HttpException],
    ['nest', BadRequestException],
  ] as const)("gives a filter the %s format's exception, whose cause is ours", async (errorFormat, Exception) => {
    const caught: any[] = [];
    class Filter extends BaseExceptionFilter {
      override catch(error, host) {
        caught.push(error);
        super.catch(error, host);
      }
    }
    const prepare = (app) => app.useGlobalFilters(new Filter(app.getHttpAdapter()));
    const { send } = await startRoute({
      platform,
      args: body(Params.define({ a: {} })),
      options: { errorFormat },
      prepare,
    });
    await send(json({}));
    const [error] = caught;
    expect([error.constructor, error.cause.constructor, error.cause.param]).toEqual([
      Exception,
      MissingParamError,
      'a',
    ]);
    expect(error.cause).toBe(error.cause);
  });
});

describe("an interceptor's file", () => {
  const Pet = Params.define({ name: {}, photo: { type: 'file', optional: true } });
  const Owner = Params.define({
    name: {},
    pets: { type: 'array', of: { type: 'nested', class: () => Pet }, optional: true },
  });
  const read = ['a', 'text/plain', 'woof'];

  it.each([
    ['FileInterceptor', FileInterceptor('scan'), 'scan', {}],
    ['FilesInterceptor', FilesInterceptor('scans'), 'scans', {}],
    ['FileFieldsInterceptor', FileFieldsInterceptor([{ name: 'named' }]), 'named', {}],
    ['AnyFilesInterceptor', AnyFilesInterceptor(), 'pets[0][scan]', {}],
    ['a field of the class', AnyFilesInterceptor(), 'pets[0][photo]', { photo: read }],
  ])('is no undeclared key: %s', async (_, Interceptor, key, inPet) => {
    const { send } = await startRoute({
      args: body(Owner),
      decorators: [UseInterceptors(Interceptor)],
      options: { undefinedParams: 'report' },
      reply: shown,
    });
    const upload: [string, File] = [key, file('a', 'woof')];
    expect(await send(multipart('name=Ada&pets[0][name]=Rex', upload))).toEqual([
      201,
      { name: 'Ada', pets: [{ name: 'Rex', ...inPet }] },
    ]);
    expect(await send(multipart('name=Ada&pets[0][name]=Rex&age=3', upload))).toEqual([400, ['age unknown']]);
  });

  it('still reaches @UploadedFile()', async () => {
    const { send } = await startRoute({
      args: [
        [RequestParams(Owner), Owner],
        [UploadedFile(), Object],
      ],
      decorators: [UseInterceptors(FileInterceptor('scan'))],
      options: { undefinedParams: 'keep' },
      reply: (owner, scan) => [owner, scan.size],
    });
    expect(await send(multipart('name=Ada', ['scan', file('a', 'woof')]))).toEqual([201, [{ name: 'Ada' }, 4]]);
  });
});
