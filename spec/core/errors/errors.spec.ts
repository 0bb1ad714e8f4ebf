import { inspect } from 'node:util';
import { DeclarationError } from 'simple-params';
import { define, listed, nested, nestedList } from '../engine/outcome';

const BLANK = "can't be blank";
const Owner = define(
  {
    firstName: {},
    ids: { type: 'array', of: 'integer', optional: true },
    prices: { type: 'hash', of: 'float', optional: true },
    address: nested({ zipCode: { minLength: 5 } }),
    dogs: nestedList({ name: {} }, { optional: true, maxLength: 2 }),
  },
  { keys: 'snake_case', undefinedParams: 'report' },
);
const good = { first_name: 'Ada', address: { zip_code: '12345' } };
const bad = {
  ids: [1, 'x'],
  prices: { tea: 'x' },
  address: { zip_code: 1 },
  dogs: [{ name: 'a' }, {}, { name: 'c' }],
  x: 1,
};

function errorsOf(input, Class = Owner) {
  const params = new Class(input);
  params.valid();
  return params.errors;
}

describe('errors', () => {
  const short = 'is too short (minimum is 5 characters)';
  const long = 'is too long (maximum is 2 items)';

  it('as JSON have the shape of the declaration', () => {
    const errors = errorsOf(bad);
    const expected = {
      first_name: [BLANK],
      ids: ['item 2 is not a number'],
      prices: ['item tea is not a number'],
      address: { zip_code: [short] },
      dogs: { 1: { name: [BLANK] }, base: [long] },
      x: ['is not a known param'],
    };
    expect(errors.asJSON()).toStrictEqual(expected);
    expect(JSON.stringify(errors)).toBe(JSON.stringify(expected));
    expect(inspect(errors)).toBe(inspect(expected));
  });

  it.each([
    [{ first_name: { a: 1 } }, { first_name: ['must be text'] }],
    [{ ids: [{ a: 1 }] }, { ids: ['item 1 is not a number'] }],
    [{ address: 1 }, { address: { base: ['must be an object'] } }],
    [{ dogs: [1] }, { dogs: { 0: { base: ['must be an object'] } } }],
    [{ address: { ...good.address, x: { y: 1 } } }, { address: { x: ['is not a known param'] } }],
    [{ constructor: 1 }, { constructor: ['is not a known param'] }],
    [{ base: 1 }, { base: ['is not a known param'] }],
  ])('about %j are %j', (change, json) => expect(errorsOf({ ...good, ...change }).asJSON()).toEqual(json));

  it('list __proto__ as an ordinary key', () => {
    const json = errorsOf({ ...good, ...JSON.parse('{"__proto__":1}') }).asJSON();
    expect([Object.keys(json), Object.getPrototypeOf(json)]).toEqual([['__proto__'], Object.prototype]);
  });

  it('as issues have a path, a code, a message and the bounds', () => {
    expect(errorsOf(bad).toIssues()).toStrictEqual([
      { path: ['first_name'], code: 'missing', message: BLANK, options: {} },
      { path: ['ids', 1], code: 'not_a_number', message: 'is not a number', options: {} },
      { path: ['prices', 'tea'], code: 'not_a_number', message: 'is not a number', options: {} },
      { path: ['address', 'zip_code'], code: 'too_short', message: short, options: { count: 5 } },
      { path: ['dogs', 1, 'name'], code: 'missing', message: BLANK, options: {} },
      { path: ['dogs'], code: 'too_long', message: long, options: { count: 2 } },
      { path: ['x'], code: 'unknown', message: 'is not a known param', options: {} },
    ]);
  });

  it('as full messages name each param', () => {
    const errors = errorsOf(bad);
    expect(errors.fullMessages()).toEqual([
      `First name ${BLANK}`,
      'Ids item 2 is not a number',
      'Prices item tea is not a number',
      `Address zip code ${short}`,
      `Dogs item 2 name ${BLANK}`,
      `Dogs ${long}`,
      'x is not a known param',
    ]);
    expect(errors.asJSON({ fullMessages: true }).address).toEqual({ zip_code: [`Address zip code ${short}`] });
    expect(errors.address.fullMessages()).toEqual([`Zip code ${short}`]);
  });

  it('have a property for each field, which is empty when all is well', () => {
    const [some, none] = [errorsOf(bad), errorsOf(good)];
    const read = (errors) => [errors.firstName, errors.address.zipCode, errors.dogs[1].name, errors.dogs.base];
    expect(read(some)).toEqual([[BLANK], [short], [BLANK], [long]]);
    expect(read(none)).toEqual([[], [], [], []]);
    expect([some.base, some.dogs[0].isEmpty(), none.asJSON(), none.noField]).toEqual([[], true, {}, undefined]);
  });

  it('give a field that is named like a method by get', () => {
    const errors = errorsOf({}, define({ add: {}, get: {} }));
    expect([errors.get('add'), errors.get('get')]).toEqual([[BLANK], [BLANK]]);
  });

  it.each([
    ['firstName', undefined, true],
    ['first_name', 'missing', true],
    ['firstName', 'blank', false],
    ['address', undefined, true],
    ['address.zipCode', 'too_short', true],
    ['dogs.0', undefined, false],
    ['dogs.1.name', undefined, true],
    ['dogs.base', 'missing', false],
    ['ids', 'not_a_number', true],
    ['ids.1', undefined, true],
    ['ids.0', undefined, false],
    ['prices.tea', 'not_a_number', true],
    ['x', 'unknown', true],
    ['address.x', undefined, false],
    ['base', undefined, false],
  ])('have %s with %s: %p', (field, code, has) => expect(errorsOf(bad).has(field, code)).toBe(has));

  it('have every path that they list', () => {
    const errors = errorsOf({ ...bad, address: { extra: 1 } });
    expect([...errors.missingParams(), ...errors.invalidParams()].filter((path) => !errors.has(path))).toEqual([]);
  });

  it('tell missing params from invalid ones', () => {
    const errors = errorsOf({ ...bad, first_name: '' });
    expect(errors.missingParams()).toEqual(['first_name', 'dogs.1.name']);
    expect(errors.invalidParams()).toEqual(['ids.1', 'prices.tea', 'address.zip_code', 'dogs', 'x']);
  });

  it('are cleared in part or whole', () => {
    const errors = errorsOf({});
    errors.address.clear();
    expect(listed(errors)).toEqual(['first_name:missing']);
    errors.clear();
    expect(errors.isEmpty()).toBe(true);
  });

  it('hand out copies', () => {
    const errors = errorsOf(bad);
    errors.toIssues()[3].options.count = 0;
    errors.asJSON().first_name.pop();
    expect([errorsOf(bad).toIssues()[3].options, errors.firstName]).toEqual([{ count: 5 }, [BLANK]]);
  });

  it('hold neither the sent value nor the allowed ones', () => {
    const Secret = define({ a: { in: ['secret'] }, b: { type: 'enum', values: ['secret'] }, c: { type: 'date' } });
    const found = errorsOf({ a: 'secret1', b: 'secret2', c: 'secret3' }, Secret).toIssues();
    expect([found.length, JSON.stringify(found).includes('secret')]).toEqual([3, false]);
  });
});

