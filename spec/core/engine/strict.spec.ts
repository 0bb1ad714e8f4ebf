import { partialOf } from 'simple-params';
import { define, issues, listed, nested, outcome } from './outcome';

const strict = (v, options = {}) => define({ v }, { strict: true, ...options });
const words = { type: 'array', of: 'string' };
const tagged = { type: 'nested', by: 't', classes: { a: () => define({}) } };

describe('a strict class', () => {
  it.each([
    [{}, '', { v: '' }],
    [{}, ' ', { v: ' ' }],
    [{ default: 'x' }, '', { v: '' }],
    [words, [], { v: [] }],
    [{ type: 'hash' }, {}, { v: {} }],
    [{ type: 'any' }, null, { v: null }],
    [{ nullable: true }, null, { v: null }],
    [{ type: 'decimal', default: 5, formatter: (_, v) => String(v) }, undefined, { v: '5' }],
    [{ type: 'integer', coerce: true }, '5', { v: 5 }],
    [nested({ a: {} }, { optional: true }), { a: '' }, { v: { a: '' } }],
    [{}, 5, ['v:not_a_string']],
    [{ type: 'integer' }, '5', ['v:not_a_number']],
    [{ type: 'integer', optional: true }, '', ['v:not_a_number']],
    [{ optional: true }, null, ['v:not_a_string']],
    [{ default: 'x' }, null, ['v:not_a_string']],
    [words, 'a,b', ['v:not_an_array']],
    [words, [null], ['v.0:not_a_string']],
    [nested({ a: { optional: true } }), undefined, ['v:missing']],
    [nested({ a: { type: 'integer' } }), { a: '1' }, ['v.a:not_a_number']],
    [nested({ a: {} }), '{"a":"x"}', ['v:not_an_object']],
    [tagged, { t: ' a' }, ['v.t:inclusion']],
    [tagged, { t: '' }, ['v.t:inclusion']],
    [{ type: 'union', branches: ['integer', 'string'] }, true, ['v:no_match']],
    [{ type: 'union', branches: ['integer', 'string'] }, '', { v: '' }],
  ])('with %j reads the JSON %j', (options, v, expected) =>
    expect(outcome(new (strict(options))({ v }))).toEqual(expected),
  );

  it.each([
    [{ type: 'integer' }, 'v=5', { v: 5 }],
    [{}, 'v=', { v: '' }],
    [{ type: 'integer' }, 'v=', ['v:missing']],
    [{ type: 'integer', default: 1 }, 'v=', { v: 1 }],
    [{ type: 'integer', nullable: true }, 'v=', { v: null }],
    [{ type: 'integer', optional: true, blankWords: ['null'] }, 'v=null', {}],
    [{ type: 'enum', values: ['', 'a'] }, 'v=', { v: '' }],
    [{ type: 'boolean' }, 'v', { v: true }],
    [words, 'v=Paris,+TX', { v: ['Paris, TX'] }],
    [{ ...words, delimiter: ',' }, 'v=a,b', { v: ['a', 'b'] }],
    [nested({ a: { type: 'integer' } }), 'v[a]=1', { v: { a: 1 } }],
    [nested({ a: { type: 'integer' } }), 'v={"a":"1"}', ['v.a:not_a_number']],
    [tagged, 'v[t]=+a', { v: { t: ' a' } }],
  ])('with %j reads the query %s', (options, query, expected) =>
    expect(outcome(strict(options).fromQuery(query))).toEqual(expected),
  );

  it.each(['decimal', 'bigint'])('tells one who sends a number for a %s to send a string', (type) => {
    expect(strict({ type }).safeParse({ v: 1 }).errors.toIssues()).toMatchObject([
      { code: 'not_a_number', message: 'must be a number in a string, such as "15"' },
    ]);
  });

  it('reads no flat key of an object', () => {
    expect(issues(new (strict(nested({ a: {} }), { undefinedParams: 'report' }))({ 'v[a]': 'x' }))).toEqual([
      'v:missing',
      'v[a]:unknown',
    ]);
  });

  it('needs nullable for null in a PATCH too', () => {
    expect(outcome(new (partialOf(strict({ optional: true })))({ v: null }))).toEqual(['v:not_a_string']);
  });

  it('counts every key that was sent in a combination, and no blank number of a query', () => {
    const fields = {
      a: { optional: true, nullable: true },
      b: { optional: true },
      n: { type: 'integer', optional: true },
    };
    const Class = define(fields, { strict: true, combinations: [{ atMostOneOf: ['a', 'b', 'n'] }] });
    expect([issues(new Class({ a: null, b: '' })), issues(Class.fromQuery('b=x&n='))]).toEqual([
      [':at_most_one_of'],
      [],
    ]);
  });

  it('may nest a class that is not', () => {
    const Loose = define({ a: { type: 'integer' } }, { strict: false });
    expect(outcome(new (strict(nested(Loose)))({ v: { a: '1' } }))).toEqual({ v: { a: 1 } });
  });
});

it('refuses null for the whole of a strict class', () => {
  const Class = strict({ optional: true });
  expect(listed(Class.safeParse(null).errors)).toEqual([':not_an_object']);
  expect(issues(Class.fromJSON('null'))).toEqual([':not_an_object']);
  expect(Class.safeParse().success).toBe(true);
});
