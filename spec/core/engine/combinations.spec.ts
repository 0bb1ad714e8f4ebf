import { define, issues, nested } from './outcome';

const optional = { optional: true };
const combined = (kind, a = {}) =>
  define({ a: { ...optional, ...a }, b: optional, c: optional }, { combinations: [{ [kind]: ['a', 'b', 'c'] }] });

describe('a combination', () => {
  it.each([
    ['atMostOneOf', 'at_most_one_of', [0, 1]],
    ['anyOf', 'any_of', [1, 2, 3]],
    ['exactlyOneOf', 'exactly_one_of', [1]],
    ['allOrNoneOf', 'all_or_none_of', [0, 3]],
  ])('%s is %s unless the count is in %j', (kind, code, counts) => {
    [{}, { b: 1 }, { a: 1, c: 1 }, { a: 1, b: 1, c: 1 }].forEach((input, count) => {
      expect(issues(new (combined(kind))(input))).toEqual(counts.includes(count) ? [] : [`:${code}`]);
    });
  });

  it.each([
    [{ type: 'boolean' }, false, true],
    [{ type: 'integer' }, 0, true],
    [{ type: 'integer' }, 'unreadable', true],
    [{ default: 'x' }, 'x', true],
    [{}, ' ', false],
    [{ nullable: true }, null, false],
    [{ default: 'x' }, undefined, false],
    [{ default: 'x' }, '', false],
    [{ default: () => 'x' }, undefined, false],
    [{ type: 'array' }, [], false],
    [{ type: 'hash' }, {}, false],
    [nested({ n: {} }), { n: '' }, false],
    [nested({ n: optional }, { optional: false }), undefined, false],
  ])('over %p, sent %j, counts it: %p', (options, a, counts) => {
    expect(issues(new (combined('anyOf', options))({ a })).includes(':any_of')).toBe(!counts);
  });

  it('follows assignment', () => {
    const params = new (combined('exactlyOneOf'))({ a: 1, b: 1 });
    params.b = undefined;
    expect(issues(params)).toEqual([]);
    expect(issues(params.assign({ a: '' }))).toEqual([':exactly_one_of']);
    params.c = 'x';
    expect(issues(params)).toEqual([]);
  });

  it('names wire names, on the base of its own object', () => {
    const Inner = define({ aB: optional, cD: optional }, { combinations: [{ anyOf: ['aB', 'cD'] }] });
    const params = new (define({ in: nested(Inner) }, { keys: 'snake_case' }))({});
    params.valid();
    expect(params.errors.asJSON()).toEqual({ in: { base: ['At least one of a_b, c_d must be given'] } });
    expect(params.errors.toIssues()[0]).toMatchObject({ path: ['in'], options: { params: 'a_b, c_d' } });
  });
});
