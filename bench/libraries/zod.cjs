const Big = require('big.js');
const { z } = require('zod');
const { EMAIL, MONEY, PLANS, Refusal, SORTS } = require('../jobs.cjs');

const date = (text) => text.transform((sent) => new Date(sent));
const money = z
  .string()
  .regex(MONEY)
  .transform((sent) => new Big(sent));

const schemas = {
  signup: z.strictObject({
    name: z.string().min(1).max(100),
    email: z.string().regex(EMAIL),
    password: z.string().min(8),
    age: z.int().min(18).max(150),
    plan: z.enum(PLANS),
    newsletter: z.boolean(),
    address: z.strictObject({ street: z.string().min(1), city: z.string().min(1), zip: z.string().min(5).max(9) }),
  }),
  query: z.strictObject({
    q: z.string().min(1),
    page: z.coerce.number().int().min(1),
    perPage: z.coerce.number().int().min(1).max(100),
    minPrice: z.coerce.number().min(0),
    inStock: z.enum(['true', 'false']).transform((sent) => sent === 'true'),
    sort: z.enum(SORTS).default('new'),
  }),
  order: z.strictObject({
    id: z.int(),
    customer: z.string().min(1),
    items: z
      .array(z.strictObject({ sku: z.string().min(1), quantity: z.int().min(1), price: z.number().min(0) }))
      .min(1),
  }),
  payment: z.strictObject({
    reference: z.string().min(1),
    dueOn: date(z.iso.date()),
    paidAt: date(z.iso.datetime({ offset: true })),
    amount: money,
    fee: money,
  }),
};

module.exports = (name, { compiled }) => {
  const schema = compiled ? z.compile(schemas[name]) : schemas[name];
  return (input) => {
    const result = schema.safeParse(input);
    return result.success ? result.data : new Refusal(result.error.issues.map((issue) => issue.message));
  };
};
