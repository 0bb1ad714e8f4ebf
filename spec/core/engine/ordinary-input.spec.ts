import Ajv from 'ajv/dist/2020';
import { registerLocale } from 'simple-params';
import { z } from 'zod';
import { define, issues, nested, outcome } from './outcome';

const one = (field, options?) => define({ v: field }, options);
const messagesOf = (params, locale?) => (
  params.valid(),
  params.errors.toIssues({ locale }).map(({ message }) => message)
);

describe('epoch under strict', () => {
  it.each([
    ['seconds', 1700000000, { v: new Date('2023-11-14T22:13:20Z') }],
    ['seconds', 1.5, { v: new Date(1500) }],
    ['milliseconds', -1, { v: new Date(-1) }],
    ['seconds', '2023-11-14T22:13:20Z', { v: new Date('2023-11-14T22:13:20Z') }],
    ['seconds', '1700000000', ['v:not_a_datetime']],
    ['seconds', 253402300799, { v: new Date('9999-12-31T23:59:59Z') }],
    ['seconds', 253402300800, ['v:not_a_datetime']],
    ['milliseconds', -62135596800001, ['v:not_a_datetime']],
    [undefined, 1700000000, ['v:not_a_datetime']],
  ])('in %s reads %j as its schema says', (epoch, v, expected) => {
    const X = one({ type: 'datetime', epoch }, { strict: true });
    expect(outcome(new X({ v }))).toEqual(expected);
    expect(new Ajv({ validateFormats: false }).validate(X.jsonSchema(), { v })).toBe(!Array.isArray(expected));
  });

  it('is read in a union, and written as text', () => {
    const X = one({ type: 'union', branches: ['boolean', { type: 'datetime', epoch: 'seconds' }] }, { strict: true });
    expect(X.parse({ v: 0 }).toJSON()).toEqual({ v: '1970-01-01T00:00:00.000Z' });
    expect(JSON.stringify(X.jsonSchema({ io: 'output' }))).not.toContain('number');
  });
});

describe("jQuery's mixed list", () => {
  const X = one({
    type: 'array',
    of: { type: 'union', branches: ['string', nested({ f: {}, g: { optional: true } })] },
  });
  const flat = (query: string) => {
    const pairs = new URLSearchParams(query);
    return Object.fromEntries(
      [...pairs.keys()]
        .map((key) => [key, pairs.getAll(key)])
        .map(([key, all]) => [key, all.length > 1 ? all : all[0]]),
    );
  };

  it.each([
    ['v[0][f]=age&v[]=name', { v: [{ f: 'age' }, 'name'] }],
    ['v[]=a&v[1][f]=b&v[1][g]=c&v[]=d&v[]=e&v[4][f]=f', { v: ['a', { f: 'b', g: 'c' }, 'd', 'e', { f: 'f' }] }],
    ['v[]=a&v[0][f]=b', ['v:multiple_values']],
    ['v[]=a&v[2][f]=b', ['v:multiple_values']],
    ['v[0]=a&v[]=b', ['v:multiple_values']],
    ['v[0][f]=a&v[][f]=b', ['v:multiple_values']],
    ['v[x][f]=a&v[]=b', ['v:multiple_values']],
  ])('%s is read alike as a query and as a flat object', (query, expected) => {
    expect(outcome(X.fromQuery(query))).toEqual(expected);
    expect(outcome(new X(flat(query)))).toEqual(expected);
  });

  it('is read where nothing declares it', () => {
    expect(outcome(one({ type: 'any' }).fromQuery('v[0][]=1&v[0][]=2&v[]=3'))).toEqual({ v: [['1', '2'], '3'] });
  });
});

it.each([
  ['Europe/Lisbon', '2025-03-30T01:20', 'is a time that the clocks skip in Europe/Lisbon'],
  [
    'Europe/Lisbon',
    { year: 2025, month: 3, day: 30, hour: 1, minute: 20 },
    'is a time that the clocks skip in Europe/Lisbon',
  ],
  ['Pacific/Apia', '2011-12-30', 'is a time that the clocks skip in Pacific/Apia'],
  ['Europe/Lisbon', '2025-02-30T01:20', 'is not a date and time'],
])('in %s, %j %s', (timeZone, v, message) => {
  const params = new (one({ type: 'datetime', timeZone }))({ v });
  expect([issues(params), messagesOf(params)]).toEqual([['v:not_a_datetime'], [message]]);
});

