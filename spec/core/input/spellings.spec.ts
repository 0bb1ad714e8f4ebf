import { defineType } from 'simple-params';
import { ALL, classOf, expectOf, ORDERED, outcome, UNPARSED, type Carrier } from './carriers';

type Row = [query: string, expected: object, by?: Carrier[]];

/** A row expects a JSON form, which must also be what that JSON reads as, or else a list of issues. */
function table(title: string, fields: object, rows: Row[], options?: object): void {
  const X = classOf(fields, options);
  describe(title, () => {
    it.each(rows.map(([query, expected, by = ALL]) => ({ query, expected, by })))(
      '$query gives $expected',
      async ({ query, expected, by }) => {
        await expectOf(X, query, by, expected);
        if (!Array.isArray(expected)) expect(outcome(new X(expected))).toEqual(expected);
      },
    );
  });
}

const optional = true;
const nested = (fields: object, more?: object) => ({ type: 'nested', fields, ...more });
const dog = nested({ name: {}, age: { type: 'integer', optional }, toys: { type: 'array', of: 'string', optional } });
const [a, b] = [
  { name: 'A', age: 1 },
  { name: 'B', age: 2 },
];

table('a scalar', { s: {} }, [
  ['s=a+b%20c%2B', { s: 'a b c+' }],
  ['s=%E6%97%A5%F0%9F%90%95', { s: '日🐕' }],
  ['s=a%0D%0Ab', { s: 'a\r\nb' }],
  ['s=a,b', { s: 'a,b' }],
  ['s=100%', { s: '100%' }],
  ['&&s=a=b&', { s: 'a=b' }, [...ORDERED, 'express']],
  ['', ['s:missing']],
  ['s=', ['s:blank']],
  ['s=+', ['s:blank']],
  ['s', ['s:blank']],
  ['s=a&s=a', ['s:multiple_values']],
  ['s[]=a', ['s:not_a_string']],
  ['s[]=a&s[]=b', ['s:multiple_values']],
  ['s[x]=a', ['s:not_a_string']],
  ['s=a&s[]=b', ['s:multiple_values']],
  ['s=a&s.x=3', ['s.x:unknown']],
]);

table('a list', { ids: { type: 'array', of: 'integer' } }, [
  ['ids=1&ids=2', { ids: [1, 2] }],
  ['ids[]=1&ids[]=2', { ids: [1, 2] }],
  ['ids%5B%5D=1&ids%5b%5d=2', { ids: [1, 2] }],
  ['ids[0]=1&ids[1]=2', { ids: [1, 2] }],
  ['ids[10]=2&ids[9]=1', { ids: [1, 2] }],
  ['ids[1700000000001]=2&ids[1700000000000]=1', { ids: [1, 2] }],
  ['ids.0=1&ids.1=2', { ids: [1, 2] }],
  ['ids=1,+2,', { ids: [1, 2] }],
  ['ids=[1,2]', { ids: [1, 2] }, UNPARSED],
  ['ids=1', { ids: [1] }],
  ['ids[]=1', { ids: [1] }],
  [Array.from({ length: 30 }, (_, at) => `ids[${at}]=${at}`).join('&'), { ids: [...Array(30).keys()] }],
  ['ids=', ['ids:blank']],
  ['ids[]=', ['ids.0:blank']],
  ['ids[3]=1&ids[7]=x', ['ids.1:not_a_number']],
  ['ids[0]=1&ids[0]=2', ['ids.0:multiple_values'], UNPARSED],
  ['ids=1&ids[]=2', ['ids:multiple_values'], UNPARSED],
  ['ids[0]=1&ids[]=2', ['ids:multiple_values'], UNPARSED],
  ['ids[a]=1', ['ids:not_an_array']],
  ['ids[-1]=1', ['ids:not_an_array']],
  ['ids[=1', ['ids:not_an_array'], UNPARSED],
  ['ids[]x=1', ['ids:not_an_array'], UNPARSED],
  ['ids.=1', ['ids:not_an_array']],
]);

table("a list's items are never split", { l: { type: 'array', of: 'string' } }, [
  ['l[]=a,b', { l: ['a,b'] }],
  ['l[0]=a,b', { l: ['a,b'] }],
  ['l=a,b&l=c', { l: ['a,b', 'c'] }],
]);

table('a multi-select with a hidden input', { l: { type: 'array', of: 'string', compact: true, default: [] } }, [
  ['l[]=&l[]=a', { l: ['a'] }],
  ['l=&l=a', { l: ['a'] }],
  ['l[]=', { l: [] }],
  ['l[]&l[]=a', { l: ['a'] }],
]);

