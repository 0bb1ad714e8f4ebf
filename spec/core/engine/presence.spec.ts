import { partialOf } from 'simple-params';
import { define, issues, nested, nestedList, outcome } from './outcome';

const [MISSING, BLANK, UNSET, NULL] = [['v:missing'], ['v:blank'], {}, { v: null }];
const read = (options, v?) => outcome(new (define({ v: options }))({ v }));

describe.each([
  ['string', 'a'],
  ['integer', 7],
  ['float', 0.5],
  ['boolean', true],
  ['date', new Date(0)],
  ['any', 'a'],
  ['array', ['a']],
  ['hash', { a: 'b' }],
])('the presence of the type %s', (type, value) => {
  const DEFAULT = { v: value };

  it.each([
    // The options; what nothing gives; what null or blank gives; and what they give in a PATCH.
    [{}, MISSING, BLANK, BLANK],
    [{ optional: true }, UNSET, UNSET, NULL],
    [{ default: value }, DEFAULT, DEFAULT, BLANK],
    [{ default: () => value }, DEFAULT, DEFAULT, BLANK],
    [{ optional: true, default: value }, DEFAULT, DEFAULT, NULL],
    [{ nullable: true }, MISSING, NULL, NULL],
    [{ nullable: true, optional: true }, UNSET, NULL, NULL],
    [{ nullable: true, default: value }, DEFAULT, NULL, NULL],
    [{ nullable: true, default: null }, NULL, NULL, NULL],
    [{ nullable: false }, MISSING, BLANK, BLANK],
    [{ nullable: false, optional: true }, UNSET, BLANK, BLANK],
    [{ nullable: false, default: value }, DEFAULT, BLANK, BLANK],
  ])('with %p', (options, ifNothing, ifBlank, ifBlankInPatch) => {
    const Whole = define({ v: { type, ...options } });
    const Patch = partialOf(Whole);
    expect(outcome(new Whole({}))).toEqual(ifNothing);
    expect(outcome(new Patch({}))).toEqual(UNSET);
    for (const v of [null, '', ' \t\r\n', '\u00a0\u3000']) {
      expect([v, outcome(new Whole({ v })), outcome(new Patch({ v }))]).toEqual([v, ifBlank, ifBlankInPatch]);
    }
    expect([outcome(new Whole(DEFAULT)), outcome(new Patch(DEFAULT))]).toEqual([DEFAULT, DEFAULT]);
  });
});

describe('presence', () => {
  it.each([
    [{ type: 'boolean' }, false],
    [{ type: 'boolean', default: true }, false],
    [{ type: 'integer' }, 0],
    [{ type: 'integer', default: 5 }, 0],
    [{ type: 'any' }, false],
    [{ type: 'array', optional: true }, []],
    [{ type: 'array', default: ['a'] }, []],
    [{ type: 'hash', optional: true }, {}],
    [{ type: 'hash', default: { a: 1 } }, {}],
    [{ allowBlank: true }, ''],
    [{ allowBlank: true, default: 'a' }, '  '],
    [{ allowBlank: true, nullable: true }, ''],
    [{ allowBlank: true, type: 'array' }, []],
    [{ allowBlank: true, type: 'hash' }, {}],
  ])('with %p keeps %p', (options, v) => expect(read(options, v)).toEqual({ v }));

  it.each([
    [{ type: 'array' }, [], BLANK],
    [{ type: 'array' }, ' , ', BLANK],
    [{ type: 'array', compact: true }, ['', null], BLANK],
    [{ type: 'hash' }, {}, BLANK],
    [{ allowBlank: true }, undefined, MISSING],
    [{ allowBlank: true }, null, BLANK],
    [{ allowBlank: true, type: 'integer' }, '', BLANK],
    [{ allowBlank: true, minLength: 1 }, '', ['v:too_short']],
    [{ minLength: 3, format: /a/, validations: { presence: true } }, undefined, MISSING],
    [{ minLength: 3, format: /a/, validations: { presence: true } }, ' ', BLANK],
    [{ type: 'integer', min: 3, validations: { presence: true } }, 'x', ['v:not_a_number']],
    [{ type: 'integer', optional: true }, 'x', ['v:not_a_number']],
    [{ type: 'integer', default: 1 }, 'x', ['v:not_a_number']],
    [{ type: 'integer', default: () => 1 }, 'x', ['v:not_a_number']],
  ])('with %p refuses %p once', (options, v, expected) => expect(read(options, v)).toEqual(expected));

  it.each([[undefined], [' '], ['x']])('leaves the field unset for %p', (v) => {
    expect(new (define({ v: { type: 'integer' } }))({ v }).v).toBeUndefined();
  });

  it.each([
    [{ type: 'boolean' }, { v: true }],
    [{ type: 'boolean', noValue: false }, { v: false }],
    [{ type: 'integer', noValue: '3' }, { v: 3 }],
    [{}, BLANK],
    [{ default: 'a' }, { v: 'a' }],
  ])('with %p reads a key that has no "="', (options, expected) => {
    expect(outcome(define({ v: options }).fromQuery('v'))).toEqual(expected);
  });
});

