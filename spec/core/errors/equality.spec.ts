import assert from 'node:assert';
import { inspect } from 'node:util';
import { define, nested, nestedList, thrownBy } from '../engine/outcome';

const BLANK = "can't be blank";
const UNKNOWN = 'is not a known param';
const short = { minLength: 2, optional: true };
const Form = define(
  {
    firstName: short,
    get: short,
    size: short,
    old: { ...short, from: 'fresh' },
    fresh: { ...short, from: 'newer' },
    home: nested({ city: short }, { optional: true }),
    dogs: nestedList({ name: {} }, { optional: true }),
    byKey: { type: 'hash', of: nested({ name: {} }), optional: true },
  },
  { keys: 'snake_case', undefinedParams: 'report' },
);

function errorsOf(input) {
  const params = new Form(input);
  params.valid();
  return params.errors;
}

const comparisons: [string, (a, b) => void][] = [
  ['toEqual', (a, b) => expect(a).toEqual(b)],
  ['toStrictEqual', (a, b) => expect(a).toStrictEqual(b)],
  ['assert.deepStrictEqual', assert.deepStrictEqual],
  ['assert.deepEqual', assert.deepEqual],
];

/** Inputs that each have other messages than all the rest. */
const inputs = [
  {},
  { first_name: 'a' },
  { first_name: {} },
  { firstName: 'a' },
  { get: 'a' },
  { get: {} },
  { size: 'a' },
  { fresh: 'a' },
  { fresh: {} },
  { home: { city: 'a' } },
  { home: { city: {} } },
  { home: { city: 'ab', clear: 1 } },
  { home: 3 },
  { dogs: [{}] },
  { dogs: [{ name: 'a' }, {}] },
  { by_key: { base: {} } },
  { by_key: { toJSON: {} } },
  { by_key: { 'a.b': {} } },
  { colour: 1 },
  { 'home.x': 1 },
  { base: 1 },
  { isEmpty: 1 },
  { constructor: 1 },
  JSON.parse('{"__proto__":1}'),
  [],
];

describe.each(comparisons)('under %s', (_, compare) => {
  it.each(inputs.map((input) => [input]))('the errors of %j equal only their like', (input) => {
    compare(errorsOf(input), errorsOf(input));
    for (const other of inputs.filter((one) => one !== input)) {
      expect(() => compare(errorsOf(input), errorsOf(other))).toThrow();
    }
    if (input !== inputs[0]) expect(() => compare(errorsOf(input), {})).toThrow();
  });
});

describe('the properties of errors', () => {
  it('are the entries of asJSON()', () => {
    const errors = errorsOf({ first_name: '', colour: 1, dogs: [{ name: 'a' }, {}] });
    expect(Object.keys(errors)).toEqual(['dogs', 'colour']);
    expect(errors).toEqual({ dogs: { 1: { name: [BLANK] } }, colour: [UNKNOWN] });
    expect(errors).toMatchObject({ colour: [UNKNOWN] });
    expect(['colour' in errors, 'home' in errors]).toEqual([true, false]);
    expect(errorsOf({})).toEqual({});
  });

  it('follow later validations', () => {
    const params = new Form({ size: 'a' });
    const { errors } = params;
    params.valid();
    expect(Object.keys(errors)).toEqual(['size']);
    errors.clear();
    expect(Object.keys(errors)).toEqual([]);
  });

  it('never hide a method', () => {
    const errors = errorsOf({ isEmpty: 1, toJSON: 1, then: 1 });
    expect(errors.isEmpty()).toBe(false);
    expect(JSON.stringify({ ...errors })).toBe(JSON.stringify({ then: [UNKNOWN] }));
    expect(Object.keys(JSON.parse(JSON.stringify(errors)))).toEqual(['isEmpty', 'toJSON', 'then']);
  });

  it('are on the errors of an exception and of a list', () => {
    expect(Object.keys(thrownBy(() => Form.parse({ size: 'a' })).errors)).toEqual(['size']);
    expect(Object.keys(thrownBy(() => Form.parseMany([{}, { size: 'a' }])).errors)).toEqual(['1']);
  });

  it('stay once the errors are frozen', () => {
    expect(Object.freeze(errorsOf({ colour: 1 }))).toEqual({ colour: [UNKNOWN] });
  });

  it('show in the REPL, and in the message of a failed assertion', () => {
    expect(inspect(errorsOf({ colour: 1 }), { showProxy: true })).toContain(UNKNOWN);
    expect(() => assert.deepStrictEqual(errorsOf({ colour: 1 }), errorsOf({}))).toThrow(UNKNOWN);
  });
});
