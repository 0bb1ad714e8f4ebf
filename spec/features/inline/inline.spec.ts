import {
  DeclarationError,
  defineRule,
  InvalidOptionError,
  InvalidParamsError,
  MissingParamError,
  range,
  readParams,
} from 'simple-params';
import { buggy, listed, nested, thrownBy } from '../../core/engine/outcome';

const read = (input, options?): any => readParams(input, options);

describe('readParams', () => {
  it('reads typed params, and leaves the other keys alone', () => {
    const query = Object.freeze({ order: 'desc', ids: '1,2', other: 'x' });
    const input = readParams(query);
    const order: 'ASC' | 'DESC' = input.param('order', { type: 'enum', values: ['ASC', 'DESC'], transform: 'upcase' });
    const ids: number[] = input.param('ids', { type: 'array', of: 'integer' });
    const page: number = input.param('page', { type: 'integer', default: 1 });
    expect(input.param('q', { optional: true })).toBeUndefined();
    expect(input.toObject()).toStrictEqual({ order, ids, page });
    expect([order, ids, page]).toEqual(['DESC', [1, 2], 1]);
  });

  it.each([
    [new URLSearchParams('v[]=1&v[]=2'), { type: 'array', of: 'integer' }, [1, 2]],
    [{ 'v[a]': '1' }, nested({ a: { type: 'integer' } }), { a: 1 }],
    [{ w: 'a' }, { from: 'w' }, 'a'],
    [{ v: 'a', vConfirmation: 'a' }, { validations: { confirmation: true } }, 'a'],
    [null, { default: 'a' }, 'a'],
  ])('reads %p by %j', (sent, options, v) => {
    const input = read(sent);
    expect([input.param('v', options), input.toObject()]).toEqual([v, { v }]);
  });

  it.each(['errors', 'valid', 'base', 'constructor', 'toString', 'a.b', 'a-b'])('reads a param named %s', (name) => {
    const input = read({ [name]: 'a' });
    expect([input.param(name), Object.entries(input.toObject())]).toEqual(['a', [[name, 'a']]]);
    input.anyOf(name, 'other');
    expect(thrownBy(() => read({}).param(name)).param).toBe(name);
  });

  it('throws at once', () => {
    expect(() => readParams({}).param('q')).toThrow(MissingParamError);
    expect(() => readParams({ q: 'b' }).param('q', { in: ['a'] })).toThrow(InvalidOptionError);
    expect(thrownBy(() => readParams('text').param('q')).code).toBe('not_an_object');
    expect(() => readParams({ q: 'a' }).param('q', { validate: buggy })).toThrow(RangeError);
    expect(() => read({}).param('q', { optinal: true })).toThrow('readParams.q: unknown option "optinal"');
  });

  it.each([
    [{}, 'a', 'b'],
    [{ type: 'integer' }, 1, 'x'],
    [{ type: 'date', dateOrder: 'DMY' }, '3/4/2020', '4/3/2020'],
    [{ type: 'array', of: 'integer' }, '1,2', '2,1'],
  ])('compares the confirmation of %j as it reads the param', (options, v, other) => {
    const confirm = (vConfirmation) =>
      read({ v, vConfirmation }).param('v', { ...options, validations: { confirmation: true } });
    expect(confirm(v)).toEqual(read({ v }).param('v', options));
    expect(thrownBy(() => confirm(other)).param).toBe('vConfirmation');
  });

  it.each([
    [{ in: ['1'] }, { in: ['2'] }],
    [
      { type: 'any', is: '1' },
      { type: 'any', is: 1 },
    ],
    [{ format: /1/ }, { format: /2/ }],
    [
      { type: 'integer', in: range(1, 2) },
      { type: 'integer', in: range(2, 3) },
    ],
    [
      { type: 'integer', in: range(0, 2) },
      { type: 'integer', in: [0, 2] },
    ],
    [{ in: new Set(['1']) }, { in: new Set(['2']) }],
    [{ validate: () => true }, { validate: () => false }],
  ])('does not take %p for %p', (passes, fails) => {
    expect(String(read({ v: '1' }).param('v', passes))).toBe('1');
    expect(() => read({ v: '1' }).param('v', fails)).toThrow(InvalidParamsError);
  });

  it('follows options that change between calls', () => {
    const list = ['a'];
    const param = (fallback) => read({}).param('v', { type: 'array', default: fallback });
    expect(param(list)).toEqual(['a']);
    list.push('b');
    expect([param(list), param(['a'])]).toEqual([['a', 'b'], ['a']]);
  });

  it("hands a user's rule the params of its own input", () => {
    defineRule('sameAsFirst', { check: (value, _, params: any) => value === params.first, message: 'differs' });
    for (const first of ['a', 'b']) {
      const input = read({ first, second: first });
      input.param('first');
      expect(input.param('second', { validations: { sameAsFirst: true } })).toBe(first);
    }
  });

  it('refuses an unknown option of its own', () => {
    expect(() => read({}, { colect: true })).toThrow('readParams: unknown option "colect". Did you mean "collect"?');
  });

  it('hands callbacks the params read so far, and its options', () => {
    const input = read({ from: '5', to: '3' }, { context: { step: 2 } });
    input.param('from', { type: 'integer' });
    expect(input.param('next', { type: 'integer', default: (p, _, { context }) => p.from + context.step })).toBe(7);
    expect(() => input.param('to', { type: 'integer', min: (p) => p.from })).toThrow('greater than or equal to 5');
  });

  it('runs async rules in paramAsync, and refuses to skip them in param', async () => {
    const input = readParams({ vm: 'a' });
    expect(() => input.param('vm', { lookup: String })).toThrow(DeclarationError);
    expect(() => input.param('vm', { lookup: String })).toThrow('paramAsync');
    expect(await input.paramAsync('vm', { lookup: async (name) => ({ name }) })).toEqual({ name: 'a' });
    await expect(input.paramAsync('vm', { lookup: () => null, notFound: 404 })).rejects.toMatchObject({ status: 404 });
  });

  it.each([
    ['atMostOneOf', { a: 1, b: '' }, { a: 1, b: 0 }, 'at_most_one_of'],
    ['anyOf', { b: false }, { a: ' ', b: null }, 'any_of'],
    ['exactlyOneOf', { a: 1 }, {}, 'exactly_one_of'],
    ['allOrNoneOf', {}, { b: 1 }, 'all_or_none_of'],
  ])('%s passes %j and refuses %j', (kind, good, bad, code) => {
    read(good)[kind]('a', 'b');
    expect(thrownBy(() => read(bad)[kind]('a', 'b'))).toMatchObject({ code, param: 'base' });
  });

  it('counts a param in a combination as it was read, but not its default', () => {
    const input = read({ wire: 'x', list: [] });
    input.param('a', { from: 'wire' });
    input.param('b', { default: 'x' });
    input.param('list', { type: 'array', optional: true });
    expect(() => input.exactlyOneOf('a', 'b', 'list')).not.toThrow();
  });
});

