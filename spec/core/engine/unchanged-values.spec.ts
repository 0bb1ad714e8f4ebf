import { inspect } from 'node:util';
import { Decimal, Param, Params, partialOf, toQuery, unionOf } from 'simple-params';
import { define, issues, listed, nested, nestedList, outcome } from './outcome';

const GERMAN = { numberFormat: { group: '.', decimal: ',' } };
const one = (field, options?) => define({ v: field }, options);

describe('the JSON of a decimal, where a point groups thousands', () => {
  it.each([
    [{ type: 'decimal' }, '1,125', '1.1250'],
    [{ type: 'decimal' }, '-999,001', '-999.0010'],
    [{ type: 'decimal', scale: 3 }, '1,5', '1.5000'],
    [{ type: 'decimal', as: 'text' }, '1,125', '1.1250'],
    [{ type: ['boolean', 'decimal'] }, '1,125', '1.1250'],
    [{ type: 'union', branches: ['integer', 'decimal'] }, '1,125', '1.1250'],
    [{ type: 'array', of: 'decimal' }, ['1,125'], ['1.1250']],
    [{ type: 'hash', of: 'decimal' }, { a: '1,125' }, { a: '1.1250' }],
    [nested({ a: { type: 'decimal' } }), { a: '1,125' }, { a: '1.1250' }],
    [{ type: 'decimal' }, '0,125', '0.125'],
    [{ type: 'decimal' }, '1.000,125', '1000.125'],
    [{ type: 'decimal' }, '1,25', '1.25'],
  ])('is refused, and not read as another number: %j, sent %j', (field, sent, written) => {
    const X = one(field, GERMAN);
    expect(X.parse({ v: sent }).toJSON()).toEqual({ v: written });
    expect(X.safeParse({ v: written }).success).toBe(false);
  });

  it.each([
    [GERMAN, '1.125', '1125'],
    [{ ...GERMAN, strict: true }, '1.125', '1.125'],
    [{ ...GERMAN, coerce: false }, '1.125', '1.125'],
    [{ numberFormat: { group: ',', decimal: '.' } }, '1.125', '1.125'],
  ])('has no extra zero where it reads back: %j', (options, sent, written) => {
    const X = one({ type: 'decimal' }, options);
    expect(X.parse({ v: sent }).toJSON()).toEqual({ v: written });
    expect(X.parse({ v: written }).toJSON()).toEqual({ v: written });
  });

  it('differs in toJSON() alone', () => {
    const price = new (one({ type: 'decimal', as: 'text', max: 1, message: '%{value}' }, GERMAN))({ v: '1,125' });
    price.valid();
    expect([price.v, toQuery(price), price.errors.v]).toEqual(['1.125', 'v=1%2C125', ['1.125']]);
  });
});

it('logs a Decimal as its number', () => {
  expect(inspect({ price: new Decimal('19.99') })).toBe('{ price: 19.99 }');
});

describe('one ticked checkbox', () => {
  const values = ['Yes, by post', 'No', 'Later', '[none]', '["x"]'];

  it.each([
    { of: { type: 'enum', values } },
    { of: { type: ['integer', 'enum'], values } },
    { of: { in: values } },
    { of: { in: new Set(values) } },
    { of: { validations: { inclusion: { in: values } } } },
    { of: { type: 'union', branches: ['integer', { type: 'enum', values }] } },
    { of: 'string', in: values },
    { in: values },
  ])('is one item if %j allows its text', (options) => {
    const X = one({ type: 'array', ...options });
    const read = (query) => outcome(X.fromQuery(query));
    expect(read('v=Yes%2C+by+post')).toEqual({ v: ['Yes, by post'] });
    expect(read('v=Yes,+by+post')).toEqual({ v: ['Yes, by post'] });
    expect(read('v=["x"]')).toEqual({ v: ['["x"]'] });
    expect(read('v=No,Later')).toEqual({ v: ['No', 'Later'] });
    expect(outcome(new X({ v: ' Yes, by post ' }))).toEqual({ v: ['Yes, by post'] });
  });

  it('is one item if a transform makes it an allowed one', () => {
    const X = one({ type: 'array', of: { type: 'enum', values: ['yes, please'], transform: ['squish', 'downcase'] } });
    expect(outcome(new X({ v: 'Yes,  please' }))).toEqual({ v: ['yes, please'] });
  });
});

