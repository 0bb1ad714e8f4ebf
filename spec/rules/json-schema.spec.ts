import Ajv from 'ajv/dist/2020';
import { Params, range } from 'simple-params';

const ajv = new Ajv({ strict: false });
const numbers = [-3, -2, 0, 0.07, 1, 1.5, 2, 3, 4, 5, 6, 10, 2 ** 53 - 1];
const texts = ['a', 'b', 'ab', 'ba', 'abc', 'a.b', 'a@b', '12', '🍎', '🍎🍎', '🍎@🍎', '\ud83c'];
const lists = [
  [1],
  [1, 1],
  [1, 2],
  [1, 2, 3],
  ['a'],
  [
    { a: 1, b: 2 },
    { b: 2, a: 1 },
  ],
  [{ a: 1 }, { a: 2 }],
];
const samples = [...numbers, ...texts, ...lists, true, false, { a: 1 }, { a: 1, b: 2 }];
const classOf = (options) => Params.define({ v: options }, { coerce: false });

describe("a rule's JSON Schema", () => {
  it.each([
    { type: 'integer', min: 1, max: 5 },
    { type: 'integer', min: 1.5, max: Infinity },
    { type: 'float', greaterThan: 0, lessThan: 3 },
    { type: 'integer', multipleOf: 3 },
    { type: 'float', in: range(1, 3) },
    { type: 'integer', notIn: range(3, Infinity) },
    { type: 'integer', notIn: [2], validations: { numericality: { odd: true, otherThan: 3 } } },
    { type: 'integer', validations: { numericality: { even: true, in: range(0, 4) } } },
    { type: 'float', validations: { numericality: { onlyInteger: true } } },
    { type: 'boolean', is: false },
    { type: 'boolean', validations: { acceptance: true } },
    { type: 'any', in: [1, 'a', true] },
    { in: ['a', 'b'] },
    { notIn: ['a'] },
    { is: 'ab' },
    { minLength: 2 },
    { maxLength: 1 },
    { length: 2 },
    { contains: '.' },
    { format: /b/y },
    { format: /^\S+@\S+$/ },
    { format: /^.$/u },
    { contains: 'b', validations: { format: { with: /^a/, without: /c/ } } },
    { type: 'array', unique: true },
    { type: 'array', of: 'integer', in: [1, 2], minLength: 2 },
    { type: 'hash', maxLength: 1 },
  ])('agrees with the check of %p', (options) => {
    const Class = classOf(options);
    const isValid = ajv.compile(Class.jsonSchema());
    const accepted = samples.filter((v) => new Class({ v }).valid());
    expect(samples.filter((v) => isValid({ v }))).toEqual(accepted);
    expect(accepted).not.toEqual([]);
  });

  it.each([
    [{}, { format: /a/i }],
    [{}, { format: /^.$/ }],
    [{}, { min: 'a' }],
    [{}, { in: () => ['a'] }],
    [{ type: 'integer' }, { min: () => 1 }],
    [{ type: 'float' }, { multipleOf: 0.01 }],
    [{ type: 'decimal' }, { min: 1, in: ['1.5'] }],
    [{ type: 'date' }, { max: '2024-01-01' }],
    [{ type: 'array', of: 'decimal' }, { unique: true }],
    [{ formatter: (_, text) => text + text }, { minLength: 2 }],
  ])('says nothing more of %p with %p', (field, rules) => {
    const propertiesOf = (options) => classOf(options).jsonSchema().properties;
    expect(propertiesOf({ ...field, ...rules })).toEqual(propertiesOf(field));
  });
});
