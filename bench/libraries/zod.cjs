const Big = require('big.js');
const qs = require('qs');
const { z } = require('zod');
const { EMAIL, MONEY, PART_KINDS, PLANS, PRIORITIES, Refusal, SORTS } = require('../jobs.cjs');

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
  api: z.strictObject({
    channel: z.uuid(),
    from: z.email(),
    subject: z.string().trim().max(100),
    content: z.union([z.string().max(1000), z.array(z.strictObject({ kind: z.enum(PART_KINDS), value: z.string() }))]),
    sendAt: date(z.iso.datetime({ offset: true })),
    priority: z.enum(PRIORITIES).default('normal'),
    retries: z.int().min(0).max(10).optional(),
    replyTo: z.email().optional(),
  }),
  search: z.strictObject({
    q: z.string().min(1),
    filter: z.strictObject({
      price: z.strictObject({ min: z.coerce.number().min(0), max: z.coerce.number().min(0) }),
      inStock: z.enum(['true', 'false']).transform((sent) => sent === 'true'),
      tags: z.array(z.string().min(1)).min(1),
    }),
    page: z.strictObject({ number: z.coerce.number().int().min(1), size: z.coerce.number().int().min(1).max(100) }),
    sort: z.enum(SORTS).default('new'),
  }),
};

module.exports = (name, { compiled }) => {
  const schema = compiled ? z.compile(schemas[name]) : schemas[name];
  const read = (input) => {
    const result = schema.safeParse(input);
    return result.success ? result.data : new Refusal(result.error.issues.map((issue) => issue.message));
  };
  return name === 'search' ? (text) => read(qs.parse(text)) : read;
};