describe('text that is not JSON', () => {
  const X = one({});

  it.each([
    ['', '0 (it is empty)'],
    [' \n', '2 (it is empty)'],
    ['// a note\n{}', '0 (JSON does not allow comments)'],
    ['{"v":"a" /* b */}', '9 (JSON does not allow comments)'],
    ['{"v":"a",// b\n}', '9 (JSON does not allow comments)'],
    ['{} # done', '3 (JSON does not allow comments)'],
    ['{"v":"a",\n}', '10 (JSON does not allow a trailing comma)'],
    ['{"v":[1,]}', '8 (JSON does not allow a trailing comma)'],
    ['```json\n{}\n```', '0 (remove the Markdown fence around the JSON)'],
    ['Here it is:\n```json\n{}\n```', '0 (remove the Markdown fence around the JSON)'],
    ["{'v':1}", '1 (JSON needs straight double quotes)'],
    ['{"v":“a”}', '5 (JSON needs straight double quotes)'],
    ['{v:1}', '1 (JSON needs straight double quotes)'],
    ['{"v":NaN}', '5 (JSON does not allow NaN, Infinity or undefined)'],
    ['{"v":-Infinity}', '6 (JSON does not allow NaN, Infinity or undefined)'],
    ['{"v":"// NaN,}" 1}', '16'],
  ])('%j is malformed at position %s', (text, rest) => {
    expect(messagesOf(X.fromJSON(text))).toEqual([`The input is malformed at position ${rest}`]);
  });

  it.each([
    [nested({ a: {} }), '{"a":1,}', 'must be an object (JSON does not allow a trailing comma)'],
    [{ type: 'hash' }, '```json\n{"a":1}\n```', 'must be an object (remove the Markdown fence around the JSON)'],
    [{ type: 'array' }, '```json\n[1,2]\n```', 'must be a list (remove the Markdown fence around the JSON)'],
    [{ type: 'array' }, "['a', 'b']", 'must be a list (JSON needs straight double quotes)'],
    [{ type: 'array' }, '[1,2,]', 'must be a list (JSON does not allow a trailing comma)'],
    [nested({ a: {} }), 'a,', 'must be an object'],
  ])('in a field of %j, %j %s', (field, v, message) => expect(messagesOf(new (one(field))({ v }))).toEqual([message]));

  it("gets no English cause after the message of a user's catalog", () => {
    registerLocale('nl', { messages: { malformed_at: 'Fout op positie %{position}' } });
    expect(messagesOf(X.fromJSON('[1,]'), 'nl')).toEqual(['Fout op positie 3']);
  });
});

describe('JSON as bytes', () => {
  const X = one({});
  const bytes = new TextEncoder().encode('\uFEFF{"v":"Tromsø"}');

  it.each([[bytes], [Buffer.from(bytes)], [bytes.slice().buffer]])('is read as UTF-8: %#', (given) => {
    expect(outcome(X.fromJSON(given))).toEqual({ v: 'Tromsø' });
  });

  it.each(['latin1', 'utf16le'] as const)('is malformed in %s', (encoding) => {
    const params = X.fromJSON(Buffer.from('{"v":"Tromsø"}', encoding));
    expect([issues(params), messagesOf(params)]).toEqual([
      [':malformed'],
      ['The input is malformed (JSON must be in UTF-8)'],
    ]);
  });
});

describe("another library's issues", () => {
  /** A schema with `count` issues for any value. */
  const failing = (count: number, issue: object = {}, answer = (result): unknown => result) => ({
    '~standard': {
      version: 1,
      vendor: 'spec',
      validate: () => answer({ issues: Array.from({ length: count }, (_, at) => ({ message: `${at}`, ...issue })) }),
    },
  });

  it('are cut at 1,000 characters', () => {
    const [{ message }] = one({ type: z.strictObject({}) })
      .safeParse({ v: { ['k'.repeat(5e5)]: 1 } })
      .errors.toIssues();
    expect(message).toMatch(/^Unrecognized key: "k{981}$/);
  });

  it('have paths that are cut to the depth, with keys of 100 characters', () => {
    const X = one({ type: failing(1, { path: Array(5000).fill('k'.repeat(5000)) }) }, { limits: { depth: 2 } });
    expect(X.safeParse({ v: 1 }).errors.toIssues()[0].path).toEqual(['v', 'k'.repeat(100), 'k'.repeat(100)]);
  });

  it.each([
    ['at once', (result) => result],
    ['later', async (result) => result],
  ])('are kept up to one limit for all the rows, if they come %s', async (_, answer) => {
    const Row = define({ a: { type: failing(50, {}, answer) } });
    const params = new (one({ type: 'array', of: nested(Row) }, { limits: { issues: 3 } }))({
      v: [{ a: 1 }, { a: 2 }],
    });
    await params.validAsync();
    expect(params.errors.toIssues().map(({ message }) => message)).toEqual([
      '0',
      '1',
      '2',
      'There are more errors than the 3 shown',
    ]);

    // Alone, a row may report 100 issues, so it shows how many were kept.
    const counts: number[] = [];
    for (const row of params.v.splice(0)) counts.push((await row.validAsync(), row.errors.toIssues().length));
    expect(counts).toEqual([4, 1]);
  });
});

describe('text for a union of an integer and a UUID', () => {
  const UUID = '123e4567-e89b-42d3-a456-426614174000';
  const id = { type: 'union', branches: [{ type: 'integer', min: 1 }, { format: 'uuid' }] };

  it.each([
    [id, 'v=42', { v: 42 }],
    [id, `v=${UUID}`, { v: UUID }],
    [id, 'v=0', ['v:invalid']],
    [id, 'v=x', ['v:invalid']],
    [{ ...id, coerce: false }, 'v=42', ['v:invalid']],
    [{ type: 'union', branches: ['integer', { minLength: 2 }] }, 'v=42', { v: '42' }],
    [{ type: 'union', branches: ['boolean', { in: ['auto'] }] }, 'v=true', { v: true }],
    [{ type: 'union', branches: [{ type: 'array', of: 'integer' }, { format: 'uuid' }] }, 'v=42', ['v:invalid']],
    [{ type: 'array', of: id }, `v=42&v=${UUID}`, { v: [42, UUID] }],
    [nested({ id }), 'v[id]=42', { v: { id: 42 } }],
    [nested({ id }), 'v={"id":"42"}', ['v.id:invalid']],
  ])('%#: %j reads %s', (field, query, expected) => {
    expect(outcome(one(field).fromQuery(query))).toEqual(expected);
    expect(outcome(one(field, { strict: true }).fromQuery(query))).toEqual(expected);
  });

  it('stays a string in JSON, which has numbers', () =>
    expect(issues(new (one(id))({ v: '42' }))).toEqual(['v:invalid']));
});