describe('requiredIf', () => {
  const Account = define({ taxId: { requiredIf: (p) => p.company, length: 2 }, company: { type: 'boolean' } });

  it.each([
    [{ company: 'no' }, []],
    [{ company: 'no', taxId: '' }, []],
    [{ company: 'no', taxId: 'X' }, ['taxId:wrong_length']],
    [{ company: 'yes' }, ['taxId:missing']],
    [{ company: 'yes', taxId: ' ' }, ['taxId:blank']],
    [{ company: 'yes', taxId: null }, ['taxId:blank']],
    [{ company: 'yes', taxId: 'X1' }, []],
  ])('judges %j', (input, expected) => expect(issues(new Account(input))).toEqual(expected));

  it('is asked again at each validation', () => {
    const account = Account.parse({ company: false });
    account.company = true;
    expect(issues(account)).toEqual(['taxId:missing']);
  });

  it.each([
    [{ type: 'array' }, [], BLANK],
    [nested({ a: {} }), undefined, MISSING],
    [nested({ a: {} }), {}, ['v.a:missing']],
    [{ nullable: true }, null, NULL],
  ])('on %j judges %j', (options, v, expected) => {
    expect(read({ ...options, requiredIf: () => true }, v)).toEqual(expected);
  });

  it("leaves a form's empty inputs unset while it does not hold", () => {
    expect(read(nested({ a: {} }, { requiredIf: () => false }), { a: '' })).toEqual(UNSET);
  });
});

describe('a nested hash', () => {
  const fields = { city: {}, country: { default: 'NZ' } };

  it.each([[undefined], [null], [''], [{}]])('that is required is built from %p', (v) => {
    const params = new (define({ v: nested(fields) }))({ v });
    expect([params.v.country, issues(params)]).toEqual(['NZ', ['v.city:missing']]);
    expect(read(nested({ n: { default: 'a' } }), v)).toEqual({ v: { n: 'a' } });
  });

  it.each([
    [{ nullable: true }, undefined, MISSING],
    [{ nullable: true }, null, NULL],
    [{ optional: true }, undefined, UNSET],
    [{ optional: true }, null, UNSET],
    [{ optional: true }, { city: '', country: ' ' }, UNSET],
    [{ optional: true }, {}, ['v.city:missing']],
    [{ optional: true }, { city: null }, ['v.city:blank']],
    [{ optional: true }, { city: '', country: 'DE' }, ['v.city:blank']],
    [{ default: { city: 'Rome' } }, undefined, { v: { city: 'Rome', country: 'NZ' } }],
    [{}, { city: '' }, ['v.city:blank']],
  ])('with %j reads %j', (options, v, expected) => expect(read(nested(fields, options), v)).toEqual(expected));

  it('is not built as an item', () => expect(read(nestedList(fields), [null, ''])).toEqual(['v.0:blank', 'v.1:blank']));

  it('stays unset as an optional array', () => expect(read(nestedList(fields, { optional: true }))).toEqual(UNSET));
});

describe('a nested object whose fields are all optional', () => {
  const loose = (more) => define({ v: { type: 'nested', fields: { a: { optional: true } }, ...more } });

  it.each([
    [{ validations: { presence: true } }, undefined, ['v:blank']],
    [{ validations: { presence: true } }, null, ['v:blank']],
    [{ validations: { presence: true } }, {}, { v: {} }],
    [{ validations: { presence: { if: () => false } } }, undefined, { v: {} }],
    [{ nullable: false }, null, ['v:blank']],
    [{ nullable: false }, undefined, { v: {} }],
    [{}, null, { v: {} }],
  ])('with %j reads %j', (more, v, expected) => expect(outcome(new (loose(more))({ v }))).toEqual(expected));

  it('is present once it is given a value', () => {
    const params = new (loose({ validations: { presence: true } }))({});
    params.v.a = 'x';
    expect(params.valid()).toBe(true);
  });
});

describe('an optional nested object of blanks', () => {
  const note = { allowBlank: true };

  it.each([
    [{ note }, { note: '' }, { v: { note: '' } }],
    [{ note, n: { type: 'integer', default: 1 } }, { note: '', n: '' }, { v: { note: '', n: 1 } }],
    [{ inner: { type: 'nested', fields: { note } } }, { inner: { note: '' } }, { v: { inner: { note: '' } } }],
    [{ note, city: {} }, { note: '', city: '' }, {}],
    [{ note, city: {} }, { note: '' }, {}],
  ])('with the fields %j reads %j', (fields, v, expected) => {
    expect(outcome(new (define({ v: { type: 'nested', optional: true, fields } }))({ v }))).toEqual(expected);
  });
});