table('a list of lists', { g: { type: 'array', of: { type: 'array', of: 'integer' } } }, [
  ['g[0][0]=1&g[0][1]=2&g[1][0]=3', { g: [[1, 2], [3]] }],
  ['g[0][]=1&g[0][]=2&g[1][]=3', { g: [[1, 2], [3]] }],
  ['g[0]=1&g[0]=2&g[1]=3', { g: [[1, 2], [3]] }, UNPARSED],
  ['g.0.0=1&g.0[1]=2&g[1].0=3', { g: [[1, 2], [3]] }, UNPARSED],
  ['g[]=[1,2]&g[]=[3]', { g: [[1, 2], [3]] }, UNPARSED],
  ['g[][]=1&g[][]=2', { g: [[1, 2]] }, UNPARSED],
  ['g[5][]=1&g[9][]=x', ['g.1.0:not_a_number']],
]);

table('a nested hash', { at: nested({ city: {}, geo: nested({ lat: { type: 'float' } }, { optional }) }) }, [
  ['at[city]=X&at[geo][lat]=1.5', { at: { city: 'X', geo: { lat: 1.5 } } }],
  ['at.city=X&at.geo.lat=1.5', { at: { city: 'X', geo: { lat: 1.5 } } }],
  ['at.city=X&at[geo].lat=1.5', { at: { city: 'X', geo: { lat: 1.5 } } }, UNPARSED],
  ['at={"city":"X"}', { at: { city: 'X' } }],
  ['at[city]=X&at[geo]={"lat":1.5}', { at: { city: 'X', geo: { lat: 1.5 } } }],
  ['at[city]=X&at[geo][lat]=', { at: { city: 'X' } }],
  ['', ['at.city:missing']],
  ['at=X', ['at:not_an_object']],
  ['at[]=X', ['at:not_an_object']],
  ['at[city]=X&at.city=X', ['at.city:multiple_values'], UNPARSED],
  ['at[city]=X&at={"city":"X"}', ['at:multiple_values'], UNPARSED],
  ['at[city]=X&at[geo][lat]=1&at[geo][lng]=2', ['at.geo.lng:unknown']],
]);

table('rows', { dogs: { type: 'array', of: dog } }, [
  ['dogs[0][name]=A&dogs[0][age]=1&dogs[1][name]=B&dogs[1][age]=2', { dogs: [a, b] }],
  ['dogs[8][age]=2&dogs[3][name]=A&dogs[8][name]=B&dogs[3][age]=1', { dogs: [a, b] }],
  ['dogs[0].name=A&dogs[0].age=1&dogs.1.name=B&dogs.1.age=2', { dogs: [a, b] }, UNPARSED],
  ['dogs[][name]=A&dogs[][age]=1&dogs[][name]=B&dogs[][age]=2', { dogs: [a, b] }, UNPARSED],
  ['dogs[][name]=A&dogs[][age]=1', { dogs: [a] }],
  ['dogs[name]=A&dogs[age]=1', { dogs: [a] }],
  ['dogs={"name":"A","age":1}&dogs={"name":"B","age":2}', { dogs: [a, b] }],
  ['dogs[][name]=A&dogs[][name]=B&dogs[][age]=2', { dogs: [{ name: 'A' }, b] }, ORDERED],
  ['dogs[][name]=A&dogs[][name]=B&dogs[][age]=2', ['dogs:not_an_array'], ['express', 'fastify']],
  ['dogs[][name]=A&dogs[][name]=B', ['dogs.0.name:multiple_values'], ['extended']],
  ['dogs[][name]=A&dogs[][toys][]=x&dogs[][toys][]=y', { dogs: [{ name: 'A', toys: ['x', 'y'] }] }],
  ['dogs[][name]=A&dogs[][toys][]=x&dogs[][name]=B', { dogs: [{ name: 'A', toys: ['x'] }, { name: 'B' }] }, ORDERED],
  ['dogs[][name]=A&dogs[][toys][]=x&dogs[][name]=B', ['dogs:not_an_array'], ['express', 'fastify']],
  ['dogs[4][name]=A&dogs[9][name]=', ['dogs.1.name:blank']],
  ['dogs[]=&dogs[][name]=A', ['dogs:multiple_values'], UNPARSED],
]);

