import 'reflect-metadata';
import { Exclude, Type } from 'class-transformer';
import { IsInt, IsString, ValidateNested } from 'class-validator';
import { Decimal, DeclarationError, defineType, Params, partialOf, toQuery, unionOf } from 'simple-params';
import { z } from 'zod';

const define = (fields: object, options?: object): any => (Params as any).define(fields, options);
const shown = (params: Params, options?: object): string => decodeURIComponent(toQuery(params, options));
const list = (of: unknown, more?: object) => ({ type: 'array', of, ...more });
const nested = (fields: object, more?: object) => ({ type: 'nested', fields, ...more });
const union = (...branches: unknown[]) => ({ type: 'union', branches });
const [optional, nullable, allowBlank] = [true, true, true];
const numberFormat = { group: '.', decimal: ',' };
const [Card, Bank] = [define({ pan: { type: 'integer' } }), define({ iban: {} })];
const point = defineType({
  name: 'queryPoint',
  coerce: (sent: any) => ({ x: Number(sent.x), y: Number(sent.y) }),
});

describe('toQuery', () => {
  const rows: [object, unknown, string, object?][] = [
    [{}, 'a&b=c+d %25', 'v=a&b=c+d+%25'],
    [{ from: ['w', 'x'] }, 'a', 'w=a'],
    [{ from: 'page[size]', type: 'integer' }, 5, 'page[size]=5'],
    [{ type: 'bigint' }, 2n ** 70n, 'v=1180591620717411303424'],
    [{ type: 'float' }, 1e21, 'v=1e+21'],
    [{ type: 'float', numberFormat }, 1.234, 'v=1,234'],
    [{ type: 'decimal', numberFormat, scale: 3 }, new Decimal('-1.5'), 'v=-1,500'],
    [{ type: 'decimal', numberFormat, as: 'text' }, '1,5', 'v=1,5'],
    [{ type: ['float', 'string'], numberFormat }, 1.5, 'v=1,5'],
    [{ type: 'boolean' }, false, 'v=false'],
    [{ type: 'boolean' }, true, 'v=oui', { trueWords: ['oui'], falseWords: ['non'] }],
    [{ type: 'enum', values: [1.5, true] }, 1.5, 'v=1.5', { numberFormat }],
    [{ type: 'date', timeZone: 'America/Lima' }, '1 Jun 2024', 'v=2024-06-01'],
    [{ type: 'datetime', epoch: 'seconds' }, 1.5, 'v=1970-01-01T00:00:01.500Z'],
    [{ type: 'time' }, '2 pm', 'v=14:00:00'],
    [{ optional }, undefined, ''],
    [{ nullable }, null, 'v='],
    [{ allowBlank }, ' ', 'v=+'],
    [{ allowBlank, nullable, default: null }, null, ''],
    [list('integer'), [1, 2], 'v=1&v=2'],
    [list('string'), ['a'], 'v=a'],
    [list('string'), [' a'], 'v[0]=+a'],
    [list('string'), ['[1]'], 'v[0]=[1]'],
    [list('string', { delimiter: '-' }), ['a-b'], 'v[0]=a-b'],
    [list('string'), ['a,b', 'c'], 'v=a,b&v=c'],
    [list('string', { default: ['a'] }), [], 'v=[]'],
    [list({ type: 'integer', nullable }), [null], 'v[0]='],
    [list({ allowBlank, nullable }), ['', null], 'v=["",null]'],
    [list(list('integer', { allowBlank })), [[1, 2], []], 'v[0]=1&v[0]=2&v[1]=[]'],
    [list(undefined), [1, 'a'], 'v=[1,"a"]'],
    [{ type: 'tuple', items: ['float', 'date'] }, [1.5, '2024-06-01'], 'v=1.5&v=2024-06-01'],
    [{ type: 'hash', of: 'integer' }, { a: 1, 7: 2 }, 'v[7]=2&v[a]=1'],
    [{ type: 'hash', of: 'integer' }, { 'a]': 1, '': 2 }, 'v={"a]":1,"":2}'],
    [{ type: 'hash', of: 'decimal' }, { '': '1,5' }, 'v={"":"1,5"}', { numberFormat }],
    [{ type: 'hash', optional }, {}, 'v={}'],
    [{ type: 'any' }, { a: ['b'] }, 'v[a][0]=b'],
    [{ type: point }, { x: 1, y: 2 }, 'v[x]=1&v[y]=2'],
    [{ type: z.coerce.date() }, '2024-06-01', 'v=2024-06-01T00:00:00.000Z'],
    [{ type: z.string().transform((text) => text.length) }, 'abc', 'v=abc'],
    [nested({ zipCode: {} }), { zip_code: '1' }, 'v[zip_code]=1', { keys: 'snake_case' }],
    [nested({ a: { optional } }, { optional }), {}, 'v={}'],
    [list(nested({ a: {} })), [{ a: '1' }, { a: '2' }], 'v[0][a]=1&v[1][a]=2'],
    [
      list(nested({ id: {}, a: {} }), { allowDestroy: true }),
      [{ id: 1, _destroy: 1 }],
      'v[0][id]=1&v[0][_destroy]=true',
    ],
    [{ type: 'nested', by: 'kind', classes: { 1: () => Card } }, { kind: '1', pan: 4 }, 'v[kind]=1&v[pan]=4'],
    [{ type: 'nested', by: 'kind', classes: { 1: () => Card } }, { kind: 1, pan: 4 }, 'v={"kind":1,"pan":4}'],
    [union('string', list('string')), 'a,b', 'v=a,b'],
    [union('string', list('string')), ['a'], 'v[0]=a'],
    [union('boolean', 'integer'), 7, 'v=7'],
    [{ type: 'float', formatter: (_, value) => value.toFixed(2) }, 10, 'v=10.00'],
    [{ type: 'integer', formatter: (_, value) => value * 100 }, '3', 'v=3'],
    [list('integer', { formatter: (_, value) => value.length }), [4, 5], 'v=4&v=5'],
    [{}, '', 'v=', { strict: true }],
    [list('string'), ['a,b'], 'v=a,b', { strict: true }],
    [list({ nullable }), [null, ''], 'v=[null,""]', { strict: true }],
  ];
  it.each(rows.map(([field, sent, query, options]) => ({ field, sent, query, options })))(
    'writes $sent in $field as $query',
    ({ field, sent, query, options }) => {
      const X = define({ v: field }, options);
      const params = X.parse({ [X.describe().fields.v.wireNames[0]]: sent });
      expect(shown(params)).toBe(query);
      expect(X.fromQuery(toQuery(params)).assertValid().toObject()).toEqual(params.toObject());
    },
  );

  it('escapes all that a URL would change, so that one which is parsed and written again means the same', () => {
    const X = define({ q: {}, tags: list('string'), home: nested({ city: {} }) });
    const params = X.parse({ q: '#1 ?é🐕', tags: ['Paris, TX'], home: { city: '"<>' } });
    const url = new URL(`http://localhost/?${toQuery(params)}`);
    expect([url.search.slice(1), String(url.searchParams)]).toEqual([toQuery(params), toQuery(params)]);
    expect(X.parse(url.searchParams)).toEqual(params);
  });

  it.each([
    ['a file', { type: 'file' }, new File(['a'], 'a.txt'), 'cannot carry a file'],
    ['a file further in', list(nested({ a: { type: 'file' } })), [{ a: new File(['a'], 'a') }], 'cannot carry a file'],
    ['an instance', { type: URL }, new URL('http://localhost/'), 'Leave it out'],
    ['a number with no type', { type: 'any' }, 5, 'Declare its type'],
    ['a date with no type', { type: 'hash' }, { a: new Date(0) }, 'Declare its type'],
    ['a number that is not coerced', { type: 'integer', coerce: false }, 5, 'only text'],
    ['a number that would be read as text', union('string', 'integer'), 5, 'only text'],
    ['a null that would be read as a blank', { nullable, allowBlank }, null, 'only text'],
    ['half a character', {}, '\ud800', 'only text'],
    ['a number that a schema does not coerce', { type: z.number() }, 5, 'only text'],
  ])('throws for %s, and names the field', (_, field, sent, cause) => {
    const params = define({ q: {}, odd: field }).parse({ q: 'a', odd: sent });
    expect(() => toQuery(params)).toThrow(TypeError);
    expect(() => toQuery(params)).toThrow(new RegExp(`^Params\\.odd: .*${cause}`));
    expect(toQuery(params, { with: { odd: undefined } })).toBe('q=a');
  });

  it('names the field that is past a limit', () => {
    const params = define({ q: {}, ids: list('integer') }, { limits: { items: 3 } }).parse({ q: 'a', ids: [1] });
    params.ids.push(2, 3, 4);
    expect(() => toQuery(params)).toThrow('Params.ids: ');
  });

  it('writes the keys behind lookups, and runs no lookup', async () => {
    const lookup = jest.fn(async (id: number) => ({ id }));
    const X = define({ user: { type: 'integer', lookup }, others: list({ type: 'integer', lookup }) });
    const params = await X.parseAsync({ user: 1, others: [2, 3] });
    expect(toQuery(params)).toBe('user=1&others=2&others=3');
    expect(toQuery(params, { with: { user: 9 } })).toBe('user=9&others=2&others=3');
    expect(lookup).toHaveBeenCalledTimes(3);
  });

  it('writes what an async schema has read', async () => {
    const X = define({ name: { type: z.string().refine(async () => true) } });
    expect(toQuery(await X.parseAsync({ name: 'a' }))).toBe('name=a');
  });

  it('writes the tag of a unionOf, and kept keys', () => {
    const Pay = unionOf({ by: 'kind', classes: { card: () => Card, bank: () => Bank } });
    expect(toQuery(Pay.parse({ kind: 'bank', iban: 'DE' }) as Params)).toBe('kind=bank&iban=DE');
    expect(toQuery(Card.parse({ pan: 1, utm: 'x' }, { undefinedParams: 'keep' }))).toBe('pan=1&utm=x');
  });

  it('throws if a unionOf with no tag would take the query for another of its classes', () => {
    const Named = define({ pan: {} });
    const Either: any = unionOf([() => Card, () => Named]);
    expect(toQuery(Either.parse({ pan: 'a' }))).toBe('pan=a');
    expect(() => toQuery(Either.parse({ pan: 4 }))).toThrow('Give the union a tag');
  });

  it('writes a PATCH, values that were set by hand, and what could be read of invalid params', () => {
    const X = define({ bio: { optional }, page: { type: 'integer', default: 1 } });
    expect(toQuery((partialOf(X) as any).parse({ bio: null }))).toBe('bio=');
    expect(toQuery(Object.assign(X.parse({}), { page: 4 }))).toBe('page=4');
    expect(toQuery(X.fromQuery('bio=a&page=x'))).toBe('bio=a');
  });

  it('writes a migrated DTO, without what is excluded from output', () => {
    class Range {
      @Type(() => Number) @IsInt() from!: number;
    }
    class Dto extends Params {
      @Type(() => Number) @IsInt() page = 1;
      @Exclude({ toPlainOnly: true }) @IsString() secret!: string;
      @ValidateNested() @Type(() => Range) range!: Range;
    }
    const dto = Dto.parse({ secret: 's', range: { from: 2 } });
    expect([shown(dto), shown(dto, { omitDefaults: true })]).toEqual(['page=1&range[from]=2', 'range[from]=2']);
  });

  it.each([
    [() => toQuery({} as Params), 'toQuery takes a params object'],
    [() => toQuery(new Card(), { omitDefault: true } as object), 'Did you mean "omitDefaults"?'],
    [() => toQuery(new Card(), { with: { pam: 1 } }), 'unknown field "pam". Did you mean "pan"?'],
  ])('refuses a mistake in the call: %#', (call, message) => {
    expect(call).toThrow(DeclarationError);
    expect(call).toThrow(message);
  });
});

