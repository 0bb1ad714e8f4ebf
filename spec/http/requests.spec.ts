import { once } from 'node:events';
import http from 'node:http';
import { deflateSync, gzipSync } from 'node:zlib';
import { answer, file, form, json, multipart, post, rawParts } from './client';
import { MIB, SERVERS, type Started } from './servers';
import { SOURCE_TABLE } from './source-requests';

const USERS = '/teams/7/users';
const JSON_TYPE = 'application/json';
const FORM_TYPE = 'application/x-www-form-urlencoded';

/** The whole reply to an input with one issue. */
function refusal(path, code, message, whole = message, options = {}) {
  const errors = (path.length > 0 ? path : ['base']).reduceRight((inner, key) => ({ [key]: inner }), [message]);
  return { message: whole, errors, issues: [{ path, code, message, options }] };
}

const NO_NAME = refusal(['name'], 'missing', "can't be blank", "Name can't be blank");
const MALFORMED = refusal([], 'malformed', 'The input is malformed');
const UNSUPPORTED = refusal([], 'unsupported_media_type', 'The content type is not supported');
const NO_OBJECT = refusal([], 'not_an_object', 'must be an object');
const UNKNOWN = refusal(['colour'], 'unknown', 'is not a known param', 'colour is not a known param');
const tooLarge = (count) =>
  refusal([], 'too_large', `The input is too large (maximum is ${count} bytes)`, undefined, { count });

const JSON_AS_FORM = refusal(
  [],
  'unsupported_media_type',
  'The body is JSON, but was sent as a form (set Content-Type: application/json)',
);
const KLINGON = refusal([], 'unsupported_media_type', 'The charset "klingon" is not supported', undefined, {
  charset: 'klingon',
});
const MUCH_TEXT = refusal([], 'too_large', 'The input has too much text (maximum is 40 bytes)', undefined, {
  count: 40,
});
const MANY_FILES = refusal([], 'too_many', 'The input has too many files (maximum is 2)', undefined, { count: 2 });

const deleting = (init) => ({ ...init, method: 'DELETE' });
const jsonFile = (text: string) => new File([text], 'blob', { type: JSON_TYPE });
const named = (disposition: string) => rawParts(`${disposition}\r\nContent-Type: text/plain\r\n\r\nhi`);
const fileNamed = (name: string) => ({ files: [[name, 'text/plain', 'hi']] });
const inCharset = (charset: string, text: string) =>
  rawParts(`name="name"\r\nContent-Type: text/plain; charset=${charset}\r\n\r\n${text}`);
const around = (before: string, after: string, { body, ...init } = rawParts('name="name"\r\n\r\nAda')) => ({
  ...init,
  body: `${before}${body}${after}`,
});
const coded = (type: string, bytes, coding = 'gzip') => post(type, bytes, { 'content-encoding': coding });
const PARTS = rawParts('name=name\r\n\r\nAda');
const LONG = '1234567890123456789';
const ADA = { teamId: 7, name: 'Ada', admin: false };
const SENT = {
  name: 'Zoë ポ',
  born: '1980-06-01',
  admin: true,
  ids: [1, 2],
  address: { city: 'Oslo' },
  dogs: [{ name: 'Rex', age: 3 }, { name: 'Bo' }],
};
const PAIRS =
  'name=Zo%C3%AB+%E3%83%9D&born=1980-06-01&admin=0&admin=1&ids[]=1&ids[]=2&address[city]=Oslo&dogs[0][name]=Rex&dogs[0][age]=3&dogs[1][name]=Bo&dogs[1][age]=';
const READ = { ...SENT, teamId: 7, born: 'Date 1980-06-01T00:00:00.000Z' };
const BAD_AGE = refusal(['dogs', 0, 'age'], 'not_a_number', 'is not a number', 'Dogs item 1 age is not a number');
const BAD_PAIRS = 'name=Ada&dogs[0][name]=Rex&dogs[0][age]=old';
const ORDERED = 'name=Ada&dogs[][name]=Bo&dogs[][name]=Rex&dogs[][age]=3';
const IN_ORDER = { ...ADA, dogs: [{ name: 'Bo' }, { name: 'Rex', age: 3 }] };

