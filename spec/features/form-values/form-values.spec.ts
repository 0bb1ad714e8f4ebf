import { Decimal, DeclarationError, unionOf } from 'simple-params';
import { z } from 'zod';
import { Sources } from '../../../src/core/input/sources';
import { ALL, classOf, expectOf, ORDERED, outcome, UNPARSED, type Carrier } from '../../core/input/carriers';

const optional = true;
const [Card, Bank] = [classOf({ pan: { type: 'integer' } }), classOf({ iban: {} })];
const dog = {
  type: 'nested',
  fields: { name: {}, age: { type: 'integer', optional }, pic: { type: 'file', optional } },
};
const X = classOf({
  name: { transform: 'squish', default: 'nobody' },
  qty: { type: 'integer', optional },
  zipCode: { from: ['zip', 'postcode'], optional },
  on: { type: 'boolean', default: false },
  born: { type: 'date', optional },
  ids: { type: 'array', of: 'integer', optional },
  days: { type: 'array', of: 'date', optional },
  grid: { type: 'array', of: { type: 'array', of: 'integer' }, optional },
  h: { type: 'hash', of: 'integer', optional },
  v: { type: 'any', optional },
  owner: { ...dog, optional },
  dogs: { type: 'array', of: dog, compact: true, allowDestroy: true, optional },
  pay: { type: 'nested', by: 'kind', classes: { card: () => Card, bank: () => Bank }, optional },
  photo: { type: 'file', optional },
  photos: { type: 'array', of: 'file', optional },
});

describe('formValues', () => {
  const rows: [string, object, Carrier[]?][] = [
    ['', {}],
    ['name=+a++<b>+&qty=9x', { name: ' a  <b> ', qty: '9x' }],
    ['qty=08&name=', { qty: '08', name: '' }],
    ['name=a&name=b', { name: 'a' }],
    ['name[x]=a&other=b&owner[other]=c', {}],
    ['postcode=1', { zip: '1' }],
    ['on=on', { on: 'on' }],
    ['on=0', { on: '0' }],
    ['on=0&on=1', { on: '1' }],
    ['on=true&on=false', { on: 'true' }],
    ['on&name', { on: 'true', name: '' }, ['fromQuery']],
    ['born=30+Feb', { born: '30 Feb' }],
    ['born(1i)=1980&born(2i)=', { 'born[year]': '1980', 'born[month]': '' }],
    ['born.year=1980', { 'born[year]': '1980' }],
    ['ids=12', { ids: ['12'] }],
    ['ids=1&ids=x', { ids: ['1', 'x'] }],
    ['ids[]=1&ids[]=', { ids: ['1', ''] }],
    ['ids[9]=x&ids[3]=1', { ids: ['1', 'x'] }],
    ['ids[0][x]=1&ids[1]=2', { ids: ['', '2'] }],
    ['ids=1,+x', { ids: ['1, x'] }],
    ['days[4][year]=1980', { days: [''], 'days[0][year]': '1980' }],
    ['grid[5][]=1&grid[5][]=x', { 'grid[0]': ['1', 'x'] }],
    ['h[a]=x&h.b=2', { 'h[a]': 'x', 'h[b]': '2' }, UNPARSED],
    ['h=a:1', { h: 'a:1' }],
    ['v[a][]=1&v[b][0][c]=2', { 'v[a]': ['1'], 'v[b][0][c]': '2' }],
    ['owner.name=A', { 'owner[name]': 'A' }],
    ['owner[name]=', { 'owner[name]': '' }],
    ['owner={"name":', { owner: '{"name":' }],
    ['dogs[7][name]=A&dogs[7][age]=9x', { 'dogs[0][name]': 'A', 'dogs[0][age]': '9x' }],
    ['dogs[][name]=A&dogs[][name]=B', { 'dogs[0][name]': 'A', 'dogs[1][name]': 'B' }, UNPARSED],
    ['dogs[0][name]=A&dogs[0][_destroy]=0&dogs[0][_destroy]=1', { 'dogs[0][name]': 'A', 'dogs[0][_destroy]': '1' }],
    ['pay[kind]=card&pay[pan]=4&pay[iban]=D', { 'pay[kind]': 'card', 'pay[pan]': '4', 'pay[iban]': 'D' }],
    ['pay[kind]=&pay[pan]=4', { 'pay[kind]': '', 'pay[pan]': '4' }],
    ['photo=a.png&photos[]=b.png&owner[pic]=c.png', {}],
    ['ids=1&ids[]=2', {}, ORDERED],
  ];
  it.each(rows.map(([query, values, by = ALL]) => ({ query, values, by })))('of $query is $values', (row) =>
    expectOf(X, row.query, row.by, row.values, (params) => params.formValues()),
  );

  it('numbers rows as the errors do, after empty ones are dropped', () => {
    const params = X.fromQuery('dogs[2][name]=&dogs[5][name]=A&dogs[8][name]=B&dogs[8][age]=x');
    expect(outcome(params)).toEqual(['dogs.1.age:not_a_number']);
    expect(params.formValues()).toEqual({ 'dogs[0][name]': 'A', 'dogs[1][name]': 'B', 'dogs[1][age]': 'x' });
  });

  it('gives the scalars of JSON as text, and nothing for null', () => {
    const params = new X({ qty: 1.5, on: false, name: null, ids: [1, null], grid: null, dogs: [{ name: 'A' }] });
    expect(params.formValues()).toEqual({ qty: '1.5', on: 'false', ids: ['1', ''], 'dogs[0][name]': 'A' });
  });

  it('gives nothing of a file, wherever it was sent', () => {
    const upload = { originalname: 'a.png', mimetype: 'image/png', buffer: Buffer.from('a') };
    for (const file of [new File(['a'], 'a.png'), upload]) {
      expect(
        new X({ photo: file, photos: [file], name: file, v: { file }, owner: { pic: file } }).formValues(),
      ).toEqual({});
    }
  });

  it('follows assign, and changes neither the instance nor the input', () => {
    const input = { name: 'A', ids: ['x'] };
    const params = new X(input);
    params.assign({ name: 'B' });
    params.formValues().ids.push('y');
    expect(outcome(params)).toEqual(['ids.0:not_a_number']);
    expect([params.formValues(), input]).toEqual([
      { name: 'B', ids: ['x'] },
      { name: 'A', ids: ['x'] },
    ]);
  });

  it('takes each field from the first part of a request that has it', () => {
    const parts = [{ qty: '1' }, undefined, new URLSearchParams('qty=2&name=A')];
    const sources = new Sources(
      parts.map((input) => ({ input, drops: 'always' })),
      {},
    );
    expect(new X(sources).formValues()).toEqual({ qty: '1', name: 'A' });
  });

  it('of a nested object has names that start at that object', () => {
    expect(X.fromQuery('dogs[3][name]=A').dogs[0].formValues()).toEqual({ name: 'A' });
  });

  it.each([
    ['no object', () => new X([1])],
    ['malformed', () => X.fromJSON('{')],
    ['past a limit', () => X.fromQuery(`name=A&v${'[a]'.repeat(99)}=1`)],
    ['under a name of over 1,000 characters', () => new X({ v: { ['k'.repeat(1000)]: { a: '1' } } })],
  ])('is empty for input that is %s', (_, make) => {
    expect(make().formValues()).toEqual({});
  });
});