describe('formValues() of a JSON number', () => {
  const ID = '12345678901234567890';

  it.each([
    [{ type: 'bigint' }, ID, { v: ID }],
    [{ type: 'integer' }, ID, { v: ID }],
    [{ type: 'any' }, ID, { v: ID }],
    [{ type: 'decimal' }, '0.12345678901234567890', { v: '0.12345678901234567890' }],
    [{ type: 'any' }, `{"a":${ID},"b":[${ID}]}`, { 'v[a]': ID, 'v[b]': [ID] }],
    [{ type: 'array', of: 'integer' }, `[1,${ID}]`, { v: ['1', ID] }],
    [{ type: 'array', of: 'integer', compact: true }, `[null,${ID}]`, { v: [ID] }],
    [{ type: 'array', of: 'string' }, ID, { v: [ID] }],
    [{ type: 'hash', of: 'integer' }, `{"a":${ID}}`, { 'v[a]': ID }],
    [{ type: 'union', branches: ['integer', 'boolean'] }, ID, { v: ID }],
    [nestedList({ id: { type: 'integer' } }), `[{"id":${ID}}]`, { 'v[0][id]': ID }],
  ])('has the digits that were sent for %j: %s', (field, json, shown) => {
    expect(one(field).fromJSON(`{"v":${json}}`).formValues()).toEqual(shown);
  });

  it.each([
    [{ type: 'float' }, 1.125, '1,125'],
    [{ type: 'decimal' }, -1.125, '-1,125'],
    [{ type: 'integer' }, 1.125, '1,125'],
    [{ type: 'union', branches: ['boolean', 'float'] }, 1.125, '1,125'],
    [{ type: 'array', of: 'float', delimiter: ';' }, [1.125], ['1,125']],
    [{ type: 'string' }, 1.125, '1.125'],
  ])('has the decimal mark that %j reads', (field, sent, shown) => {
    const X = one(field, GERMAN);
    const params = new X({ v: sent });
    expect(params.formValues()).toEqual({ v: shown });
    expect(outcome(new X(params.formValues()))).toEqual(outcome(params));
  });
});

describe("the issue paths of a form's Standard Schema", () => {
  const row = { name: {}, age: { type: 'integer' } };
  const rows = nestedList(row, { compact: true });
  const [EMPTY, GOOD, BAD] = [
    { name: '', age: '' },
    { name: 'Al', age: '1' },
    { name: 'Bo', age: 'x' },
  ];
  const pathsOf = (X, input, options: object = { input: 'form' }) => {
    const { validate } = X.standardSchema(options)['~standard'];
    return validate(input).issues.map(({ path }) => path.join('.'));
  };
  const numbers = { type: 'array', of: 'integer', compact: true };
  const files = { type: 'array', of: { type: 'file', maxSize: 1 } };

  it.each([
    [rows, [EMPTY, BAD, GOOD, EMPTY, BAD], ['v.1.age', 'v.4.age']],
    [rows, { 3: EMPTY, 7: BAD }, ['v.7.age']],
    [rows, JSON.stringify([EMPTY, BAD]), ['v.1.age']],
    [rows, BAD, ['v.0.age']],
    [rows, [EMPTY], ['v']],
    [numbers, ['', '1', null, 'x'], ['v.3']],
    [{ ...numbers, in: [1] }, ['', '1', '2'], ['v.2']],
    [files, [new File([], ''), new File(['ab'], 'a')], ['v.1']],
    [nestedList({ rows }, { compact: true }), [null, { rows: [EMPTY, EMPTY, BAD] }], ['v.1.rows.2.age']],
    [{ type: 'hash', of: numbers }, { a: ['', 'x'], b: ['x'] }, ['v.a.1', 'v.b.0']],
    [{ type: 'tuple', items: ['string', numbers] }, ['a', ['', 'x']], ['v.1.1']],
    [{ type: 'union', branches: ['boolean', rows] }, [EMPTY, BAD], ['v.1.age']],
    [
      { type: 'nested', by: 'k', classes: { a: () => define({ rows }) } },
      { k: 'a', rows: [EMPTY, BAD] },
      ['v.rows.1.age'],
    ],
  ])('have the index that was sent: %#', (field, v, paths) => expect(pathsOf(one(field), { v })).toEqual(paths));

  it('have the index in a flat key', () => {
    const form = new URLSearchParams('v[0][name]=&v[4][name]=Bo&v[4][age]=x');
    expect(pathsOf(one(rows), form)).toEqual(['v.4.age']);
  });

  it('are numbered as the errors are for any other input', () => {
    const X = one(rows);
    expect(pathsOf(X, { v: [EMPTY, BAD] }, {})).toEqual(['v.0.age']);
    expect(issues(new X({ v: [EMPTY, BAD] }))).toEqual(['v.0.age:not_a_number']);
    expect(listed(X.safeParse({ v: [EMPTY, BAD] }).errors)).toEqual(['v.0.age:not_a_number']);
  });
});

