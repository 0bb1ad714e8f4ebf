const Big = require('big.js');
const qs = require('qs');
const { z } = require('zod');
const { EMAIL, MONEY, PART_KINDS, PLANS, PRIORITIES, Refusal, SORTS } = require('../jobs/index.cjs');
const { IMAGE_TYPES, inCapitals, isEven } = require('../jobs/shapes.cjs');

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

const upTo = (most) => z.string().min(1).max(most);
const between = (least, most) => z.number().min(least).max(most);
const signup = schemas.signup.shape;
const card = { number: z.string().min(12), month: z.int().min(1).max(12) };
const transfer = { iban: z.string().min(15), holder: z.string().min(1) };
const signupWith = (fields) => z.strictObject({ ...signup, ...fields });
const images = z.array(
  z.object({
    id: z.int(),
    created: z.date(),
    title: upTo(100),
    type: z.enum(IMAGE_TYPES),
    size: z.number(),
    url: z.url(),
  }),
);

Object.assign(schemas, {
  strip: z.object(signup),
  keep: z.looseObject(signup),
  tagged: signupWith({
    payment: z.discriminatedUnion('kind', [
      z.strictObject({ kind: z.literal('card'), ...card }),
      z.strictObject({ kind: z.literal('transfer'), ...transfer }),
    ]),
  }),
  union: signupWith({ payment: z.union([z.strictObject(card), z.strictObject(transfer)]) }),
  url: signupWith({ site: z.url() }),
  hash: signupWith({ scores: z.record(z.string(), z.int().min(0)) }),
  callback: signupWith({ seats: z.int().refine(isEven) }),
  formatter: signupWith({ code: z.string().min(1).transform(inCapitals) }),
  toObject: schemas.signup,
  product: z.object({
    id: z.int(),
    created: z.date(),
    title: upTo(100),
    brand: upTo(30),
    description: upTo(500),
    price: between(1, 10_000),
    discount: between(1, 100).nullable(),
    quantity: between(0, 10),
    tags: z.array(upTo(30)),
    images,
    ratings: z.array(z.object({ id: z.int(), stars: between(1, 5), title: upTo(100), text: upTo(1000), images })),
  }),
});

module.exports = (name, { compiled }) => {
  const schema = compiled ? z.compile(schemas[name]) : schemas[name];
  const read = (input) => {
    const result = schema.safeParse(input);
    return result.success ? result.data : new Refusal(result.error.issues.map((issue) => issue.message));
  };
  return name === 'search' ? (text) => read(qs.parse(text)) : read;
};