describe('formValues({ except })', () => {
  it.each([
    [['name', 'zipCode'], 'name=A&zip=1&qty=2&owner[name]=B', { qty: '2', 'owner[name]': 'B' }],
    [['owner'], 'owner[name]=A&qty=2', { qty: '2' }],
    [['owner.name'], 'owner[name]=A&owner[age]=1&dogs[0][name]=B', { 'owner[age]': '1', 'dogs[0][name]': 'B' }],
    [['dogs.name'], 'dogs[0][name]=A&dogs[1][name]=B&dogs[1][age]=2', { 'dogs[1][age]': '2' }],
    [['pay.pan'], 'pay[kind]=bank&pay[pan]=4', { 'pay[kind]': 'bank' }],
    [['owner.name', 'dogs.name'], 'owner={"name":"A"}&dogs[]={"name":"B"}', {}],
  ])('leaves %j out of %s', (except, query, values) => {
    expect(X.fromQuery(query).formValues({ except })).toEqual(values);
  });

  it.each(['nmae', 'zip', 'owner.nmae', 'name.x', 'dogs[0][name]'])('refuses %s, which would hide nothing', (path) => {
    const attempt = () => new X().formValues({ except: [path] });
    expect(attempt).toThrow(DeclarationError);
    expect(attempt).toThrow(`"${path}" is not a field`);
  });
});

