const Ajv = require('ajv');
const addFormats = require('ajv-formats');
const Big = require('big.js');
const { EMAIL, MONEY, PLANS, Refusal, SORTS } = require('../jobs.cjs');

const object = (properties) => ({
  type: 'object',
  properties,
  required: Object.keys(properties),
  additionalProperties: false,
});
const text = (keywords) => ({ type: 'string', ...keywords });
const filled = text({ minLength: 1 });

const schemas = {
  signup: object({
    name: text({ minLength: 1, maxLength: 100 }),
    email: text({ pattern: EMAIL.source }),
    password: text({ minLength: 8 }),
    age: { type: 'integer', minimum: 18, maximum: 150 },
    plan: { enum: PLANS },
    newsletter: { type: 'boolean' },
    address: object({ street: filled, city: filled, zip: text({ minLength: 5, maxLength: 9 }) }),
  }),
  query: object({
    q: filled,
    page: { type: 'integer', minimum: 1 },
    perPage: { type: 'integer', minimum: 1, maximum: 100 },
    minPrice: { type: 'number', minimum: 0 },
    inStock: { type: 'boolean' },
    sort: { enum: SORTS, default: 'new' },
  }),
  order: object({
    id: { type: 'integer' },
    customer: filled,
    items: {
      type: 'array',
      minItems: 1,
      items: object({ sku: filled, quantity: { type: 'integer', minimum: 1 }, price: { type: 'number', minimum: 0 } }),
    },
  }),
  payment: object({
    reference: filled,
    dueOn: text({ format: 'date' }),
    paidAt: text({ format: 'date-time' }),
    amount: text({ pattern: MONEY.source }),
    fee: text({ pattern: MONEY.source }),
  }),
};

module.exports = (name) => {
  const coerces = name === 'query';
  // Counting UTF-16 units, as the other peers do, is faster than Ajv's default.
  const ajv = new Ajv({ allErrors: true, coerceTypes: coerces, useDefaults: coerces, unicode: false, logger: false });
  const validate = addFormats(ajv, { mode: 'fast' }).compile(schemas[name]);
  const read = (input) => (validate(input) ? input : new Refusal(validate.errors.map((error) => error.message)));
  // Ajv coerces in place, so it gets a copy. A literal is the cheapest one that can grow a default.
  if (coerces)
    return (input) =>
      read(Object.assign({ q: '', page: '', perPage: '', minPrice: '', inStock: '', sort: undefined }, input));
  if (name !== 'payment') return read;
  return (input) => {
    const result = read(input);
    if (result !== input) return result;
    const { reference, dueOn, paidAt, amount, fee } = input;
    return { reference, dueOn: new Date(dueOn), paidAt: new Date(paidAt), amount: new Big(amount), fee: new Big(fee) };
  };
};
