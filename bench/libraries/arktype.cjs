const { type } = require('arktype');
const Big = require('big.js');
const { EMAIL, MONEY, PART_KINDS, PLANS, PRIORITIES, Refusal, SORTS } = require('../jobs.cjs');

const strict = (fields) => type({ '+': 'reject', ...fields });
const money = type(MONEY).pipe((sent) => new Big(sent));

const schemas = {
  signup: strict({
    name: '1 <= string <= 100',
    email: EMAIL,
    password: 'string >= 8',
    age: '18 <= number.integer <= 150',
    plan: type.enumerated(...PLANS),
    newsletter: 'boolean',
    address: strict({ street: 'string >= 1', city: 'string >= 1', zip: '5 <= string <= 9' }),
  }),
  query: strict({
    q: 'string >= 1',
    page: type('string.integer.parse').to('number >= 1'),
    perPage: type('string.integer.parse').to('1 <= number <= 100'),
    minPrice: type('string.numeric.parse').to('number >= 0'),
    inStock: type("'true' | 'false'").pipe((sent) => sent === 'true'),
    sort: type.enumerated(...SORTS).default('new'),
  }),
  order: strict({
    id: 'number.integer',
    customer: 'string >= 1',
    items: strict({ sku: 'string >= 1', quantity: 'number.integer >= 1', price: 'number >= 0' })
      .array()
      .atLeastLength(1),
  }),
  payment: strict({
    reference: 'string >= 1',
    dueOn: 'string.date.iso.parse',
    paidAt: 'string.date.iso.parse',
    amount: money,
    fee: money,
  }),
  api: strict({
    channel: 'string.uuid',
    from: 'string.email',
    subject: type('string.trim').to('string <= 100'),
    content: type('string <= 1000').or(strict({ kind: type.enumerated(...PART_KINDS), value: 'string' }).array()),
    sendAt: 'string.date.iso.parse',
    priority: type.enumerated(...PRIORITIES).default('normal'),
    'retries?': '0 <= number.integer <= 10',
    'replyTo?': 'string.email',
  }),
};

module.exports = (name) => {
  const schema = schemas[name];
  return (input) => {
    const result = schema(input);
    return result instanceof type.errors ? new Refusal(Array.from(result, (error) => error.message)) : result;
  };
};
