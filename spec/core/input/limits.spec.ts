import { classOf, expectOf, ORDERED, outcome, UNPARSED } from './carriers';

const optional = true;
const fields = {
  s: { optional },
  ids: { type: 'array', of: 'integer', optional },
  rows: { type: 'array', of: { type: 'nested', fields: { n: { type: 'integer' } } }, optional },
  h: { type: 'hash', optional },
  v: { type: 'any', optional },
  next: { type: 'nested', class: () => X, optional },
};
const X = classOf(fields);
const pairs = (count: number, pair: (at: number) => string) =>
  Array.from({ length: count }, (_, at) => pair(at)).join('&');

describe('the number of pairs', () => {
  it.each([
    ['ids', () => 'ids=1'],
    ['ids', () => 'ids[]=1'],
    ['ids', (at) => `ids[${100_000 - at}]=1`],
    ['rows', () => 'rows[][n]=1'],
    ['rows', (at) => `rows[${at}][n]=1`],
    ['h', (at) => `h[k${at}]=1`],
  ])('may be 100,000 for %s, and no more (%#)', (field, pair) => {
    const most = X.fromQuery(pairs(100_000, pair));
    expect([most.valid(), Object.keys(most[field]).length]).toEqual([true, 100_000]);
    expect(outcome(X.fromQuery(pairs(100_001, pair)))).toEqual([':too_many']);
  });

  const Few = classOf(fields, { limits: { items: 3 } });
  it.each([
    ['s=1&s=1&s=1&s=1', ORDERED],
    ['ids[]=1&ids[]=1&ids[]=1&ids[]=1', UNPARSED],
    ['a&b&c&d', UNPARSED],
    ['ids=1,2,3,4', UNPARSED],
    ['ids=1,2&h=a:1,b:2', UNPARSED],
    ['v[a][b][c][d]=1', UNPARSED],
  ])('counts %s against a limit of 3', (query, by) => expectOf(Few, query, by, [':too_many']));
});

describe('a key of a megabyte', () => {
  const megabyte = (piece: string) => piece.repeat(2 ** 20 / piece.length);
  it.each([
    ['v', '[a]', [':too_deep']],
    ['v', '[]', [':too_deep']],
    ['v', '[0]', [':too_deep']],
    ['v', '.a', [':too_deep']],
    ['h', '[a]', [':too_deep']],
    ['s', '[]', [':too_deep']],
    ['ids', '[]', [':too_deep']],
    ['next', '[next]', [':too_deep']],
    ['next', '.next', [':too_deep']],
    ['ids', '[', ['ids:not_an_array']],
    ['s', '[', ['s:not_a_string']],
    ['', '[', [`${'['.repeat(100)}:unknown`]],
    ['', ']', [`${']'.repeat(100)}:unknown`]],
    ['', '.', [`${'.'.repeat(100)}:unknown`]],
  ])('of "%s" and many "%s" is one issue', (start, piece, issues) => {
    const key = start + megabyte(piece);
    expect(outcome(X.fromQuery(`${key}=1`))).toEqual(issues);
    expect(outcome(new X({ [key]: '1' }))).toEqual(issues);
  });

  it('may be an index, which only gives the order', () => {
    expect(X.fromQuery(`ids[${megabyte('9')}]=3&ids[4294967295]=2&ids[0]=1`).ids).toEqual([1, 2, 3]);
  });
});

it.each(['v', 'h', 'next'])('the depth of %s is counted as it is in JSON', (field) => {
  const verdicts = [64, 65].map((depth) => {
    let json: unknown = { s: '1' };
    for (let level = 1; level < depth; level++) json = { next: json };
    const expected = outcome(new X({ [field]: json }));
    expect(outcome(X.fromQuery(`${field}${'[next]'.repeat(depth - 1)}[s]=1`))).toEqual(expected);
    return Array.isArray(expected) ? expected : 'valid';
  });
  expect(verdicts).toEqual(['valid', [':too_deep']]);
});

describe('prototypes', () => {
  it.each([
    ['__proto__[x]=1', ['__proto__[x]:unknown']],
    ['constructor.prototype.x=1', ['constructor.prototype.x:unknown']],
    ['next[__proto__][x]=1', ['next.__proto__[x]:unknown']],
    ['h[__proto__][x]=1', ['h.__proto__:unknown']],
    ['v[a].__proto__.x=1', ['v.a.__proto__:unknown']],
    ['ids[length]=9', ['ids:not_an_array']],
    ['h[constructor][prototype][x]=1', { h: { constructor: { prototype: { x: '1' } } } }],
  ])('are not reached by %s', async (query, expected) => {
    await expectOf(X, query, UNPARSED, expected);
    const kept = X.fromQuery(`${query}&__proto__=1&__proto__=2`, { undefinedParams: 'keep' });
    kept.formValues();
    expect(Object.getPrototypeOf(kept)).toBe(X.prototype);
    expect([kept.x, ({} as any).x, ([] as any).x]).toEqual([undefined, undefined, undefined]);
  });
});
