import { DeclarationError } from 'simple-params';
import { Sources } from '../../src/input/sources';
import { ALL, classOf, expectOf, ORDERED, outcome, UNPARSED, type Carrier } from './carriers';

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