describe('spreading a PATCH', () => {
  class Address extends Params {
    @Param() city!: string;
    @Param({ default: 'NO' }) country!: string;
  }
  class Noted extends Address {
    constructor(input, options) {
      super(input, options);
      void this.city;
    }
  }
  const Patch: any = partialOf(
    define({
      name: { formatter: (_, name) => name },
      age: { type: 'integer', default: 1 },
      memo: { optional: true },
      home: nested(Address),
      work: nested(Noted),
    }),
  );
  const stored = { name: 'Ada', age: 36, memo: 'old' };

  it.each([
    ['new', (input) => new Patch(input)],
    ['parse', (input) => Patch.parse(input)],
    ['parseMany', (input) => Patch.parseMany([input])[0]],
    ['fromQuery', (input) => Patch.fromQuery(new URLSearchParams(input).toString())],
    ['a subclass', (input) => new (Patch.define({ id: { optional: true } }))(input)],
  ])('keeps what was not sent, through %s', (_, read) => {
    expect({ ...stored, ...read({ age: '37', memo: '' }) }).toEqual({ name: 'Ada', age: 37, memo: null });
    expect({ ...stored, ...read({}) }).toEqual(stored);
  });

  it('has the same keys in the same order, however plain its class is', () => {
    const Plain: any = partialOf(
      define({ a: nested(Address), b: { type: 'integer' }, c: {}, d: { type: 'array', of: 'string' } }),
    );
    for (const patch of [Plain.parse({ c: 'x', a: { city: 'y' } }), new Plain({ c: 'x', a: { city: 'y' } })]) {
      expect([Object.keys(patch), Object.keys(patch.a)]).toEqual([['a', 'c'], ['city']]);
    }
  });

  it('counts a value of undefined as not sent', () =>
    expect({ ...Patch.parse({ name: undefined }) }).toStrictEqual({}));

  it.each(['home', 'work'])('keeps what was not sent of the nested object %s', (name) => {
    expect({ ...Patch.parse({ [name]: { city: 'Oslo' } })[name] }).toStrictEqual({ city: 'Oslo' });
  });

  it('lets no kept key stand for an unsent field', () => {
    const Kept = partialOf(define({ isAdmin: { type: 'boolean', from: 'admin' } }, { undefinedParams: 'keep' }));
    expect({ ...Kept.parse({ isAdmin: 'x' }).assign({ isAdmin: 'x' }) }).toStrictEqual({});
  });

  it('has what is assigned later, unless assign throws', () => {
    const patch = Patch.parse({});
    expect(() => patch.assign({ name: 'Al', other: 1 })).toThrow('other');
    patch.assign({ age: '2' }).memo = 'new';
    expect({ ...patch }).toStrictEqual({ age: 2, memo: 'new' });
  });
});

describe('a tag with spaces around it', () => {
  const Paid = define({ type: { is: 'paid' }, title: { default: ({ type }) => `<${type}>` } });
  const classes = { paid: () => Paid, void: () => define({}) };
  const tagged = { type: 'nested', by: 'type', classes };
  const PAID = { type: 'paid', title: '<paid>' };

  it('is the text that picked the class, for its rules and its siblings too', () => {
    const Event: any = unionOf({ by: 'type', classes });
    expect(outcome(new Event({ type: ' paid' }))).toEqual(PAID);
    expect(outcome(Event.fromQuery('type=paid+'))).toEqual(PAID);
    expect(outcome(one(tagged).fromQuery('v[type]=+paid'))).toEqual({ v: PAID });
    const InUnion = one({ type: 'union', branches: [tagged, { type: 'hash' }] });
    expect(InUnion.parse({ v: { type: 'paid ' } }).v).toBeInstanceOf(Paid);
  });

  it('is written as it was sent where the class does not declare it', () => {
    expect(
      one(tagged)
        .parse({ v: { type: ' void' } })
        .toJSON(),
    ).toEqual({ v: { type: ' void' } });
  });

  it('stays as sent where it picked nothing', () => {
    const X = one({ ...tagged, otherwise: () => define({ type: {} }) });
    expect(outcome(new X({ v: { type: ' other' } }))).toEqual({ v: { type: ' other' } });
  });
});

it.each([
  [{ type: 'boolean', trueWords: ['ja'], falseWords: ['nein'] }, false, 'nein'],
  [{ type: 'boolean', trueWords: ['ja', 'true'] }, true, 'true'],
  [{ type: 'datetime', timeZone: 'Europe/Berlin' }, new Date('2024-10-27T00:30Z'), '2024-10-27T02:30'],
  [{ type: 'datetime', timeZone: 'Europe/Berlin' }, new Date('2024-10-27T01:30Z'), '2024-10-27T01:30:00.000Z'],
])('formValues() of %j shows %j as text that reads back', (field, v, shown) => {
  for (const X of [one(field), one(field, { strict: true })]) {
    expect(new X({ v }).formValues()).toEqual({ v: shown });
    expect(outcome(new X(new URLSearchParams({ v: shown })))).toEqual({ v });
  }
});