/** A row with an encoding at its end holds only where this library reads that encoding itself. */
const TABLE: [what: string, path: string, init: any, status: number, body: unknown, ownReading?: string][] = [
  ['JSON', USERS, json(SENT), 200, READ],
  ['a form', USERS, form(PAIRS), 200, READ],
  ['a multipart form', USERS, multipart(PAIRS), 200, READ],
  ['a query', `${USERS}?${PAIRS}`, {}, 200, READ],
  [
    'a query in a DELETE with a type and no body',
    `${USERS}?name=Ada`,
    { method: 'DELETE', headers: { 'content-type': JSON_TYPE } },
    200,
    ADA,
  ],
  ['a JSON type with a suffix', USERS, post('application/merge-patch+json', '{"name":"Ada"}'), 200, ADA],
  ['JSON after a BOM', USERS, post(`${JSON_TYPE}; charset=UTF-8`, '\uFEFF{"name":"Ada"}'), 200, ADA],
  ['a bare key and commas', `${USERS}?name=Ada&admin&ids=1,2`, {}, 200, { ...ADA, admin: true, ids: [1, 2] }],
  ['a list of 30', USERS, form(`name=Ada${'&ids[]=1'.repeat(30)}`), 200, { ...ADA, ids: Array(30).fill(1) }],
  ['a huge index', USERS, form('name=Ada&ids[999999999]=1'), 200, { ...ADA, ids: [1] }],
  ['rows by their order in a query', `${USERS}?${ORDERED}`, {}, 200, IN_ORDER],
  ['rows by their order in a form', USERS, form(ORDERED), 200, IN_ORDER, 'form'],
  ['rows by their order in parts', USERS, multipart(ORDERED), 200, IN_ORDER, 'multipart'],
  [
    'files',
    USERS,
    multipart('name=Ada', ['photo', file('é ポ.txt', 'P')], ['scans[]', file('a', 'A')], ['scans[]', file('b', 'B')]),
    200,
    {
      ...ADA,
      photo: ['é ポ.txt', 'text/plain', 'P'],
      scans: [
        ['a', 'text/plain', 'A'],
        ['b', 'text/plain', 'B'],
      ],
    },
  ],
  [
    'a file input left empty',
    USERS,
    rawParts('name="name"\r\n\r\nAda', 'name="photo"; filename=""\r\nContent-Type: application/octet-stream\r\n\r\n'),
    200,
    ADA,
  ],
  [
    'a part marked as JSON',
    USERS,
    rawParts('name="name"\r\n\r\nAda', 'name="address"\r\nContent-Type: application/json\r\n\r\n{"city":"Oslo"}'),
    200,
    { ...ADA, address: { city: 'Oslo' } },
  ],
  [
    'a file that is too large',
    USERS,
    multipart('name=Ada', ['photo', file('a', 'x'.repeat(101))]),
    400,
    refusal(
      ['photo'],
      'file_too_large',
      'is too large (maximum is 100 bytes)',
      'Photo is too large (maximum is 100 bytes)',
      { count: 100 },
    ),
  ],

  ['unquoted names', '/parts', rawParts('name=name\r\n\r\nAda'), 200, { name: 'Ada' }],
  [
    'filename* after filename',
    '/parts',
    named("name=files; filename=a.txt; filename*=utf-8''%E3%83%9D.txt"),
    200,
    fileNamed('ポ.txt'),
  ],
  [
    'filename* before filename',
    '/parts',
    named("name=files; filename*=utf-8''%E3%83%9D.txt; filename=a.txt"),
    200,
    fileNamed('ポ.txt'),
    'headers of parts',
  ],
  ['a file name that climbs', '/parts', named('name="files"; filename="../../x/a.png"'), 200, fileNamed('a.png')],
  ['an absolute file name', '/parts', named('name="files"; filename="/x/a.png"'), 200, fileNamed('a.png')],
  [
    'a file in a folder',
    '/parts',
    named('name="files"; filename="x/a.png"'),
    200,
    fileNamed('x/a.png'),
    'headers of parts',
  ],
  [
    'a file with no name',
    '/parts',
    rawParts('name=files\r\nContent-Type: image/png\r\n\r\nhi'),
    200,
    { files: [['blob', 'image/png', 'hi']] },
    'headers of parts',
  ],
  [
    'a part in big-endian UTF-16',
    '/parts',
    inCharset('UTF-16', '\xfe\xff\0h\0i'),
    200,
    { name: 'hi' },
    'headers of parts',
  ],
  ['an escaped quote', '/parts', named('name="files"; filename="a\\"b.txt"'), 200, fileNamed('a"b.txt')],
  ['a preamble and an epilogue', '/parts', around('Hello\r\n', 'Goodbye\r\n'), 200, { name: 'Ada' }],
  ["the boundary's letters in a value", '/parts', rawParts('name=name\r\n\r\nx --x\r\nx'), 200, { name: 'x --x\r\nx' }],
  ['a part in Latin-1', '/parts', inCharset('ISO-8859-1', 'Jos\xe9'), 200, { name: 'José' }],
  ['a part in windows-1252', '/parts', inCharset('windows-1252', '\x80'), 200, { name: '€' }, 'headers of parts'],
  ['a part in an unknown charset', '/parts', inCharset('klingon', 'a'), 415, KLINGON, 'headers of parts'],
  [
    'a form in windows-1252',
    '/parts',
    post(`${FORM_TYPE}; charset=windows-1252`, 'name=%80+%E9'),
    200,
    { name: '€ é' },
    'form',
  ],
  ['a form in an unknown charset', '/parts', post(`${FORM_TYPE}; charset=klingon`, 'name=a'), 415, KLINGON, 'form'],
  [
    'JSON in Latin-1',
    '/parts',
    post(`${JSON_TYPE}; charset=latin1`, Buffer.from('{"name":"Jos\xe9"}', 'latin1')),
    200,
    { name: 'José' },
    'digits',
  ],
  [
    'JSON files for an object and a hash',
    '/parts',
    multipart('', ['address', jsonFile('{"city":"Å"}')], ['counts', jsonFile('{"a":1}')]),
    200,
    { address: { city: 'Å' }, counts: { a: 1 } },
  ],
  [
    'a JSON file for a list',
    '/parts',
    multipart('', ['dogs', jsonFile('[{"name":"Bo"}]')]),
    200,
    { dogs: [{ name: 'Bo' }] },
  ],
  [
    'a JSON file for each row',
    '/parts',
    multipart('', ['dogs[]', jsonFile('{"name":"Bo"}')], ['dogs[]', jsonFile('{"name":"Rex"}')]),
    200,
    { dogs: [{ name: 'Bo' }, { name: 'Rex' }] },
  ],
  [
    'a JSON file for a list of files',
    '/parts',
    multipart('', ['files', jsonFile('[]')]),
    200,
    { files: [['blob', JSON_TYPE, '[]']] },
  ],
  [
    'a JSON file for an untyped list',
    '/parts',
    multipart('', ['anything', jsonFile('[]')]),
    200,
    { anything: [['blob', JSON_TYPE, '[]']] },
    'multipart',
  ],
  [
    'a JSON part nested 20,000 deep',
    USERS,
    rawParts(`name="dogs"\r\nContent-Type: ${JSON_TYPE}\r\n\r\n${'['.repeat(20_000)}${']'.repeat(20_000)}`),
    400,
    expect.objectContaining({ issues: expect.any(Array) }),
  ],
  ['text parts at their limit', '/parts', multipart(`name=${'é'.repeat(20)}`), 200, { name: 'é'.repeat(20) }],
  ['text parts past it together', '/parts', multipart(`name=${'é'.repeat(20)}&other=1`), 413, MUCH_TEXT],
  ['a JSON file past it', '/parts', multipart('', ['counts', jsonFile(`{${' '.repeat(40)}}`)]), 413, MUCH_TEXT],
  ['too many files', '/parts', multipart('', ...Array(3).fill(['files', file('a', 'A')])), 400, MANY_FILES],

  [
    'long numbers in JSON',
    '/exact',
    post(JSON_TYPE, `{"id":${LONG},"price":0.${LONG},"inner":{"id":${LONG}}}`),
    200,
    { id: LONG, price: `0.${LONG}`, inner: { id: LONG } },
    'digits',
  ],
  [
    'a long number in a JSON file',
    '/exact',
    multipart('', ['inner', jsonFile(`{"id":${LONG}}`)]),
    200,
    { inner: { id: LONG } },
  ],

  ['a JSON object as a form', '/parts', form('{"name":"Ada"}'), 415, JSON_AS_FORM],
  ['the same with brackets, & and =', '/parts', form('{ "anything": [1], "name": "a=b&c" }'), 415, JSON_AS_FORM],
  ['an empty object as a form', '/parts', form('{}'), 415, JSON_AS_FORM],
  ['a JSON list as a form', '/dogs', form('[{"name":"Rex"}]'), 415, JSON_AS_FORM],
  ['a list of numbers as a form', '/parts', form('[1,2]'), 415, JSON_AS_FORM],
  ['a form whose first key has brackets', '/parts', form('[0]=1&{a}=2&name=Ada'), 200, { name: 'Ada' }],
  ['JSON as the value of a form', '/parts', form('counts={"a":1}'), 200, { counts: { a: 1 } }],

  ['JSON in a DELETE', '/items', deleting(json({ ids: [1], colour: 1 })), 200, { ids: [1] }],
  ['a form in a DELETE', '/items', deleting(form('ids=1,2')), 200, { ids: [1, 2] }],
  ['parts in a DELETE', '/items', deleting(multipart('ids=1')), 200, { ids: [1] }],
  [
    'a query and a body in a DELETE',
    '/items?ids=2',
    deleting(json({ ids: [1], tenant: 'a' })),
    200,
    { ids: [2], tenant: 'a' },
  ],
  ['a list in a DELETE', '/items?ids=2', deleting(json([1])), 200, { ids: [2] }],
  ['plain text in a DELETE', '/items?ids=2', deleting(post('text/plain', 'hi')), 200, { ids: [2] }],
  ['JSON as a form in a DELETE', '/items', deleting(form('{"ids":[1]}')), 415, JSON_AS_FORM],
  ['a body in a DELETE that names its source', '/by-query', deleting(json({ ids: [1] })), 200, {}],

  ['a bad value in JSON', USERS, json({ name: 'Ada', dogs: [{ name: 'Rex', age: 'old' }] }), 400, BAD_AGE],
  ['a bad value in a form', USERS, form(BAD_PAIRS), 400, BAD_AGE],
  ['a bad value in parts', USERS, multipart(BAD_PAIRS), 400, BAD_AGE],
  ['a bad value in a query', `${USERS}?${BAD_PAIRS}`, {}, 400, BAD_AGE],
  [
    'a bad value in the path',
    '/teams/x/users',
    json({ name: 'Ada' }),
    400,
    refusal(['teamId'], 'not_a_number', 'is not a number', 'Team id is not a number'),
  ],
  ['bad escapes in a query', `${USERS}?name=%FF%`, {}, 200, { ...ADA, name: '\uFFFD%' }],

  ['no body', USERS, { method: 'POST' }, 400, NO_NAME],
  ['an empty body of JSON', USERS, post(JSON_TYPE, ''), 400, NO_NAME],
  ['an empty body of another type', USERS, post('text/xml', ''), 400, NO_NAME],
  ['a query in a POST', `${USERS}?name=Ada`, json({}), 400, NO_NAME],
  ['an array for a body', USERS, json([{ name: 'Ada' }]), 400, NO_OBJECT],
  ['null for a body', USERS, json(null), 400, NO_OBJECT],
  ['a string for a body', USERS, json('Ada'), 400, NO_OBJECT],
  ['JSON that is cut short', USERS, post(JSON_TYPE, '{"name":'), 400, MALFORMED],
  [
    'malformed JSON',
    USERS,
    post(JSON_TYPE, '{name}'),
    400,
    refusal([], 'malformed', 'The input is malformed at position 1', undefined, { position: 1 }),
  ],
  ['parts with no boundary', USERS, post('multipart/form-data', 'name'), 400, MALFORMED],
  [
    'parts that are cut short',
    USERS,
    post(
      'multipart/form-data; boundary=x',
      '--x\r\nContent-Disposition: form-data; name="photo"; filename="a"\r\n\r\nAd',
    ),
    400,
    MALFORMED,
  ],
  ['XML', USERS, post('text/xml', '<name/>'), 415, UNSUPPORTED],
  ['plain text', USERS, post('text/plain', '{"name":"Ada"}'), 415, UNSUPPORTED],
  ['a body with no type', USERS, { method: 'POST', body: Buffer.from('{}') }, 415, UNSUPPORTED],
  ['a type that is none', USERS, post('json', '{}'), 415, UNSUPPORTED],
  ['gzip', USERS, post(JSON_TYPE, gzipSync('{"name":"Ada"}'), { 'content-encoding': 'gzip' }), 200, ADA, 'json'],
  [
    'gzip that inflates past the limit',
    USERS,
    post(JSON_TYPE, gzipSync(' '.repeat(2 * MIB)), { 'content-encoding': 'gzip' }),
    413,
    tooLarge(MIB),
    'json',
  ],
  ['a gzipped form', '/parts', coded(FORM_TYPE, gzipSync('name=Ada')), 200, { name: 'Ada' }],
  ['a deflated form', '/parts', coded(FORM_TYPE, deflateSync('name=Ada'), 'deflate'), 200, { name: 'Ada' }],
  [
    'gzipped parts',
    '/parts',
    coded(PARTS.headers['content-type'], gzipSync(PARTS.body)),
    200,
    { name: 'Ada' },
    'headers of parts',
  ],
  [
    'a gzipped form that is cut short',
    '/parts',
    coded(FORM_TYPE, gzipSync('name=Ada').subarray(0, 15)),
    400,
    MALFORMED,
  ],
  ['a form that only says it is gzipped', '/parts', coded(FORM_TYPE, 'name=Ada'), 400, MALFORMED],
  [
    'gzipped JSON that is cut short',
    USERS,
    coded(JSON_TYPE, gzipSync('{"name":"Ada"}').subarray(0, 15)),
    400,
    MALFORMED,
    'json',
  ],
  ['bad JSON in good gzip', USERS, coded(JSON_TYPE, gzipSync('{"name":')), 400, MALFORMED, 'json'],
  ['an unknown content coding', '/parts', coded(FORM_TYPE, 'name=Ada', 'rot13'), 415, UNSUPPORTED],
  [
    'a gzipped form that inflates past the limit of its class',
    '/small',
    coded(FORM_TYPE, gzipSync(`name=${'x'.repeat(200)}`)),
    413,
    tooLarge(200),
    'form',
  ],
  ['JSON past the limit of its class', '/small', json({ name: 'x'.repeat(200) }), 413, tooLarge(200), 'digits'],
  ['a form past the limit of its class', '/small', form(`name=${'x'.repeat(200)}`), 413, tooLarge(200), 'form'],
  [
    'parts past the limit of their class',
    '/small',
    multipart(`name=${'x'.repeat(200)}`),
    413,
    tooLarge(200),
    'multipart',
  ],

  ['JSON where only JSON is accepted', '/json-only', json({ ids: [1] }), 200, { ids: [1] }],
  ['a +json type there', '/json-only', post('application/ld+json', '{"ids":[1]}'), 200, { ids: [1] }],
  ['a form there', '/json-only', form('ids=1'), 415, UNSUPPORTED],
  ['parts there', '/json-only', multipart('ids=1'), 415, UNSUPPORTED],
  ['a body with no type there', '/json-only', { method: 'POST', body: Buffer.from('{}') }, 415, UNSUPPORTED],
  ['no body there', '/json-only', { method: 'POST' }, 200, {}],
  ['an empty form there', '/json-only', form(''), 200, {}],
  ['a query there', '/json-only?ids=1', {}, 200, { ids: [1] }],
  ['JSON in a DELETE there', '/json-only', deleting(json({ ids: [1] })), 200, { ids: [1] }],
  ['a form in a DELETE there', '/json-only', deleting(form('ids=1')), 415, UNSUPPORTED],
  ['plain text in a DELETE there', '/json-only', deleting(post('text/plain', 'hi')), 415, UNSUPPORTED],
  ['a DELETE with no body there', '/json-only?ids=1', { method: 'DELETE' }, 200, { ids: [1] }],
  ['a form where only forms are accepted', '/forms-only', form('ids=1'), 200, { ids: [1] }],
  ['parts where only forms are accepted', '/forms-only', multipart('ids=1'), 200, { ids: [1] }],
  ['JSON where only forms are accepted', '/forms-only', json({ ids: [1] }), 415, UNSUPPORTED],

  ['an undeclared key in JSON', USERS, json({ name: 'Ada', colour: 1 }), 400, UNKNOWN],
  ['an undeclared key in a form', USERS, form('name=Ada&colour=1'), 200, ADA],
  ['an undeclared key in parts', USERS, multipart('name=Ada&colour=1'), 200, ADA],
  ['an undeclared key in a query', `${USERS}?name=Ada&colour=1&__proto__[admin]=1`, {}, 200, ADA],
  ['an undeclared key in a form, on a strict route', '/strict', form('name=Rex&colour=1'), 400, UNKNOWN],
  ['an undeclared key in JSON, on a lenient route', '/lenient', json({ name: 'Rex', colour: 1 }), 200, { name: 'Rex' }],
  ['a path key repeated in JSON', USERS, json({ name: 'Ada', teamId: 8 }), 200, ADA],
  ['a path key repeated in a form', USERS, form('name=Ada&teamId=8'), 200, ADA],
  ['a path key repeated in a query', `${USERS}?name=Ada&teamId=8`, {}, 200, ADA],

  ['an array of a class', '/dogs', json([{ name: 'Rex', age: '3' }]), 200, [{ name: 'Rex', age: 3 }]],
  [
    'a bad item in it',
    '/dogs',
    json([{ name: 'Rex' }, {}]),
    400,
    refusal([1, 'name'], 'missing', "can't be blank", "Item 2 name can't be blank"),
  ],
  ['an object in its place', '/dogs', json({ name: 'Rex' }), 400, refusal([], 'not_an_array', 'must be a list')],

  ['a lookup', '/lookups?vm=vm1', {}, 200, { vm: { cores: 2 } }],
  [
    'a lookup that finds nothing',
    '/lookups?vm=vm2',
    {},
    400,
    refusal(['vm'], 'not_found', 'was not found', 'Vm was not found'),
  ],
  [
    'the same with notFound: 404',
    '/lookups?host=vm2',
    {},
    404,
    refusal(['host'], 'not_found', 'was not found', 'Host was not found'),
  ],
  ['raise on a param', '/raising', {}, 500, { caught: 'MissingParamError' }],
  ['raise on a route', '/raise', json({}), 500, { caught: 'MissingParamError' }],
  ['a bug in a rule', '/buggy?now=throw', {}, 500, { caught: 'a bug' }],
  ['a bug in an async rule', '/buggy?later=throw', {}, 500, { caught: 'a bug' }],
  [
    'RFC 9457',
    '/problem',
    json({}),
    422,
    {
      type: 'about:blank',
      title: 'Unprocessable Content',
      status: 422,
      detail: NO_NAME.message,
      errors: NO_NAME.errors,
      issues: NO_NAME.issues,
    },
  ],
  [
    'Accept-Language',
    '/localized',
    json({}, { 'accept-language': 'xx, en;q=0.5, eo-001;q=0.9' }),
    400,
    refusal(['name'], 'missing', 'mankas', 'Name mankas'),
  ],
  ['a malformed Accept-Language', '/localized', json({}, { 'accept-language': ';;q=,_' }), 400, NO_NAME],
  [
    'a list of sources',
    '/traced?page=2',
    json({ page: 3 }, { 'x-request-id': 'r1' }),
    200,
    { requestId: 'r1', page: 2 },
  ],
  ['a context', '/owned?owner=ada', { headers: { 'x-user': 'ada' } }, 200, { owner: 'ada' }],
  [
    'another context',
    '/owned?owner=ada',
    { headers: { 'x-user': 'bo' } },
    400,
    refusal(['owner'], 'invalid', 'is invalid', 'Owner is invalid'),
  ],
];

