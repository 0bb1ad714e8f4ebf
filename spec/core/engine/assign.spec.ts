import { UndefinedParamError } from 'simple-params';
import { define, issues, nested, outcome } from './outcome';

const Profile = define({
  age: { type: 'integer', min: 0 },
  nick: { optional: true, from: 'nick_name', formatter: (_, nick) => `@${nick}` },
  role: { default: 'user' },
  home: nested({ city: {}, zip: { optional: true } }),
});
const start = { age: 1, nick: '@a', role: 'admin', home: { city: 'Rome', zip: '1' } };
const profile = () => new Profile({ age: 1, nick_name: 'a', role: 'admin', home: start.home });

describe('assign', () => {
  it.each([
    [{}, start],
    [null, start],
    [{ age: undefined }, start],
    [{ age: '2' }, { ...start, age: 2 }],
    [new URLSearchParams('age=2'), { ...start, age: 2 }],
    [{ nick_name: 'b' }, { ...start, nick: '@b' }],
    [{ nick_name: '' }, { ...start, nick: undefined }],
    [{ role: null }, { ...start, role: 'user' }],
    [{ home: { city: 'Oslo' } }, { ...start, home: { city: 'Oslo' } }],
    [{ age: 'x' }, ['age:not_a_number']],
    [{ age: '' }, ['age:blank']],
    [{ age: -1 }, ['age:greater_than_or_equal_to']],
    ['text', [':not_an_object']],
  ])('hydrates %p', (input, expected) => expect(outcome(profile().assign(input))).toEqual(expected));

  it('mends a value that could not be read, and counts as sending it', () => {
    const params = new Profile({ age: 'x', home: { city: 'Rome' } });
    expect([issues(params), params.wasSent('role')]).toEqual([['age:not_a_number'], false]);
    expect(params.assign({ age: '1', role: 'a' })).toBe(params);
    expect([issues(params), params.wasSent('role')]).toEqual([[], true]);
  });

  it('follows the policy for undeclared keys, in a nested object too', () => {
    expect(() => profile().assign({ x: 1 })).toThrow(UndefinedParamError);
    expect(() => profile().home.assign({ x: 1 })).toThrow('home.x');
    const loose = new Profile({ age: 1 }, { undefinedParams: 'strip' });
    loose.home.assign({ city: 'Rome', x: 1 });
    expect(issues(loose)).toEqual([]);
  });

  it.each([{ x: 1 }, { home: { x: 1 } }])('changes nothing if it throws for %j', (stray) => {
    const params = new Profile({ age: 1, home: start.home });
    expect(() => params.assign({ age: 'x', role: 'admin', ...stray })).toThrow(UndefinedParamError);
    expect([outcome(params), params.wasSent('role')]).toEqual([{ age: 1, role: 'user', home: start.home }, false]);
  });

  it('reports an undeclared key once, however often it is sent', () => {
    const params = new (define({}, { undefinedParams: 'report' }))({ x: 1 });
    expect(issues(params.assign({ x: 2 }))).toEqual(['x:unknown']);
  });
});

describe('plain assignment', () => {
  it.each([
    [{ type: 'integer' }, 1, '2', 'not_a_number'],
    [{ type: 'integer' }, 1, 1.5, 'not_a_number'],
    [{ type: 'float' }, 1, NaN, 'not_a_number'],
    [{ type: 'decimal' }, 1, 2, 'not_a_number'],
    [{}, 'a', 1, 'not_a_string'],
    [{}, 'a', ' ', 'blank'],
    [{}, 'a', null, 'blank'],
    [{}, 'a', undefined, 'missing'],
    [{ default: 'a' }, 'a', undefined, 'missing'],
    [{ optional: true }, 'a', null, 'blank'],
    [{ type: 'boolean' }, true, 'true', 'not_a_boolean'],
    [{ type: 'date' }, '2024-01-01', '2024-01-01', 'not_a_date'],
    [{ type: 'datetime' }, '2024-01-01', new Date(NaN), 'not_a_datetime'],
    [{ type: 'enum', values: ['a'] }, 'a', 'b', 'inclusion'],
    [{ type: 'array' }, [1], '1', 'not_an_array'],
    [{ type: 'array' }, [1], [], 'blank'],
    [{ type: 'hash' }, { a: 1 }, [], 'not_an_object'],
    [nested({ a: {} }), { a: 1 }, { a: '1' }, 'not_an_object'],
  ])('to %j, once %j, of %p is %s', (options, v, assigned, code) => {
    const params = define({ v: options }).parse({ v });
    params.v = assigned;
    expect([issues(params), params.v]).toEqual([[`v:${code}`], assigned]);
  });

  it('ends a read error, which stands until then', () => {
    const params = new (define({ v: { type: 'integer', optional: true } }))({ v: 'x' });
    expect([issues(params), issues(params)]).toEqual([['v:not_a_number'], ['v:not_a_number']]);
    params.v = 1;
    expect(issues(params)).toEqual([]);
    params.v = undefined;
    expect(issues(params)).toEqual([]);
  });

  it('may be of any type where there is a formatter, which does not run again', () => {
    const params = profile();
    params.nick = 5;
    expect(outcome(params)).toEqual({ ...start, nick: 5 });
  });
});