table('empty rows under compact', { dogs: { type: 'array', of: dog, compact: true } }, [
  ['dogs[0][name]=&dogs[0][age]=+&dogs[1][name]=B&dogs[1][age]=2', { dogs: [b] }],
  ['dogs[0][name]=&dogs[0][toys][]=&dogs[0][toys][]=&dogs[1][name]=B&dogs[1][age]=2', { dogs: [b] }],
  ['dogs[0][name]=&dogs[1][name]=&dogs[1][age]=2', ['dogs.0.name:blank']],
  ['dogs[0][name]=', ['dogs:blank']],
]);

const row = nested({ id: { type: 'integer', optional }, name: {} });
table('allowDestroy', { r: { type: 'array', of: row, allowDestroy: true } }, [
  ['r[0][id]=7&r[0][name]=&r[0][_destroy]=1', { r: [{ id: 7, _destroy: true }] }],
  ['r[0][id]=7&r[0][name]=A&r[0][_destroy]=0&r[0][_destroy]=1', { r: [{ id: 7, _destroy: true }] }],
  ['r[0][id]=7&r[0][_destroy]', { r: [{ id: 7, _destroy: true }] }, ['fromQuery']],
  ['r[0][id]=7&r[0][name]=A&r[0][_destroy]=0', { r: [{ id: 7, name: 'A' }] }],
  ['r[0][name]=A&r[0][_destroy]=', { r: [{ name: 'A' }] }],
  ['r[0][id]=x&r[0][_destroy]=1', ['r.0.id:not_a_number']],
  ['r[0][name]=A&r[0][_destroy]=maybe', ['r.0._destroy:not_a_boolean']],
]);
table('without allowDestroy', { r: { type: 'array', of: row } }, [
  ['r[0][name]=A&r[0][_destroy]=1', ['r.0._destroy:unknown']],
]);

const [Card, Bank] = [classOf({ pan: {} }), classOf({ iban: {} })];
const pay = { type: 'nested', by: 'kind', classes: { card: () => Card, bank: () => Bank } };
const [card, bank] = [
  { kind: 'card', pan: '4' },
  { kind: 'bank', iban: 'D' },
];
table('tagged classes', { pay: { ...pay, optional }, all: { type: 'array', of: pay, optional } }, [
  ['pay[pan]=4&pay[kind]=card', { pay: card }],
  ['pay.kind=bank&pay.iban=D', { pay: bank }],
  ['all[0][kind]=card&all[0][pan]=4&all[1][kind]=bank&all[1][iban]=D', { all: [card, bank] }],
  ['all[][kind]=card&all[][pan]=4&all[][kind]=bank&all[][iban]=D', { all: [card, bank] }, ORDERED],
  ['pay[kind]=&pay[pan]=', {}],
  ['pay[pan]=4', ['pay.kind:missing']],
  ['pay[kind]=cash', ['pay.kind:inclusion']],
  ['pay[kind][x]=card', ['pay.kind:inclusion']],
  ['pay[kind]=card&pay[kind]=bank', ['pay.kind:multiple_values']],
  ['pay[kind]=card&pay[pan]=4&pay[iban]=D', ['pay.iban:unknown']],
]);

table('a hash', { h: { type: 'hash', of: 'integer' } }, [
  ['h[a]=1&h[b]=2', { h: { a: 1, b: 2 } }],
  ['h.a=1&h.b=2', { h: { a: 1, b: 2 } }],
  ['h=a:1,b:2', { h: { a: 1, b: 2 } }],
  ['h={"a":1}', { h: { a: 1 } }],
  ['h[a.b]=1', { h: { 'a.b': 1 } }],
  ['h[0]=1&h[5]=2', { h: { 0: 1, 5: 2 } }, UNPARSED],
  ['h[0]=1', ['h:not_an_object'], ['extended']],
  ['h[constructor]=1', { h: { constructor: 1 } }],
  ['h.=1', { h: { '.': 1 } }],
  ['h[a]=1&h[a]=2', ['h.a:multiple_values']],
  ['h[a]=x', ['h.a:not_a_number']],
  ['h[]=1', ['h:not_an_object']],
]);

table('containers in a hash', { h: { type: 'hash', of: { type: 'array', of: dog } } }, [
  ['h[x][0][name]=A&h[x][0][age]=1&h[y][][name]=B&h[y][][age]=2', { h: { x: [a], y: [b] } }],
]);

