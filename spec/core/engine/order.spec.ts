import { Param, Params, ValidateMethod } from 'simple-params';
import { define, issues, nested, nestedList, outcome } from './outcome';

const read = (options, v?) => outcome(new (define({ v: options }))({ v }));

describe('the order of work', () => {
  it('is transforms, then computed defaults and formatters field by field, then rules', () => {
    const log: string[] = [];
    const step = (name, result) => () => (log.push(name), result);
    const steps = (name) => ({
      validate: step(`${name} rule`, true),
      formatter: step(`${name} formatter`, 'x'),
      default: step(`${name} default`, 'x'),
      transform: step(`${name} transform`, 'x'),
    });
    const params = new (define({ a: steps('a'), b: steps('b') }))({ b: 'sent' });
    expect(log.splice(0)).toEqual(['b transform', 'a default', 'a transform', 'a formatter', 'b formatter']);
    params.valid();
    params.valid();
    expect(log).toEqual(['a rule', 'b rule', 'a rule', 'b rule']);
  });

  it('reports fields, then undeclared keys, combinations and validating methods', () => {
    const fields = { a: { maxLength: 1, format: /z/ }, inner: nested({ x: {} }), b: { format: /z/, maxLength: 1 } };
    class Ordered extends (define(fields, {
      undefinedParams: 'report',
      combinations: [{ atMostOneOf: ['a', 'b'] }],
    }) as new (input) => Params & { a; b }) {
      @ValidateMethod() first(): void {
        this.errors.add('b', 'taken');
      }
      @ValidateMethod() second(): void {
        this.errors.add('a', 'taken');
      }
    }
    expect(issues(new Ordered({ extra: 1, b: 'bb', a: 'aa' }))).toEqual([
      ...['a:too_long', 'a:invalid', 'inner.x:missing', 'b:invalid', 'b:too_long'],
      ...['extra:unknown', ':at_most_one_of', 'b:taken', 'a:taken'],
    ]);
  });
});

describe('wire names', () => {
  it.each([
    ['snake_case', 'zipCode', 'zip_code'],
    ['snake_case', 'userID', 'user_id'],
    ['snake_case', 'parseHTMLText', 'parse_html_text'],
    ['snake_case', 'line2', 'line2'],
    ['snake_case', '_id', '_id'],
    ['kebab-case', 'zipCode', 'zip-code'],
    [(name) => name.toUpperCase(), 'zipCode', 'ZIPCODE'],
  ])('under keys: %p, %s is %s', (keys, name, wire) => {
    const params = define({ [name]: {} }, { keys }).parse({ [wire]: 'a' });
    expect([params.toObject(), params.toJSON()]).toEqual([{ [name]: 'a' }, { [wire]: 'a' }]);
  });

  const Search = define({ searchText: { from: ['q', 'query'] } }, { keys: 'snake_case', undefinedParams: 'report' });

  it.each([
    [{ q: 'a' }, { searchText: 'a' }],
    [{ query: 'a' }, { searchText: 'a' }],
    [{ q: undefined, query: 'a' }, { searchText: 'a' }],
    [{ q: 'a', query: 'b' }, ['q:multiple_values']],
    [{ searchText: 'a' }, ['q:missing', 'searchText:unknown']],
    [{ search_text: 'a' }, ['q:missing', 'search_text:unknown']],
  ])('with from, %j gives %j', (input, expected) => expect(outcome(new Search(input))).toEqual(expected));

  it('write back the first', () => expect(Search.parse({ query: 'a' }).toJSON()).toEqual({ q: 'a' }));

  it.each(['a"b', "a'b", 'a\\b', 'a\nb', '${a}', 'a b', '0', 'имя'])('may be %j, as may a field', (name) => {
    const Odd = define({ [name]: { type: 'integer' } });
    expect([outcome(new Odd({ [name]: '1' })), issues(new Odd({}))]).toEqual([{ [name]: 1 }, [`${name}:missing`]]);
  });
});