describe('formValues after assign', () => {
  const Y = classOf({
    home: { type: 'nested', fields: { city: {}, zip: { optional } } },
    pair: { type: 'tuple', items: ['integer', dog], optional },
    either: { type: 'union', branches: ['string', { type: 'hash', of: dog }], optional },
  });
  it.each<[string, any, string, (params: any) => unknown, object]>([
    ['a new text', X, 'qty=1&name=A', (p) => p.assign({ qty: '9x' }), { name: 'A', qty: '9x' }],
    [
      'the last of several',
      X,
      '',
      (p) => p.assign({ qty: 1, postcode: 'a' }).assign({ qty: 2 }),
      { qty: '2', zip: 'a' },
    ],
    ['no text for null', X, 'qty=1', (p) => p.assign({ qty: null }), {}],
    [
      'a shorter list',
      X,
      'dogs[0][name]=A&dogs[1][name]=B',
      (p) => p.assign({ dogs: [{ name: 'C' }] }),
      { 'dogs[0][name]': 'C' },
    ],
    [
      'a whole object',
      X,
      'owner[name]=A&owner[age]=1',
      (p) => p.assign({ owner: { name: 'B' } }),
      { 'owner[name]': 'B' },
    ],
    ['a form', X, 'born[year]=1', (p) => p.assign(new URLSearchParams('born=x&on=0&on=1')), { born: 'x', on: '1' }],
    [
      'a nested field',
      X,
      'owner[name]=A&owner[age]=x',
      (p) => p.owner.assign({ name: 'B' }),
      { 'owner[name]': 'B', 'owner[age]': 'x' },
    ],
    [
      'a row',
      X,
      'dogs[3][name]=A&dogs[8][name]=B',
      (p) => p.dogs[1].assign({ name: 'C' }),
      { 'dogs[0][name]': 'A', 'dogs[1][name]': 'C' },
    ],
    [
      'a row of JSON text',
      X,
      'dogs=[{"name":"A"},{"name":"B"}]',
      (p) => p.dogs[0].assign({ name: 'C' }),
      { 'dogs[0][name]': 'C', 'dogs[1][name]': 'B' },
    ],
    [
      'a tagged object',
      X,
      'pay[kind]=card&pay[iban]=D',
      (p) => p.pay.assign({ pan: 4 }),
      { 'pay[kind]': 'card', 'pay[pan]': '4', 'pay[iban]': 'D' },
    ],
    ['an object that was not sent', Y, '', (p) => p.home.assign({ city: 'Oslo' }), { 'home[city]': 'Oslo' }],
    [
      'an item of a tuple',
      Y,
      'pair[0]=01&pair[1][name]=A',
      (p) => p.pair[1].assign({ name: 'B' }),
      { 'pair[0]': '01', 'pair[1][name]': 'B' },
    ],
    [
      'an entry of a branch',
      Y,
      'either[a][name]=A',
      (p) => p.either.a.assign({ name: 'B' }),
      { 'either[a][name]': 'B' },
    ],
    ['an instance', X, '', (p) => p.assign({ owner: X.fromQuery('owner[age]=9x').owner }), { 'owner[age]': '9x' }],
    ['nothing of a plain assignment', X, 'qty=1', (p) => (p.qty = 2), { qty: '1' }],
  ])('shows %s', (_, Class, query, change, values) => {
    const params = Class.fromQuery(query);
    change(params);
    expect(params.formValues()).toEqual(values);
  });

  it('shows nothing of a call that threw, nor of a field that is left out', () => {
    const params = X.fromQuery('qty=1&owner[name]=A', { undefinedParams: 'throw' });
    expect(() => params.assign({ qty: 2, other: 3 })).toThrow();
    params.owner.assign({ name: 'B', age: 4 });
    expect(params.formValues({ except: ['owner.name'] })).toEqual({ qty: '1', 'owner[age]': '4' });
    expect(params.formValues({ except: ['owner'] })).toEqual({ qty: '1' });
  });
});

describe('formValues of typed values', () => {
  const at = new Date('2024-06-01T22:30:00Z');
  it.each<[object, unknown, unknown]>([
    [{ type: 'date' }, at, '2024-06-01'],
    [{ type: 'date', as: 'text' }, at, '2024-06-01'],
    [{ type: 'datetime' }, at, '2024-06-01T22:30'],
    [{ type: 'datetime', timeZone: 'Europe/Berlin' }, at, '2024-06-02T00:30'],
    [{ type: 'datetime', as: 'text' }, new Date(5000), '1970-01-01T00:00:05'],
    [{ type: 'datetime' }, new Date(7), '1970-01-01T00:00:00.007'],
    [{ type: 'datetime', coerce: false }, at, '2024-06-01T22:30:00.000Z'],
    [{ type: ['datetime', 'date'] }, at, '2024-06-01T22:30'],
    [{ type: 'union', branches: ['string', 'date', 'datetime'] }, at, '2024-06-01T22:30'],
    [{ type: 'array', of: 'date' }, [at], ['2024-06-01']],
    [{ type: 'tuple', items: ['date', 'decimal'] }, [at, new Decimal('1.5')], ['2024-06-01', '1.5']],
    [{ type: 'any' }, at, '2024-06-01T22:30:00.000Z'],
    [{ type: 'decimal', scale: 2, numberFormat: { decimal: ',' } }, new Decimal('1.5'), '1,50'],
  ])('of %j writes %j as %j, which reads back', (v, sent, text) => {
    const One = classOf({ v });
    expect(new One({ v: sent }).formValues()).toEqual({ v: text });
    if ((v as any).type !== 'any' && (v as any).type !== 'union')
      expect(One.parse({ v: text }).toJSON()).toEqual(One.parse({ v: sent }).toJSON());
  });

  it.each([new Date(NaN), new Date(8.64e15)])('has no text for %s', (v) => {
    expect(new (classOf({ v: { type: 'datetime', timeZone: 'Asia/Tokyo' } }))({ v }).formValues()).toEqual({});
  });
});