describe('readParams with collect', () => {
  it('gathers issues until assertValid', () => {
    const input = readParams({ page: 'x', q: 'a' }, { collect: true });
    expect([input.param('page', { type: 'integer' }), input.param('q'), input.param('sort')]).toEqual([
      undefined,
      'a',
      undefined,
    ]);
    input.anyOf('email', 'phone');
    expect([input.errors.page, input.errors.q, input.toObject()]).toEqual([['is not a number'], [], { q: 'a' }]);
    const expected = ['page:not_a_number', 'sort:missing', ':any_of'];
    expect(listed(thrownBy(() => input.assertValid()).errors)).toEqual(expected);
  });

  it('returns itself if there are none', () => {
    const input = readParams({}, { collect: true });
    expect(input.assertValid()).toBe(input);
  });

  it.each([
    ['text', {}, [':not_an_object']],
    [{}, { stopAtFirstError: true }, ['a:missing']],
  ])('reports %j under %j once', (sent, options, expected) => {
    const input = read(sent, { collect: true, ...options });
    input.param('a');
    input.param('b');
    expect(listed(input.errors)).toEqual(expected);
  });

  it('runs no rule after the first issue under stopAtFirstError', () => {
    const validate = jest.fn(() => true);
    const input = read({ b: 1 }, { collect: true, stopAtFirstError: true });
    input.param('a');
    expect([input.param('b', { validate }), validate.mock.calls, input.errors.b]).toEqual([undefined, [], []]);
  });

  it("drops a callback's exception once an earlier param has an issue", async () => {
    const input = read({}, { collect: true });
    input.param('name');
    expect(input.param('initial', { default: (p) => p.name[0] })).toBeUndefined();
    expect(await input.paramAsync('last', { default: (p) => p.name.at(-1) })).toBeUndefined();
    expect(() => input.param('typo', { optinal: true })).toThrow(DeclarationError);
    expect(thrownBy(() => input.assertValid()).issues).toHaveLength(1);
  });
});