describe('errors.add', () => {
  it.each([
    [['firstName', 'is odd'], ['first_name'], 'invalid', 'is odd'],
    [['firstName', 'taken'], ['first_name'], 'taken', 'has already been taken'],
    [['firstName', 'too_long', { count: 1 }], ['first_name'], 'too_long', 'is too long (maximum is 1 character)'],
    [['firstName', 'is over %{most}', { most: 3 }], ['first_name'], 'invalid', 'is over 3'],
    [['firstName', 'sent %{value}'], ['first_name'], 'invalid', 'sent %{value}'],
    [['firstName', 'banned', { message: 'is banned' }], ['first_name'], 'banned', 'is banned'],
    [['base', 'No luck'], [], 'invalid', 'No luck'],
    [['address', 'is far'], ['address'], 'invalid', 'is far'],
    [['dogs.0.name', 'is odd'], ['dogs', 0, 'name'], 'invalid', 'is odd'],
    [['ids.1', 'is odd'], ['ids', 1], 'invalid', 'is odd'],
  ])('takes %j', (args, path, code, message) => {
    const errors = errorsOf(good);
    errors.add(...args);
    expect(errors.toIssues()).toMatchObject([{ path, code, message }]);
  });

  it.each(['fristName', 'address.city', 'dogs.name', 'firstName.0'])('refuses %s, which is no field', (field) => {
    expect(() => errorsOf(good).add(field, 'taken')).toThrow(DeclarationError);
  });
});