describe('omitDefaults', () => {
  const X = define({
    page: { type: 'integer', default: '1' },
    tags: list('string', { default: ['a'] }),
    today: { type: 'date', default: () => '2024-06-01' },
    view: nested({ size: { type: 'integer', default: 20 }, q: { optional } }),
    sort: nested({ by: {}, up: { type: 'boolean', optional } }, { default: { by: 'age', up: true } }),
  });
  it.each([
    [{}, 'today=2024-06-01'],
    [{ page: 1, tags: ['a'], view: { size: 20 } }, 'today=2024-06-01'],
    [{ page: 2, tags: [] }, 'page=2&tags=[]&today=2024-06-01'],
    [{ view: { q: 'x' } }, 'today=2024-06-01&view[q]=x'],
    [{ sort: { by: 'age' } }, 'today=2024-06-01&sort[by]=age'],
  ])('writes %j as %s', (input, query) => {
    expect(shown(X.parse(input), { omitDefaults: true })).toBe(query);
  });

  it.each([
    ['atMostOneOf', { after: 'x' }, false, 'after=x'],
    ['anyOf', { page: 1 }, true, 'page=1'],
  ])('does not change what %s counts', (kind, input, omitDefaults, query) => {
    const combinations = [{ [kind]: ['page', 'after'] }];
    const Paged = define({ page: { type: 'integer', default: 1 }, after: { optional } }, { combinations });
    expect(toQuery(Paged.parse(input), { omitDefaults })).toBe(query);
  });
});

