import { Params } from 'simple-params';

/** The JSON form of `v`, or the codes of its issues. It is the same once the class is hot. */
function read(field: object, sent: string | object, options: object = {}) {
  const Class: any = Params.define({ v: field }, { undefinedParams: 'report', ...options });
  const results = Array.from({ length: 300 }, () => {
    const params = typeof sent === 'string' ? Class.fromQuery(sent) : new Class(sent);
    return params.valid()
      ? params.toJSON().v
      : params.errors
          .toIssues()
          .map(({ code }) => code)
          .join(' ');
  });
  expect(results.at(-1)).toEqual(results[0]);
  return results[0];
}

const listOf = (of, options = {}) => ({ type: 'array', of, ...options });
const words = listOf('string');
const optional = (type, options = {}) => ({ type, optional: true, ...options });

describe('rows', () => {
  const fields = {
    id: optional('integer'),
    on: optional('boolean'),
    n: optional('integer'),
    at: optional('nested', { fields: { on: optional('boolean', { trueWords: ['ja'] }) } }),
  };
  const rows = listOf({ type: 'nested', fields });

  it.each([
    ['v[new_1][id]=1&v[0][id]=2&v[new_1][n]=3', [{ id: 1, n: 3 }, { id: 2 }]],
    ['v[b].id=1&v[a].id=2', [{ id: 1 }, { id: 2 }]],
    ['v[at][on]=ja', [{ at: { on: true } }]],
    ['v[typo]=1', 'unknown'],
    ['v[0][id]=1&v[typo]=1', 'not_an_object'],
    [{ v: { 0: { id: 1 }, new_1: { id: 2 } } }, [{ id: 1 }, { id: 2 }]],
    [{ v: { typo: { id: 2 } } }, 'unknown'],
    [
      'v[][id]=1&v[][on]=0&v[][on]=1&v[][id]=2&v[][on]=0',
      [
        { id: 1, on: true },
        { id: 2, on: false },
      ],
    ],
    ['v[][id]=1&v[][at][on]=no&v[][at][on]=ja', [{ id: 1, at: { on: true } }]],
    ['v[][on]=0&v[][on]=1', [{ on: false }, { on: true }]],
    ['v[][id]=1&v[][on]=1&v[][on]=0', [{ id: 1, on: true }, { on: false }]],
    ['v[][id]=1&v[][on]=0&v[][on]=1&v[][on]=1', [{ id: 1, on: true }, { on: true }]],
    ['v[][id]=1&v[][on]=0&v[][n]=5&v[][on]=1', [{ id: 1, on: false, n: 5 }, { on: true }]],
    ['v[][id]=1&v[][n]=0&v[][n]=1', [{ id: 1, n: 0 }, { n: 1 }]],
  ])('reads %j as %j', (sent, expected) => expect(read(rows, sent)).toEqual(expected));
});

describe('escaped delimiters', () => {
  it.each([
    [words, 'v=Lee%2C+Ann,Kim%2c+B%C3%B6,', ['Lee, Ann', 'Kim, Bö']],
    [words, 'v=a%2Cb', ['a', 'b']],
    [words, 'v=a%2Bb,c%26', ['a+b', 'c&']],
    [words, 'v=["a%2Cb","c"]', ['a,b', 'c']],
    [words, 'v=a%2Cb,c&v=d', ['a,b,c', 'd']],
    [{}, 'v=a%2Cb,c', 'a,b,c'],
    [listOf('string', { delimiter: '|' }), 'v=a%7Cb|c,d', ['a|b', 'c,d']],
    [listOf('string', { delimiter: ' ' }), 'v=a%20b+c', ['a', 'b', 'c']],
    [{ type: 'tuple', items: ['string', 'integer'] }, 'v=a%2Cb,1', ['a,b', 1]],
    [{ type: 'hash' }, 'v=a:1%2C2,b:3', { a: '1,2', b: '3' }],
    [{ type: 'hash', of: words }, 'v[a]=x%2Cy,z&v[b]=x,y%2Cz', { a: ['x,y', 'z'], b: ['x', 'y,z'] }],
    [{ type: 'nested', fields: { a: words } }, 'v[a]=x%2Cy,z', { a: ['x,y', 'z'] }],
    [listOf('decimal'), 'v=$1%2C250.5,3', ['1250.5', '3']],
  ])('lets %j read %s as %j', (field, sent, expected) => expect(read(field, sent)).toEqual(expected));

  it('splits under strict only at a declared delimiter', () => {
    expect(read(words, 'v=a%2Cb,c', { strict: true })).toEqual(['a,b,c']);
    expect(read({ ...words, delimiter: ',' }, 'v=a%2Cb,c', { strict: true })).toEqual(['a,b', 'c']);
  });

  it('counts the pieces against the limit', () => {
    expect(read(words, 'v=a%2Cb,c,d,e', { limits: { items: 2 } })).toBe('too_many');
  });
});