table('any', { v: { type: 'any' } }, [
  ['v=1,2', { v: '1,2' }],
  ['v=1&v=2', { v: ['1', '2'] }],
  ['v[]=1', { v: ['1'] }],
  ['v[1]=b&v[0]=a', { v: ['a', 'b'] }],
  ['v[2024]=a', { v: { 2024: 'a' } }, UNPARSED],
  ['v[a][b]=1&v[a][c][]=2', { v: { a: { b: '1', c: ['2'] } } }],
  ['v.a.b=1&v.c', { v: { a: { b: '1' }, c: '' } }],
  ['v[][a]=1&v[][a]=2', { v: [{ a: '1' }, { a: '2' }] }, UNPARSED],
  ['v[a]=1&v[a][b]=2', ['v:multiple_values'], UNPARSED],
]);

const size = defineType({
  name: 'size',
  coerce: (sent: any) => (typeof sent === 'string' ? sent : `${sent.w}x${sent.h}`),
});
table('a custom type', { s: { type: size } }, [
  ['s[w]=3&s[h]=4', { s: '3x4' }],
  ['s.w=3&s.h=4', { s: '3x4' }],
]);

const born = { type: 'date', optional };
table('date inputs', { born, at: { type: 'datetime', optional }, kid: nested({ born }, { optional }) }, [
  ['born(1i)=1980&born(2i)=6&born(3i)=1', { born: '1980-06-01' }],
  ['born[year]=1980&born[month]=June&born[day]=01', { born: '1980-06-01' }],
  ['born.year=1980&born.month=6&born.day=1', { born: '1980-06-01' }],
  ['kid[born(1i)]=1980&kid[born(2i)]=6&kid[born(3i)]=1', { kid: { born: '1980-06-01' } }],
  ['at(1i)=1980&at(2i)=6&at(3i)=1&at(4i)=09&at(5i)=30', { at: '1980-06-01T09:30:00.000Z' }],
  ['at=1980-06-01T09:30:00+02:00', { at: '1980-06-01T07:30:00.000Z' }],
  ['born(1i)=&born(2i)=&born(3i)=', {}],
  ['born(1i)=1980&born(2i)=&born(3i)=1', ['born:not_a_date']],
  ['born(1i)=1980&born(2i)=2&born(3i)=30', ['born:not_a_date']],
  ['born=1980-06-01&born(1i)=1980', ['born:multiple_values']],
  ['born(7i)=1', ['born(7i):unknown']],
  ['kid(1i)=1', ['kid(1i):unknown']],
]);

table('a checkbox', { on: { type: 'boolean', default: false } }, [
  ['', { on: false }],
  ['on=on', { on: true }],
  ['on=0', { on: false }],
  ['on=0&on=1', { on: true }],
  ['on=true&on=false', { on: true }],
  ['on=', { on: false }],
  ['on=1&on=1', ['on:multiple_values']],
  ['on', { on: true }, ['fromQuery']],
  ['on', { on: false }, ['URLSearchParams', 'express', 'fastify']],
]);

table(
  'a key with no "="',
  {
    stop: { noValue: 'now', optional },
    o: nested({ on: { type: 'boolean' } }, { optional }),
    l: { type: 'array', of: 'boolean', compact: true, optional },
  },
  [
    ['stop', { stop: 'now' }, ['fromQuery']],
    ['stop=', {}],
    ['o[on]', { o: { on: true } }, ['fromQuery']],
    ['o[on]=', {}],
    ['l[]&l[]=&l[]=0', { l: [true, false] }, ['fromQuery']],
  ],
);

table(
  'wire names',
  {
    zipCode: { optional },
    q: { from: ['q', 'query'], optional },
    hub: nested({ id: { optional }, topLevel: { optional }, size: { from: 'page[size]', optional } }, { optional }),
    mode: { from: 'hub.mode', optional },
    ids: { type: 'array', of: 'integer', from: 'f[ids]', optional },
  },
  [
    ['zip_code=1&hub[top_level]=2', { zip_code: '1', hub: { top_level: '2' } }],
    ['zipCode=1', ['zipCode:unknown']],
    ['query=a', { q: 'a' }],
    ['q=a&query=a', ['q:multiple_values']],
    ['hub.mode=a&hub.id=b', { 'hub.mode': 'a', hub: { id: 'b' } }],
    ['f[ids][]=1&f[ids][]=2', { 'f[ids]': [1, 2] }, UNPARSED],
    ['hub.page[size]=1', { hub: { 'page[size]': '1' } }, UNPARSED],
    ['hub[page[size]]=1', { hub: { 'page[size]': '1' } }, UNPARSED],
  ],
  { keys: 'snake_case' },
);