describe('with', () => {
  const Search = Params.define(
    {
      q: { transform: 'trim', optional },
      pageNo: { type: 'integer', default: 1 },
      filter: { type: 'nested', fields: { sinceDay: { type: 'date' } }, optional },
    },
    { keys: 'snake_case' },
  );
  const search = Search.parse({ q: 'tea', page_no: 2, filter: { since_day: '2024-06-01' } });

  it.each([
    [{ pageNo: 3, filter: undefined }, 'q=tea&page_no=3'],
    [{ pageNo: 1, filter: undefined }, 'q=tea'],
    [{ q: ' mate ', pageNo: undefined, filter: undefined }, 'q=mate'],
    [{ q: '', filter: { sinceDay: new Date(0) } }, 'page_no=2&filter[since_day]=1970-01-01'],
    [{ q: undefined, filter: search.filter }, 'page_no=2&filter[since_day]=2024-06-01'],
  ])('%j gives %s, and leaves the params alone', (replacements, query) => {
    const before = JSON.stringify([search, search.formValues()]);
    expect(decodeURIComponent(toQuery(search, { omitDefaults: true, with: replacements }))).toBe(query);
    expect(JSON.stringify([search, search.formValues()])).toBe(before);
  });

  it('refuses a value that the field cannot read, and so does the compiler', () => {
    // @ts-expect-error: a page is a number.
    expect(() => toQuery(search, { with: { pageNo: 'x' } })).toThrow(/pageNo: .*not_a_number/);
    // @ts-expect-error: a day is a date.
    expect(() => toQuery(search, { with: { filter: { sinceDay: 5 } } })).toThrow(/filter.*: .*not_a_date/);
  });
});
