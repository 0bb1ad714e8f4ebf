const Big = require('big.js');
const v = require('valibot');
const { EMAIL, MONEY, PART_KINDS, PLANS, PRIORITIES, Refusal, SORTS } = require('../jobs.cjs');

const text = (...rules) => v.pipe(v.string(), ...rules);
const integer = (...rules) => v.pipe(v.number(), v.integer(), ...rules);
const numeric = (...rules) => text(v.transform(Number), v.number(), ...rules);
const date = (format) =>
  text(
    format,
    v.transform((sent) => new Date(sent)),
  );
const money = text(
  v.regex(MONEY),
  v.transform((sent) => new Big(sent)),
);
const filled = text(v.nonEmpty());

const schemas = {
  signup: v.strictObject({
    name: text(v.nonEmpty(), v.maxLength(100)),
    email: text(v.regex(EMAIL)),
    password: text(v.minLength(8)),
    age: integer(v.minValue(18), v.maxValue(150)),
    plan: v.picklist(PLANS),
    newsletter: v.boolean(),
    address: v.strictObject({ street: filled, city: filled, zip: text(v.minLength(5), v.maxLength(9)) }),
  }),
  query: v.strictObject({
    q: filled,
    page: numeric(v.integer(), v.minValue(1)),
    perPage: numeric(v.integer(), v.minValue(1), v.maxValue(100)),
    minPrice: numeric(v.minValue(0)),
    inStock: v.pipe(
      v.picklist(['true', 'false']),
      v.transform((sent) => sent === 'true'),
    ),
    sort: v.optional(v.picklist(SORTS), 'new'),
  }),
  order: v.strictObject({
    id: integer(),
    customer: filled,
    items: v.pipe(
      v.array(
        v.strictObject({ sku: filled, quantity: integer(v.minValue(1)), price: v.pipe(v.number(), v.minValue(0)) }),
      ),
      v.nonEmpty(),
    ),
  }),
  payment: v.strictObject({
    reference: filled,
    dueOn: date(v.isoDate()),
    paidAt: date(v.isoTimestamp()),
    amount: money,
    fee: money,
  }),
  api: v.strictObject({
    channel: text(v.uuid()),
    from: text(v.email()),
    subject: text(v.trim(), v.maxLength(100)),
    content: v.union([
      text(v.maxLength(1000)),
      v.array(v.strictObject({ kind: v.picklist(PART_KINDS), value: v.string() })),
    ]),
    sendAt: date(v.isoTimestamp()),
    priority: v.optional(v.picklist(PRIORITIES), 'normal'),
    retries: v.optional(integer(v.minValue(0), v.maxValue(10))),
    replyTo: v.optional(text(v.email())),
  }),
};

module.exports = (name) => {
  const schema = schemas[name];
  return (input) => {
    const result = v.safeParse(schema, input);
    return result.success ? result.output : new Refusal(result.issues.map((issue) => issue.message));
  };
};