describe('a default', () => {
  it.each([
    [{ type: 'integer', default: '5' }, { v: 5 }],
    [{ type: 'integer', default: () => '5' }, { v: 5 }],
    [{ type: 'boolean', default: false }, { v: false }],
    [{ default: '' }, { v: '' }],
    [{ type: 'array', default: [] }, { v: [] }],
    [{ type: 'array', of: 'integer', default: '1,2' }, { v: [1, 2] }],
    [{ default: 'a', transform: 'upcase', formatter: (_, v) => `${v}!` }, { v: 'A!' }],
    [{ default: (_, field) => field }, { v: 'v' }],
    [{ default: () => undefined, optional: true }, {}],
    [{ default: () => undefined }, ['v:missing']],
    [{ type: 'integer', default: () => 'x' }, ['v:not_a_number']],
    [{ type: 'integer', default: 0, min: 1 }, ['v:greater_than_or_equal_to']],
  ])('in %p gives %j', (options, expected) => expect(read(options)).toEqual(expected));

  it.each([
    [{ type: 'array', default: [[1]] }, (v) => v[0].push(2)],
    [{ type: 'hash', default: { a: { b: 1 } } }, (v) => (v.a.b = 2)],
    [{ type: 'any', default: new Set([1]) }, (v) => v.add(2)],
    [{ type: 'date', default: new Date(0) }, (v) => v.setTime(1)],
    [{ type: 'datetime', default: '2024-01-01' }, (v) => v.setTime(1)],
    [nested({ a: {} }, { default: { a: 'x' } }), (v) => (v.a = 'y')],
  ])('in %p is copied for each instance', (options, change) => {
    const Class = define({ v: options });
    const before = Class.parse({}).toObject();
    const changed = Class.parse({});
    change(changed.v);
    expect(changed.toObject()).not.toEqual(before);
    expect(Class.parse({}).toObject()).toEqual(before);
  });

  it('sees later siblings as read, and earlier ones as finished', () => {
    const Class = define({
      first: { default: () => 'a', formatter: (_, v) => `<${v}>` },
      seen: { default: (p) => `${p.first} ${p.last + 1}` },
      last: { type: 'integer', formatter: (_, v) => v * 100 },
    });
    expect(outcome(new Class({ last: '1' }))).toEqual({ first: '<a>', seen: '<a> 2', last: 100 });
  });
});

describe('transforms and formatters', () => {
  it.each([
    [{ transform: 'trim' }, ' a  b ', { v: 'a  b' }],
    [{ transform: 'squish' }, ' a \n b ', { v: 'a b' }],
    [{ transform: 'downcase' }, 'ÄB', { v: 'äb' }],
    [{ transform: ['trim', (v) => `${v}x`, 'upcase'] }, ' a ', { v: 'AX' }],
    [{ type: 'integer', transform: (v) => v + 1 }, '1', { v: 2 }],
    [{ type: 'enum', values: ['ASC'], transform: 'upcase' }, 'asc', { v: 'ASC' }],
    [{ transform: 'trim', maxLength: 1 }, ' a ', { v: 'a' }],
    [{ transform: (v) => v.replace(/\D/g, '') }, 'abc', ['v:blank']],
    [{ type: 'integer', transform: (v) => v / 2 }, 1, ['v:not_a_number']],
    [{ formatter: (_, v) => v.length }, 'abc', { v: 3 }],
    [{ formatter: (_, v) => v.slice(0, 2), maxLength: 2 }, 'abc', { v: 'ab' }],
    [{ type: 'float', formatter: (_, v) => v.toFixed(2), min: 9 }, 10, { v: '10.00' }],
    [{ type: 'float', formatter: () => 'ten', min: 9 }, 10, ['v:greater_than_or_equal_to']],
    [{ type: 'array', of: { minLength: 2 }, formatter: (_, v) => v.join() }, ['a', 'bb'], ['v.0:too_short']],
    [nestedList({ a: {} }, { formatter: (_, v) => v.length }), [{}], ['v.0.a:missing']],
  ])('%p reads %j as %j', (options, v, expected) => expect(read(options, v)).toEqual(expected));

  it.each([
    [{ optional: true }, undefined],
    [{ nullable: true }, null],
    [{}, ''],
    [{ type: 'integer' }, 'x'],
  ])('and rules skip %j when it is sent %p', (options, v) => {
    const never = jest.fn();
    read({ ...options, transform: never, formatter: never, validate: never }, v);
    expect(never).not.toHaveBeenCalled();
  });

  it('may be a method, which a subclass may override', () => {
    class Plain extends Params {
      @Param({ formatter: 'decorate' }) name!: string;
      @Param() mark!: string;
      decorate(name: string): string {
        return name + this.mark;
      }
    }
    class Loud extends Plain {
      override decorate(name: string): string {
        return name.toUpperCase();
      }
    }
    expect([Plain, Loud].map((Class) => Class.parse({ name: 'a', mark: '!' }).name)).toEqual(['a!', 'A']);
  });
});