describe.each(SERVERS)('$name', ({ start, parses, isFetch, waits, needsLength }) => {
  let server: Started;
  beforeAll(async () => void (server = await start()));
  afterAll(() => server.stop());

  for (const [what, path, init, status, body, ownReading = ''] of TABLE) {
    if (parses.includes(ownReading)) continue;
    it(`answers ${what} with ${status}`, async () => {
      const response = await fetch(server.origin + path, { ...init, signal: AbortSignal.timeout(20_000) });
      const type = response.headers.get('content-type')?.split(';')[0];
      expect([response.status, await response.json(), type]).toEqual([
        status,
        body,
        path === '/problem' ? 'application/problem+json' : JSON_TYPE,
      ]);
    });
  }

  for (const [what, path, init, status, body, unless = ''] of SOURCE_TABLE) {
    if (parses.includes(unless)) continue;
    it(`answers ${what} at ${path} with ${status}`, async () => {
      expect(await answer(fetch(server.origin + path, init))).toEqual([status, body]);
    });
  }

  if (!isFetch) {
    it.each([
      ['', { tenant: 'mine' }],
      ['?tenant=theirs', { tenant: 'mine' }],
      ['?tenant=a&tenant=b&tenant[]=c', { tenant: 'mine' }],
      ['?flag&admin=1&%61dmin=1&ids[]=1&ids[]=2', { tenant: 'mine', flag: true, ids: [1, 2] }],
    ])('reads the query %j as the app has changed it', async (query, body) => {
      expect(await (await fetch(`${server.origin}/guarded${query}`)).json()).toEqual(body);
    });

    it('does not raise for a param that did not ask for it', async () => {
      expect((await fetch(`${server.origin}/raising?key=1&page=x`)).status).toBe(400);
    });

    it.each(['now', 'later'])('hands the error handler a thrown text (%s)', async (key) => {
      const response = await fetch(`${server.origin}/buggy?${key}=text`);
      expect([response.status, await response.json()]).toEqual([500, { caught: 'a bug' }]);
    });
  }

  if (needsLength) return;

  it('reads JSON that comes in chunks, and has none, as no body', async () => {
    const request = http.request(server.origin + USERS, {
      ...post(JSON_TYPE, '', { 'transfer-encoding': 'chunked' }),
      agent: false,
    });
    const [response] = await once(request.end(), 'response');
    expect([response.statusCode, JSON.parse((await response.toArray()).join(''))]).toEqual([400, NO_NAME]);
  });

  // The request is never ended, so a server that waited for all of it would never answer. Express's parsers do wait,
  // though they keep none of it.
  it.each([
    ['json', 'a length', { 'content-type': JSON_TYPE, 'content-length': 2 * MIB }],
    ['json', 'no length', { 'content-type': JSON_TYPE }],
    ['form', 'no length', { 'content-type': FORM_TYPE }],
  ])(
    'answers %s past the limit, sent with %s, with 413',
    async (_kind, _how, headers) => {
      const request = http
        .request(server.origin + USERS, { method: 'POST', headers, agent: false })
        .on('error', () => {});
      if (waits) request.write(' '.repeat(2 * MIB), () => request.end());
      else request.write(' '.repeat('content-length' in headers ? 1 : MIB + 1));
      const [response] = await once(request, 'response');
      const text = Buffer.concat(await response.toArray()).toString();
      request.destroy();
      expect([response.statusCode, JSON.parse(text)]).toEqual([413, tooLarge(MIB)]);
    },
    20_000,
  );

  it.each([JSON_TYPE, 'multipart/form-data; boundary=x'])(
    'goes on serving after a client leaves half way through %s',
    async (type) => {
      const request = http.request(server.origin + USERS, {
        method: 'POST',
        headers: { 'content-type': type },
        agent: false,
      });
      request
        .on('error', () => {})
        .write('--x\r\nContent-Disposition: form-data; name="photo"; filename="a"\r\n\r\nAd');
      await fetch(`${server.origin}/lookups`);
      request.destroy();
      expect(await (await fetch(server.origin + USERS, json({ name: 'Ada' }))).json()).toEqual(ADA);
    },
  );
});
