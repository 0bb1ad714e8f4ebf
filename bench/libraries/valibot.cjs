const Big = require('big.js');
const v = require('valibot');
const { EMAIL, MONEY, PART_KINDS, PLANS, PRIORITIES, Refusal, SORTS } = require('../jobs/index.cjs');
const { IMAGE_TYPES, inCapitals, isEven } = require('../jobs/shapes.cjs');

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

const upTo = (most) => text(v.nonEmpty(), v.maxLength(most));
const between = (least, most) => v.pipe(v.number(), v.minValue(least), v.maxValue(most));
const signup = schemas.signup.entries;
const card = { number: text(v.minLength(12)), month: integer(v.minValue(1), v.maxValue(12)) };
const transfer = { iban: text(v.minLength(15)), holder: filled };
const signupWith = (fields) => v.strictObject({ ...signup, ...fields });
const images = v.array(
  v.object({
    id: integer(),
    created: v.date(),
    title: upTo(100),
    type: v.picklist(IMAGE_TYPES),
    size: v.number(),
    url: text(v.url()),
  }),
);

Object.assign(schemas, {
  strip: v.object(signup),
  keep: v.looseObject(signup),
  tagged: signupWith({
    payment: v.variant('kind', [
      v.strictObject({ kind: v.literal('card'), ...card }),
      v.strictObject({ kind: v.literal('transfer'), ...transfer }),
    ]),
  }),
  union: signupWith({ payment: v.union([v.strictObject(card), v.strictObject(transfer)]) }),
  url: signupWith({ site: text(v.url()) }),
  hash: signupWith({ scores: v.record(v.string(), integer(v.minValue(0))) }),
  callback: signupWith({ seats: integer(v.check(isEven)) }),
  formatter: signupWith({ code: text(v.nonEmpty(), v.transform(inCapitals)) }),
  toObject: schemas.signup,
  product: v.object({
    id: integer(),
    created: v.date(),
    title: upTo(100),
    brand: upTo(30),
    description: upTo(500),
    price: between(1, 10_000),
    discount: v.nullable(between(1, 100)),
    quantity: between(0, 10),
    tags: v.array(upTo(30)),
    images,
    ratings: v.array(v.object({ id: integer(), stars: between(1, 5), title: upTo(100), text: upTo(1000), images })),
  }),
});

module.exports = (name) => {
  const schema = schemas[name];
  return (input) => {
    const result = v.safeParse(schema, input);
    return result.success ? result.output : new Refusal(result.issues.map((issue) => issue.message));
  };
};