describe('formValues of tuples, unions and schemas', () => {
  const Z = classOf({
    at: { type: 'tuple', items: ['float', 'float'], optional },
    pair: { type: 'tuple', items: ['integer', dog], optional },
    pet: { type: 'union', branches: ['string', dog, 'hash', { type: 'array', of: dog }], optional },
    size: { type: 'union', branches: ['integer', 'boolean'], optional },
    sizes: { type: 'array', of: { type: 'union', branches: ['integer', 'boolean'] }, optional },
    zod: { type: z.object({ tags: z.array(z.string()) }), optional },
  });
  it.each<[string, object, string[]?]>([
    ['at[0]=1&at[1]=x', { at: ['1', 'x'] }],
    ['at=1,x', { at: ['1,x'] }],
    ['at[]=1', { at: ['1'] }],
    ['at=1&at=2&at=3', { at: ['1', '2', '3'] }],
    ['pair[0]=x&pair[1][age]=y&pair[2]=z', { 'pair[0]': 'x', 'pair[1][age]': 'y' }],
    ['pet=Rex', { pet: 'Rex' }],
    ['pet[name]=A&pet[other]=b', { 'pet[name]': 'A', 'pet[other]': 'b' }],
    ['pet[0][age]=x', { 'pet[0][age]': 'x' }],
    ['size=big', { size: 'big' }],
    ['size=0&size=1', { size: '1' }],
    ['sizes=1&sizes=x', { sizes: ['1', 'x'] }],
    ['zod[tags][]=a', { 'zod[tags]': ['a'] }],
    [
      'pet[name]=A&pet[age]=1&pair[0]=1&pair[1][name]=B',
      { 'pet[age]': '1', 'pair[0]': '1' },
      ['pet.name', 'pair.name'],
    ],
    ['pet={"name":"A"}', {}, ['pet.name']],
    ['pet=Rex', { pet: 'Rex' }, ['pet.name']],
  ])('of %s is %j', (...[query, values, except]) => {
    expect(Z.fromQuery(query, { undefinedParams: 'strip' }).formValues({ except })).toEqual(values);
  });

  it('goes through a recursive union once, and not once for each way down', () => {
    const next = {
      type: 'union',
      branches: [() => A, () => B].map((one) => ({ type: 'nested', class: one })),
      optional,
    };
    const [A, B] = [classOf({ next, a: { optional } }), classOf({ next, b: { optional } })];
    const name = `next${'[next]'.repeat(40)}[b]`;
    expect(A.fromQuery(`${name}=1`).formValues()).toEqual({ [name]: '1' });
  });

  it.each([
    ['kind=card&pan=x&iban=D', [], { kind: 'card', pan: 'x', iban: 'D' }],
    ['kind=cash&pan=4', [], { kind: 'cash', pan: '4' }],
    ['kind=bank&pan=4&iban=D', ['pan'], { kind: 'bank', iban: 'D' }],
  ])('of a unionOf keeps the inputs of every class in %s', (query, except, values) => {
    const Pay: any = unionOf({ by: 'kind', classes: { card: () => Card, bank: () => Bank } });
    expect(Pay.fromQuery(query, { undefinedParams: 'strip' }).formValues({ except })).toEqual(values);
  });
});

describe('formValues of many values below a long key', () => {
  it('stops showing long names at ten million characters, and still shows the others', () => {
    const rows = { type: 'array', of: { type: 'nested', fields: { n: {} } } };
    const Sheet = classOf({ lists: { type: 'hash', of: rows }, title: {} });
    const lists = { ['k'.repeat(950)]: Array.from({ length: 12_000 }, () => ({ n: 'a' })) };
    const values = new Sheet({ lists, title: 'T' }).formValues();
    expect(values.title).toBe('T');
    expect(Object.keys(values).join('').length / 1e6).toBeCloseTo(10, 1);
  });
});
