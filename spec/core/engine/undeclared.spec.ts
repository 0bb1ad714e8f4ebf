import { omitOf, Param, Params, UndefinedParamError } from 'simple-params';
import { define, issues, listed, nested, nestedList, outcome, thrownBy } from './outcome';

const POLICIES = ['throw', 'report', 'strip', 'keep'];
const named = (undefinedParams?, more = {}) => define({ name: {} }, { undefinedParams, ...more });
const attempt = (make) => {
  try {
    return outcome(make());
  } catch (error) {
    if (error instanceof UndefinedParamError) return `throws ${listed(error.errors)}`;
    throw error;
  }
};

describe('an undeclared key', () => {
  const input = { name: 'a', dog: { breed: 'pug' } };

  it.each([
    [undefined, 'throws dog:unknown'],
    ['throw', 'throws dog:unknown'],
    ['report', ['dog:unknown']],
    ['strip', { name: 'a' }],
    ['keep', input],
  ])('under %s', (policy, expected) => {
    expect(attempt(() => new (named(policy))(input))).toEqual(expected);
    for (const own of policy ? POLICIES : []) {
      expect(attempt(() => new (named(own))(input, { undefinedParams: policy }))).toEqual(expected);
    }
  });

  it.each([[null], [''], [false]])('counts though it holds %p', (x) => {
    expect(issues(new (named('report'))({ name: 'a', x }))).toEqual(['x:unknown']);
  });

  it('is named at every depth, with a near match', () => {
    const Owner = define({ name: {}, address: nested({ city: {} }), dogs: nestedList({ breed: {} }) });
    const error = thrownBy(() => new Owner({ nmae: 1, address: { citty: 1 }, dogs: [{}, { colour: 1 }] }));
    expect([error.name, error.status]).toEqual(['UndefinedParamError', 400]);
    expect(error.message.split('; ').sort()).toEqual([
      'address.citty is not a known param (did you mean "city"?)',
      'dogs.1.colour is not a known param',
      'nmae is not a known param (did you mean "name"?)',
    ]);
  });

  it('is named as a form sent it', () => {
    expect(() => define({ address: nested({ city: {} }) }).fromQuery('address[x]=1')).toThrow('address[x] is not');
  });

  it.each([
    ['zip_cod', { suggestion: 'zip_code' }],
    ['zipCode', { suggestion: 'zip_code' }],
    ['zip_c', {}],
  ])('%s is matched within two edits of a wire name', (key, options) => {
    const Class = define({ zipCode: { optional: true } }, { keys: 'snake_case' });
    expect(thrownBy(() => new Class({ [key]: 1 })).issues[0].options).toEqual(options);
  });

  it('gets a near match only among the first five', () => {
    const keys = Object.fromEntries([...'1234567'].map((digit) => [`name${digit}`, 1]));
    const found = thrownBy(() => new (named())(keys)).issues;
    expect([found.length, found.filter(({ options }) => options.suggestion).length]).toEqual([7, 5]);
  });

  it('is reported by parse beside the other issues', async () => {
    expect(listed(thrownBy(() => named().parse({ x: 1 })).errors)).toEqual(['name:missing', 'x:unknown']);
    await expect(named().parseAsync({ x: 1 })).rejects.toMatchObject({ issues: { length: 2 } });
  });

  it('stands for good, and is no property', () => {
    const params = new (named('report'))({ x: 1 }).assign({ name: 'a' });
    expect([issues(params), issues(params), Object.keys(params)]).toEqual([['x:unknown'], ['x:unknown'], ['name']]);
  });

  it.each(POLICIES)('is dropped under %s if it is skipped, or is a key of React', (policy) => {
    const Class = named(policy, { skipParams: ['_csrf'] });
    expect(outcome(new Class({ name: 'a', _csrf: 't', $ACTION_ID_1: '', '$ACTION_1:0': '' }))).toEqual({ name: 'a' });
  });
});

describe('a nested class', () => {
  it.each([
    ['throw', undefined, 'throws in.x:unknown'],
    ['report', undefined, ['in.x:unknown']],
    ['strip', undefined, { in: { name: 'a' } }],
    ['keep', undefined, { in: { name: 'a' } }],
    ['strip', 'throw', 'throws in.x:unknown'],
    ['throw', 'keep', { in: { name: 'a', x: 1 } }],
    ['keep', 'report', ['in.x:unknown']],
  ])('of a parent under %s, with the policy %s', (parent, own, expected) => {
    const Parent = define({ in: nested(named(own)) }, { undefinedParams: parent });
    expect(attempt(() => new Parent({ in: { name: 'a', x: 1 } }))).toEqual(expected);
  });

  it("does not hand its policy to its parent's later fields", () => {
    const Parent = define({ a: nested(named('strip')), b: nested(named()) });
    expect(attempt(() => new Parent({ a: { x: 1 }, b: { x: 1 } }))).toBe('throws b.x:unknown');
  });

  it('gives way to the instance option', () => {
    const Parent = define({ in: nested(named('throw')) });
    expect(new Parent({ in: { name: 'a', x: 1 } }, { undefinedParams: 'strip' }).valid()).toBe(true);
  });
});

describe('a kept key', () => {
  class Open extends Params {
    static override allowUndefinedParams = true;
    @Param({ from: 'user_name' }) name!: string;
    @Param({ default: 'user', from: 'user_role' }) role!: string;
    greet(): string {
      return 'hello';
    }
  }
  const kept = { name: 'a', role: 'user' };

  it('is there as it came, in a subclass too', () => {
    const dog = { age: '3' };
    const params: any = new (class extends Open {})({ user_name: 'a', dog });
    expect([params.dog, params.wasSent('dog'), params.toJSON().dog]).toEqual([dog, true, dog]);
  });

  it.each(['errors', 'valid', 'toJSON', 'constructor', '__proto__', 'prototype', 'toString', 'greet', 'role'])(
    'is dropped if it is %s',
    (key) => {
      const params = new Open(JSON.parse(`{"user_name":"a","${key}":{"x":1}}`));
      expect([outcome(params), Object.keys(params), params.greet()]).toEqual([kept, ['name', 'role'], 'hello']);
      expect(Object.getPrototypeOf(params)).toBe(Open.prototype);
    },
  );

  it.each(['role', 'user_role'])('does not bring an omitted field back as %s', (key) => {
    const params = new (omitOf(Open, ['role']))({ user_name: 'a', [key]: 'admin', x: 1 });
    expect(outcome(params)).toEqual({ name: 'a', x: 1 });
  });

  it.each([
    [{ v: { type: 'hash' } }, '{"__proto__":1}', 'v.__proto__'],
    [{ v: { type: 'hash' } }, '{"a":{"__proto__":1}}', 'v.a.__proto__'],
    [{ v: { type: 'any' } }, '[{"__proto__":1}]', 'v.0.__proto__'],
    [{}, '{"__proto__":1}', 'v.__proto__'],
  ])('or a value of %j may not be %s', (fields, json, path) => {
    const params = define(fields, { undefinedParams: 'keep' }).fromJSON(`{"v":${json}}`);
    expect([issues(params), params.v]).toEqual([[`${path}:unknown`], undefined]);
  });
});
