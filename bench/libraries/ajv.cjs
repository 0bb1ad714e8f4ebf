const Ajv = require('ajv');
const addFormats = require('ajv-formats');
const Big = require('big.js');
const { EMAIL, MONEY, PART_KINDS, PLANS, PRIORITIES, Refusal, SORTS } = require('../jobs/index.cjs');

const object = (properties, optional) => ({
  type: 'object',
  properties: { ...properties, ...optional },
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
  api: object(
    {
      channel: text({ format: 'uuid' }),
      from: text({ format: 'email' }),
      subject: text({ maxLength: 100 }),
      content: {
        type: ['string', 'array'],
        maxLength: 1000,
        items: object({ kind: { enum: PART_KINDS }, value: text() }),
      },
      sendAt: text({ format: 'date-time' }),
    },
    {
      priority: { enum: PRIORITIES },
      retries: { type: 'integer', minimum: 0, maximum: 10 },
      replyTo: text({ format: 'email' }),
    },
  ),
};

/** The code that runs after Ajv, to convert dates and decimals and to trim text. */
const builders = {
  payment: ({ reference, dueOn, paidAt, amount, fee }) => ({
    reference,
    dueOn: new Date(dueOn),
    paidAt: new Date(paidAt),
    amount: new Big(amount),
    fee: new Big(fee),
  }),
  api: ({ channel, from, subject, content, sendAt, priority = 'normal', retries, replyTo }) => ({
    channel,
    from,
    subject: subject.trim(),
    content,
    sendAt: new Date(sendAt),
    priority,
    retries,
    replyTo,
  }),
};

module.exports = (name) => {
  const coerces = name === 'query';
  // Counting UTF-16 units, as the other peers do, is faster than Ajv's default.
  const ajv = new Ajv({ allErrors: true, coerceTypes: coerces, useDefaults: coerces, unicode: false, logger: false });
  const validate = addFormats(ajv, { mode: 'fast' }).compile(schemas[name]);
  const read = (input) => (validate(input) ? input : new Refusal(validate.errors.map((error) => error.message)));
  // Ajv coerces in place, so it gets a copy. An object literal is the cheapest copy that Ajv can add a default to.
  if (coerces)
    return (input) =>
      read(Object.assign({ q: '', page: '', perPage: '', minPrice: '', inStock: '', sort: undefined }, input));
  const build = builders[name];
  if (build === undefined) return read;
  return (input) => {
    const result = read(input);
    return result === input ? build(input) : result;
  };
};
