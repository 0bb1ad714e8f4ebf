import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Express, Request } from 'express';
import multer from 'multer';
import { DeclarationError, FileParam, IntegerParam, Param, Params } from 'simple-params';
import { paramsErrorHandler, validate, withParams } from 'simple-params/express';
import { exactly } from '../../core/typing/exactly';
import { answer, file, form, json, multipart, post } from '../../http/client';
import { shown } from '../../http/routes';
import { canEval, started, type Started } from '../../http/servers';

class Dog extends Params {
  @Param() name!: string;
  @IntegerParam({ optional: true }) age?: number;
  @FileParam({ optional: true }) photo?: File;
}

const show = withParams(Dog, async (dog, _req, res) => res.json(await shown(dog)));

describe.each(canEval ? ['express4', 'express'] : ['express'])('%s', (name) => {
  const express = require(name);
  let server: Started;
  afterEach(() => server.stop());

  async function serve(route: (app: Express) => unknown) {
    const app = express();
    route(app);
    app.use(paramsErrorHandler());
    app.use((error, _req, res, _next) => res.status(500).json(error.message));
    server = await started(app.listen(0, '127.0.0.1'));
    return (init?, to = '/') => answer(fetch(server.origin + to, init));
  }

  it('leaves the instance in res.locals, and the body for a second class and a later parser', async () => {
    const Age = Params.define({ age: { type: 'integer' } });
    const send = await serve((app) =>
      app.post('/', validate(Age), express.urlencoded({ extended: false }), validate(Dog), (req, res) =>
        res.json([res.locals.params instanceof Dog, res.locals.params, req.body]),
      ),
    );
    expect(await send(form('name=Rex&age=3'))).toEqual([
      200,
      [true, { name: 'Rex', age: 3 }, { name: 'Rex', age: '3' }],
    ]);
  });

  it('types the params of a handler, and the request of a callback', async () => {
    const send = await serve((app) => {
      app.post(
        '/',
        withParams(Dog, (dog, _req, res) => res.json(exactly<Dog>()(dog).toBeInstanceOf(Dog) ?? 'one'), {
          context: (req) => exactly<Request>()(req).toHaveProperty('originalUrl', '/'),
        }),
      );
      app.post(
        '/many',
        withParams([Dog], (dogs, _req, res) => res.json(exactly<Dog[]>()(dogs).toHaveLength(1) ?? 'many')),
      );
    });
    expect(await send(json({ name: 'Rex' }))).toEqual([200, 'one']);
    expect(await send(json([{ name: 'Rex' }]), '/many')).toEqual([200, 'many']);
  });

  it("hands an async handler's rejection to the error handler", async () => {
    const send = await serve((app) =>
      app.post(
        '/',
        withParams(Dog, () => Promise.reject(new Error('a bug'))),
      ),
    );
    expect(await send(json({ name: 'Rex' }))).toEqual([500, 'a bug']);
  });

  it('gives onInvalid the invalid instance', async () => {
    const onInvalid = (dog: Dog, _req, res) => res.json([dog.formValues(), dog.errors]);
    const send = await serve((app) => app.post('/', validate(Dog, { onInvalid, status: 422 })));
    expect(await send(form('name=Rex&age=x'))).toEqual([
      422,
      [{ name: 'Rex', age: 'x' }, { age: ['is not a number'] }],
    ]);
  });

  it("tries the next route for notFound: 'pass'", async () => {
    const Page = Params.define({ page: { lookup: () => undefined, notFound: 'pass' } });
    const send = await serve((app) =>
      app.get('/:page', validate(Page)).get('/about', (_req, res) => res.json('about')),
    );
    expect(await send({}, '/about')).toEqual([200, 'about']);
  });

  it('answers what a handler throws, a raised error with the status of its route, and a path that cannot be decoded', async () => {
    const send = await serve((app) =>
      app.get('/', (req) => Dog.parse(req.query)).get('/:age', validate(Dog, { raise: true, status: 422 })),
    );
    expect(await send()).toEqual([400, ['name missing']]);
    expect(await send({}, '/3')).toEqual([422, ['name missing']]);
    expect(await send({}, '/%FF')).toEqual([400, ['malformed']]);
  });

  it('decodes the bytes that a raw parser has kept', async () => {
    const send = await serve((app) => app.post('/', express.raw({ type: '*/*' }), show));
    for (const init of [json({ name: 'Rex' }), form('name=Rex'), multipart('name=Rex')])
      expect(await send(init)).toEqual([200, { name: 'Rex' }]);
  });

  it('reads a form in Latin-1, and refuses an unknown charset and bad UTF-8', async () => {
    const send = await serve((app) => app.post('/', show));
    expect(await send(post('application/x-www-form-urlencoded; charset=ISO-8859-1', 'name=Zo%EB'))).toEqual([
      200,
      { name: 'Zoë' },
    ]);
    expect(await send(post('application/json; charset=klingon', '{}'))).toEqual([415, ['unsupported_media_type']]);
    expect(await send(post('application/json', Buffer.from('{"name":"\xff"}', 'latin1')))).toEqual([
      400,
      ['malformed'],
    ]);
  });

  it('reads the text that a parser has left, but no JSON inside a JSON string', async () => {
    const send = await serve((app) =>
      app.post('/', express.text({ type: '*/*' }), show).post('/lax', express.json({ strict: false }), show),
    );
    expect(await send(json({ name: 'Rex' }))).toEqual([200, { name: 'Rex' }]);
    expect(await send(post('application/json', '{"name":1234567890123456789}'))).toEqual([
      200,
      { name: '1234567890123456789' },
    ]);
    expect(await send(post('application/json', '{"name"'))).toEqual([400, ['malformed']]);
    expect(await send(form('{"name":"Rex"}'))).toEqual([415, ['unsupported_media_type']]);
    expect(await send(json('{"name":"Rex"}'), '/lax')).toEqual([400, ['not_an_object']]);
  });

  it('refuses a long number that express.json() has rounded', async () => {
    const send = await serve((app) => app.post('/', express.json(), show));
    expect(await send(post('application/json', '{"name":1234567890123456789}'))).toEqual([400, ['name out_of_range']]);
  });

  it.each([true, false])('refuses JSON that express.urlencoded({ extended: %j }) has read', async (extended) => {
    const send = await serve((app) => app.post('/', express.urlencoded({ extended }), show));
    for (const text of ['[]', '["a","b"]', '[{"a":[1]},{"b":"="}]', '{\n "a": {"b": [1, 2]}\n}', "'{name:Rex}'"]) {
      expect([text, await send(form(text))]).toEqual([text, [415, ['unsupported_media_type']]]);
    }
    expect(await send(form('1='))).toEqual([400, ['name missing']]);
  });

  it('gives a second class what it needs of the body, as middleware has left it', async () => {
    const First = Params.define({}, { undefinedParams: 'strip' });
    const Second = Params.define({ name: {}, dog: { type: 'nested', class: () => Dog, optional: true } });
    const rename = (req, _res, next) => ((req.body.name = 'Bo'), next());
    const second = withParams(Second, (params, _req, res) => res.json(params));
    const send = await serve((app) =>
      app.post('/', validate(First), second).post('/bo', validate(First), rename, second),
    );
    const dog = new File(['{"name":"Rex"}'], 'blob', { type: 'application/json' });
    expect(await send(multipart('name=Ada', ['dog', dog]))).toEqual([200, { name: 'Ada', dog: { name: 'Rex' } }]);
    expect(await send(post('application/json', '{"name":1234567890123456789}'))).toEqual([
      200,
      { name: '1234567890123456789' },
    ]);
    for (const init of [json({ name: 'Ada' }), form('name=Ada'), multipart('name=Ada')]) {
      expect(await send(init, '/bo')).toEqual([200, { name: 'Bo' }]);
    }
  });

  it("leaves a DELETE's body of another type unread, and ignores one that is spent", async () => {
    const echo = withParams(Dog, async ({ name }, req, res) => res.json([name, (await req.toArray()).join('')]));
    const spend = (req, _res, next) => req.resume().on('end', next);
    const send = await serve((app) => app.delete('/', echo).delete('/spent', spend, show));
    expect(await send({ ...post('text/csv', 'a,b'), method: 'DELETE' }, '/?name=Rex')).toEqual([200, ['Rex', 'a,b']]);
    expect(await send({ ...json({ age: 3 }), method: 'DELETE' }, '/spent?name=Rex')).toEqual([200, { name: 'Rex' }]);
  });

  describe.each(['simple', 'extended'])('with the %s query parser', (parser) => {
    const Search = Params.define({
      page: { type: 'integer', optional: true },
      flag: { type: 'boolean', optional: true },
      near: { type: 'nested', optional: true, fields: { city: {}, km: { type: 'integer' } } },
    });
    const setKm = (query) => (parser === 'simple' ? (query['near[km]'] = 5) : (query.near.km = 5));

    it.each<[string, string, (query: any) => unknown, object]>([
      ['a number', 'page=1&flag', (query) => (query.page = 2), { page: 2, flag: true }],
      ['a key as gone', 'page=1&flag', (query) => (query.page = undefined), { flag: true }],
      ['one key of an object', 'near[city]=Oslo&near[km]=9', setKm, { near: { city: 'Oslo', km: 5 } }],
      [
        'a whole object',
        'near[city]=Oslo',
        (query) => (query.near = { city: 'Rome', km: 1 }),
        { near: { city: 'Rome', km: 1 } },
      ],
      ['nothing', 'flag&near[city]=%FF&near[km]=1', () => {}, { flag: true, near: { city: '\uFFFD', km: 1 } }],
    ])('reads %s from middleware', async (_what, text, change, expected) => {
      const send = await serve((app) => {
        const inner = express()
          .set('query parser', parser)
          .get(
            '/',
            withParams(Search, (search, _req, res) => res.json(search)),
          );
        app.set('query parser', parser).use((req, _res, next) => {
          change(Object.defineProperty(req, 'query', { value: req.query }).query);
          next();
        }, inner);
      });
      expect(await send({}, `/?${text}`)).toEqual([200, expected]);
    });
  });

  it('reads the query of a URL that middleware has rewritten', async () => {
    const send = await serve((app) => app.use((req, _res, next) => ((req.url = '/?name=Bo'), next())).get('/', show));
    expect(await send({}, '/?name=Rex&age=3')).toEqual([200, { name: 'Bo' }]);
  });

  it('says so if something has spent the stream', async () => {
    const send = await serve((app) => app.post('/', (req, _res, next) => req.resume().on('end', next), show));
    expect(await send(json({}))).toEqual([
      500,
      expect.stringContaining("Dog: something has read the request's stream"),
    ]);
  });

  it("reads a file that multer has put on disk, and answers multer's refusals", async () => {
    const dest = fs.mkdtempSync(path.join(os.tmpdir(), 'uploads-'));
    try {
      const send = await serve((app) => app.post('/', multer({ dest, limits: { fileSize: 5 } }).single('photo'), show));
      expect(await send(multipart('name=Rex', ['photo', file('é.txt', 'woof')]))).toEqual([
        200,
        { name: 'Rex', photo: ['é.txt', 'text/plain', 'woof'] },
      ]);
      expect(await send(multipart('name=Rex', ['photo', file('a', 'woof woof')]))).toEqual([413, ['too_large']]);
      expect(await send(multipart('name=Rex', ['other', file('a', 'woof')]))).toEqual([400, ['other unknown']]);
    } finally {
      fs.rmSync(dest, { recursive: true });
    }
  });
});

it.each([
  [() => validate(class {} as never), 'validate: give a class that extends Params'],
  [() => validate(Dog, { sorce: 'body' } as never), 'Did you mean "source"?'],
  [() => validate(Dog, { status: 200 }), '"status" must be a status from 400 to 499'],
  [() => validate([Dog], { onInvalid() {} } as never), 'an array has no instance'],
  [() => validate([Dog], { source: 'query' }), 'an array is the whole body'],
  [() => withParams(Dog, undefined as never), 'the handler must be a function'],
])('refuses the mistake %#', (declare, message) => {
  expect(declare).toThrow(DeclarationError);
  expect(declare).toThrow(message);
});
