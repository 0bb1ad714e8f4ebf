// Sury stops at the first error, so it cannot do the job "errors".
const Big = require('big.js');
const S = require('sury');
const { EMAIL, MONEY, PART_KINDS, PLANS, PRIORITIES, Refusal, SORTS } = require('../jobs/index.cjs');

const strict = (fields) => S.strict(S.schema(fields));
const within = (schema, min, max) => schema.with(S.gte, min).with(S.lte, max);
const text = (min, max) => S.string.with(S.minLength, min).with(S.maxLength, max);
const fromText = (schema) => S.string.with(S.to, schema);
const filled = S.string.with(S.nonEmpty);
const datetime = S.isoDateTime.with(S.to, S.date);
const money = S.string
  .with(S.pattern, MONEY)
  .with(S.to, S.instance(Big), { decode: (sent) => new Big(sent), encode: String });

const schemas = {
  signup: strict({
    name: text(1, 100),
    email: S.string.with(S.pattern, EMAIL),
    password: S.string.with(S.minLength, 8),
    age: within(S.integer, 18, 150),
    plan: S.union(PLANS),
    newsletter: S.boolean,
    address: strict({ street: filled, city: filled, zip: text(5, 9) }),
  }),
  query: strict({
    q: filled,
    page: fromText(S.integer.with(S.gte, 1)),
    perPage: fromText(within(S.integer, 1, 100)),
    minPrice: fromText(S.number.with(S.gte, 0)),
    inStock: fromText(S.boolean),
    sort: S.optional(S.union(SORTS), 'new'),
  }),
  order: strict({
    id: S.integer,
    customer: filled,
    items: S.array(strict({ sku: filled, quantity: S.integer.with(S.gte, 1), price: S.number.with(S.gte, 0) })).with(
      S.nonEmpty,
    ),
  }),
  payment: strict({
    reference: filled,
    dueOn: S.isoDate.with(S.to, S.date),
    paidAt: datetime,
    amount: money,
    fee: money,
  }),
  api: strict({
    channel: S.uuid,
    from: S.email,
    subject: S.string.with(S.trim).with(S.maxLength, 100),
    content: S.union([
      S.string.with(S.maxLength, 1000),
      S.array(strict({ kind: S.union(PART_KINDS), value: S.string })),
    ]),
    sendAt: datetime,
    priority: S.optional(S.union(PRIORITIES), 'normal'),
    retries: S.optional(within(S.integer, 0, 10)),
    replyTo: S.optional(S.email),
  }),
};

module.exports = (name) => {
  const parse = S.parseAsResult(schemas[name]);
  return (input) => {
    const result = parse(input);
    return result.success ? result.value : new Refusal([result.error.message]);
  };
};
