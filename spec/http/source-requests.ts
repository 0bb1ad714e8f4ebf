// The rows of the request table for the routes in source-routes.ts. A refusal is shown as its paths and codes.
import { gzipSync } from 'node:zlib';
import { form, json, multipart, post, rawParts } from './client';

const JSON_TYPE = 'application/json';
const LONG = '1234567890123456789.25';
const UNSUPPORTED = ['unsupported_media_type'];
const RENAMED = { oldName: 'old', name: 'new', dryRun: false };

const deleting = (init) => ({ ...init, method: 'DELETE' });
const jsonFile = (value: unknown) => new File([JSON.stringify(value)], 'blob', { type: JSON_TYPE });
const jsonPart = (text: string) => rawParts(`name="point"\r\nContent-Type: ${JSON_TYPE}\r\n\r\n${text}`);
const holding = (content: unknown) => ({ id: 7, content });
const bytes = (type: string, text: string) => holding(['blob', type, text]);

/** A row with a name at its end holds only where no parser of the framework's has that effect. */
export const SOURCE_TABLE: [what: string, path: string, init: any, status: number, body: unknown, unless?: string][] = [
  [
    'each field from its own part',
    '/labels/old?dryRun=1',
    json({ name: 'new' }, { 'if-match': '3' }),
    200,
    { ...RENAMED, dryRun: true, version: 3 },
  ],
  ['a query that is read for one field', '/labels/old?note=a&name=b&x=c', json({ name: 'new' }), 200, RENAMED],
  ['placed fields and a form', '/labels/old', form('name=new&dryRun=1'), 200, RENAMED],
  ['a field of the query in the body', '/labels/old', json({ name: 'new', dryRun: true }), 400, ['dryRun unknown']],
  ['a header in the body', '/labels/old', json({ name: 'new', 'If-Match': 1 }), 400, ['If-Match unknown']],
  ['a field of the body in the path alone', '/labels/old', json({}), 400, ['name missing']],
  [
    'a field of the body in a DELETE',
    '/cache?limit=2&reason=a',
    deleting(json({ reason: 'b' })),
    200,
    { reason: 'b', limit: 2 },
  ],
  [
    'a DELETE whose declared body is cut short',
    '/cache',
    deleting(post(JSON_TYPE, '{"reason":"')),
    400,
    ['malformed'],
    'json',
  ],

  [
    'strict JSON',
    '/typed/7',
    json({ count: 1, tags: [''] }, { 'x-ids': '1, 2' }),
    200,
    { id: 7, count: 1, tags: [''], ids: [1, 2] },
  ],
  [
    'text for a number in strict JSON',
    '/typed/7',
    json({ count: '1', point: { x: '2' } }),
    400,
    ['count not_a_number', 'point x not_a_number'],
  ],
  ['the same in a DELETE', '/typed/7', deleting(json({ count: '1' })), 400, ['count not_a_number']],
  [
    'a strict query',
    '/typed/7?count=1&tags=a,b&point[x]=2',
    {},
    200,
    { id: 7, count: 1, tags: ['a,b'], point: { x: 2 } },
  ],
  ['a strict form', '/typed/7', form('count=&tags=a,b&point[x]=2'), 200, { id: 7, tags: ['a,b'], point: { x: 2 } }],
  ['strict parts', '/typed/7', multipart('count=1&point[x]=2'), 200, { id: 7, count: 1, point: { x: 2 } }],
  ['a strict JSON part', '/typed/7', jsonPart('{"x":2}'), 200, { id: 7, point: { x: 2 } }],
  ['text for a number in a JSON part', '/typed/7', jsonPart('{"x":"2"}'), 400, ['point x not_a_number']],
  [
    'the same in a JSON file',
    '/typed/7',
    multipart('', ['point', jsonFile({ x: '2' })]),
    400,
    ['point x not_a_number'],
  ],

  [
    'JSON parts for a union and a tuple',
    '/shapes',
    multipart('', ['either', jsonFile({ x: 1 })], ['pair', jsonFile([1, { x: 2 }])]),
    200,
    { either: { x: 1 }, pair: [1, { x: 2 }] },
  ],
  [
    'a JSON part inside a tuple',
    '/shapes',
    multipart('pair[0]=1', ['pair[1]', jsonFile({ x: 2 })]),
    200,
    { pair: [1, { x: 2 }] },
  ],
  [
    'a JSON file for a union that takes files',
    '/shapes',
    multipart('', ['upload', jsonFile({ x: 1 })]),
    200,
    { upload: ['blob', JSON_TYPE, '{"x":1}'] },
  ],

  ['a list as the whole body', '/whole-list/7', json([1, 2]), 200, holding([1, 2])],
  ['the same in a DELETE', '/whole-list/7', deleting(json([1, 2])), 200, holding([1, 2])],
  ['a bad item in it', '/whole-list/7', json([1, 'x']), 400, ['content 1 not_a_number']],
  ['an object for it', '/whole-list/7', json({ content: [1] }), 400, ['content not_an_array']],
  ['no body for it', '/whole-list/7?content=1', { method: 'POST' }, 400, ['content missing']],
  ['an empty body for it', '/whole-list/7', post(JSON_TYPE, ''), 400, ['content missing']],
  ['plain text for it', '/whole-list/7', post('text/plain', '[1]'), 415, UNSUPPORTED],
  ['plain text for a string', '/whole-text/7', post('text/plain', 'Zoë'), 200, holding('Zoë')],
  ['Markdown for a string', '/whole-text/7', post('text/markdown', '# Hi'), 200, holding('# Hi')],
  [
    'Latin-1 for a string',
    '/whole-text/7',
    post('text/plain; charset=latin1', Buffer.from('Zoë', 'latin1')),
    200,
    holding('Zoë'),
  ],
  ['JSON for a string', '/whole-text/7', json('Zoë'), 200, holding('Zoë'), 'scalars'],
  ['a form for a string', '/whole-text/7', form('hello'), 415, UNSUPPORTED],
  ['a long number', '/whole-decimal/7', post(JSON_TYPE, ` ${LONG}\n`), 200, holding(LONG), 'scalars'],
  ['null', '/whole-decimal/7', json(null), 200, holding(null), 'scalars'],
  ['text for a union', '/whole-union/7', post('text/plain', 'a,b'), 200, holding('a,b')],
  ['a list for a union', '/whole-union/7', json(['a']), 200, holding(['a'])],
  ['a form for a hash', '/whole-hash/7', form('id=a&b.c=d'), 200, holding({ id: 'a', 'b.c': 'd' })],
  ['parts for a hash', '/whole-hash/7', multipart('id=a'), 200, holding({ id: 'a' })],
  [
    'a form for an object',
    '/whole-object/7',
    form('count=1&point[x]=2&submit=Go'),
    200,
    holding({ count: 1, point: { x: 2 } }),
  ],
  [
    'a JSON part in it',
    '/whole-object/7',
    multipart('count=1', ['point', jsonFile({ x: 2 })]),
    200,
    holding({ count: 1, point: { x: 2 } }),
  ],
  [
    'strict JSON for it',
    '/whole-object/7',
    json({ count: '1', y: 1 }),
    400,
    ['content count not_a_number', 'content y unknown'],
  ],
  ['bytes for a file', '/whole-file/7', post('image/png', 'abc'), 200, bytes('image/png', 'abc')],
  [
    'bytes of no type',
    '/whole-file/7',
    { method: 'POST', body: Buffer.from('abc') },
    200,
    bytes('application/octet-stream', 'abc'),
  ],
  ['text for a file', '/whole-file/7', post('text/plain', 'Zoë'), 200, bytes('text/plain', 'Zoë')],
  ['JSON for a file', '/whole-file/7', post(JSON_TYPE, '{ "a" '), 200, bytes(JSON_TYPE, '{ "a" '), 'files'],
  [
    'a form for a file',
    '/whole-file/7',
    form('a=%41'),
    200,
    bytes('application/x-www-form-urlencoded', 'a=%41'),
    'files',
  ],
  [
    'a compressed file',
    '/whole-file/7',
    post('image/png', gzipSync('abc'), { 'content-encoding': 'gzip' }),
    200,
    bytes('image/png', 'abc'),
  ],
  ['a file of 2 MB', '/whole-file/7', post('image/png', 'a'.repeat(2e6)), 200, bytes('image/png', 'a'.repeat(2e6))],
  ['a file past bodyBytes', '/whole-small/7', post('image/png', 'a'.repeat(11)), 413, ['too_large']],
  ['a file of another type', '/whole-small/7', post('image/gif', 'a'), 400, ['content file_type']],
  ['no file', '/whole-file/7', post('image/png', ''), 400, ['content missing']],

  ['one kind of event', '/events?cents=2', json({ type: 'paid', cents: 1 }), 200, { type: 'paid', cents: 1 }],
  [
    'another, with a field of the query',
    '/events?dryRun&type=paid',
    json({ type: 'refunded', reason: 'a' }),
    200,
    { type: 'refunded', reason: 'a', dryRun: true },
  ],
  ['a query that only the other reads', '/events?cents=2', json({ type: 'paid' }), 400, ['cents missing']],
  ['an unknown kind', '/events', json({ type: 'lost' }), 400, ['type inclusion']],
  ['a strict kind', '/events', json({ type: 'paid', cents: '1' }), 400, ['cents not_a_number']],
  ['an event in a query', '/events?type=paid&cents=1', {}, 200, { type: 'paid', cents: 1 }],
  [
    'an event in parts',
    '/events',
    multipart('type=paid&cents=1', ['point', jsonFile({ x: 2 })]),
    200,
    { type: 'paid', cents: 1, point: { x: 2 } },
  ],
  ['a list for an event', '/events', json([]), 400, ['not_an_object']],
  ['a list of events', '/batch', json([{ type: 'paid', cents: 1 }]), 200, [{ type: 'paid', cents: 1 }]],
  ['a tag in a header', '/hooks', json({ zen: 'a' }, { 'x-event': 'ping' }), 200, { kind: 'ping', zen: 'a' }],
  [
    'a kind that takes the whole body',
    '/hooks',
    json(['a'], { 'x-event': 'push' }),
    200,
    { kind: 'push', commits: ['a'] },
  ],
  ['that body for the other kind', '/hooks', json(['a'], { 'x-event': 'ping' }), 400, ['not_an_object']],
  ['that tag in the body', '/hooks', json({ 'X-Event': 'ping', zen: 'a' }), 400, ['X-Event missing']],
  ['a union with no tag', '/untagged?dryRun=1', json({ reason: 'a' }), 200, { reason: 'a', dryRun: true }],
];