describe('text for a list', () => {
  const german = { numberFormat: { group: '.', decimal: ',' } };

  it.each([
    [listOf('decimal'), '$1,250.50', ['1250.5']],
    [listOf('decimal'), '1,250.50 $', ['1250.5']],
    [listOf('decimal'), '$1,250.00,$2,000.00', 'ambiguous_number'],
    [listOf('decimal'), '$1,$2.50,3, 4', ['1', '2.5', '3', '4']],
    [listOf('decimal'), '100,200.5', ['100', '200.5']],
    [listOf('decimal'), '1,000.50', 'ambiguous_number'],
    [listOf({ type: 'decimal', currency: '€' }), '1,50 €', 'ambiguous_number'],
    [listOf({ type: 'float', ...german }), '1,5', 'ambiguous_number'],
    [listOf({ type: 'float', ...german }), '1, 5', [1, 5]],
    [listOf({ type: 'float', ...german }, { delimiter: ';' }), '1,5;2', [1.5, 2]],
    [listOf({ type: 'float', numberFormat: { group: ',', decimal: '.' } }), '1,250', 'ambiguous_number'],
    [listOf({ type: 'integer', ...german }), '1,5,000', [1, 5, 0]],
    [words, "['a', 'b']", 'not_an_array'],
    [words, "('a',)", 'not_an_array'],
    [words, '[“a”, “b”]', 'not_an_array'],
    [words, "['90s] hits, b", ["['90s] hits", 'b']],
  ])('lets %j read %j as %j', (field, v, expected) => expect(read(field, { v })).toEqual(expected));

  it.each([
    ['v[]', []],
    ['v[]&v[]=a', 'blank'],
    ['v[]=', 'blank'],
  ])('reads %s as %j', (sent, expected) => expect(read({ ...words, optional: true }, sent)).toEqual(expected));
});

describe('long numbers', () => {
  const LONG = '1234567890123456789';

  it.each([
    [{}, LONG, LONG],
    [{ type: 'float' }, LONG, 1234567890123456800],
    [{ type: 'any' }, `[${LONG}]`, [1234567890123456800]],
    [listOf('bigint', { compact: true }), `[null,${LONG}]`, [LONG]],
    [listOf('string'), LONG, [LONG]],
    [listOf('string'), `{"0":${LONG}}`, [LONG]],
    [{ type: 'hash', of: 'decimal' }, `{"a":0.${LONG}}`, { a: `0.${LONG}` }],
    [listOf({ type: 'nested', fields: { a: {} } }), `[{"a":${LONG}}]`, [{ a: LONG }]],
    [{ type: 'union', branches: ['integer', 'string'] }, LONG, LONG],
  ])('reach %j from %s', (field: object, json, expected) => {
    const Class: any = Params.define({ v: field });
    for (let turn = 0; turn < 300; turn++) expect(Class.fromJSON(`{"v":${json}}`).toJSON().v).toEqual(expected);
  });

  it('come from JSON text in a query', () => expect(read(words, `v=[${LONG}]`)).toEqual([LONG]));
  it('may be defaults', () =>
    expect(read({ type: 'decimal', default: 1e20, max: 1e21 }, {})).toBe('100000000000000000000'));
});

describe('options for text', () => {
  const blankWords = ['null', 'undefined'];
  const clean = { controlCharacters: false };

  it.each([
    [{ type: 'integer', default: 1, blankWords }, 'undefined', 1],
    [{ nullable: true, blankWords }, ' null ', null],
    [{ blankWords }, 'Null', 'Null'],
    [listOf({ type: 'integer', blankWords }, { compact: true }), '1,null', [1]],
    [clean, 'a\r\n\t😀', 'a\r\n\t😀'],
    [clean, 'a\0', 'invalid_characters'],
    [{ type: 'any', ...clean }, [{ '\ud800': 1 }], 'invalid_characters'],
    [{ type: 'hash', ...clean }, { 'a\0': 1 }, 'invalid_characters'],
    [{ type: 'hash', ...clean }, { a: ['\x1b'] }, 'invalid_characters'],
    [{ ...words, ...clean }, ['\0'], 'invalid_characters'],
    [{ transform: 'newlines', maxLength: 5 }, 'a\r\nb\rc', 'a\nb\nc'],
    [{ transform: 'squish' }, '\u200b a  b\u200e', 'a b'],
  ])('let %j read %j as %j', (field, v, expected) => expect(read(field, { v })).toEqual(expected));

  it.each([
    [{ blankWords }, 'null', 'blank'],
    [clean, '\0', 'invalid_characters'],
  ])('reach nested fields from the class: %j', (options, a, code) => {
    expect(read({ type: 'nested', fields: { a: {} } }, { v: { a } }, options)).toBe(code);
  });
});

describe('escaped delimiters in a union', () => {
  const union = (...branches) => ({ type: 'union', branches });

  it.each([
    [union('boolean', words), 'v=a%2Cb,c', ['a,b', 'c']],
    [union('boolean', union('integer', words)), 'v=a%2Cb,c', ['a,b', 'c']],
    [union(words, 'string'), 'v=a%2Cb,c', 'a,b,c'],
    [union('integer', { type: 'hash', of: 'string' }), 'v=k:a%2Cb,c:d', { k: 'a,b', c: 'd' }],
    [{ type: 'hash', of: union('integer', words) }, 'v[k]=a%2Cb,c', { k: ['a,b', 'c'] }],
  ])('%j reads %s as %j', (field, sent, expected) => expect(read(field, sent)).toEqual(expected));
});

describe('an object for a list whose items are never objects', () => {
  it.each([[['integer', 'string']], [{ type: 'union', branches: ['integer', 'string'] }]])('is no item of %j', (of) => {
    expect(read(listOf(of), { v: {} })).toBe('not_an_array');
    expect(read(listOf(of), 'v={"a":1}')).toEqual(['{"a":1}']);
  });
});

describe('controlCharacters on a field that nests', () => {
  const row = { type: 'nested', fields: { a: {} } };

  it.each([
    [{ ...row, controlCharacters: false }, { a: '\0' }, undefined, 'invalid_characters'],
    [listOf(row, { controlCharacters: false }), [{ a: '\0' }], undefined, 'invalid_characters'],
    [{ ...row, controlCharacters: true }, { a: '\0' }, false, { a: '\0' }],
    [row, { a: '\0' }, undefined, { a: '\0' }],
  ])('reaches the fields inside %j', (field, v, controlCharacters, expected) => {
    expect(read(field, { v }, { controlCharacters })).toEqual(expected);
  });
});
