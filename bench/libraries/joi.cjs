const Big = require('big.js');
const Joi = require('joi');
const { EMAIL, MONEY, PART_KINDS, PLANS, PRIORITIES, Refusal, SORTS } = require('../jobs/index.cjs');

const integer = Joi.number().integer();
const email = Joi.string().email({ tlds: false });
const money = Joi.string()
  .pattern(MONEY)
  .custom((sent) => new Big(sent));

const fields = {
  signup: {
    name: Joi.string().max(100),
    email: Joi.string().pattern(EMAIL),
    password: Joi.string().min(8),
    age: integer.min(18).max(150),
    plan: Joi.valid(...PLANS),
    newsletter: Joi.boolean(),
    address: { street: Joi.string(), city: Joi.string(), zip: Joi.string().min(5).max(9) },
  },
  query: {
    q: Joi.string(),
    page: integer.min(1),
    perPage: integer.min(1).max(100),
    minPrice: Joi.number().min(0),
    inStock: Joi.boolean(),
    sort: Joi.valid(...SORTS)
      .optional()
      .default('new'),
  },
  order: {
    id: integer,
    customer: Joi.string(),
    items: Joi.array()
      .min(1)
      .items({ sku: Joi.string(), quantity: integer.min(1), price: Joi.number().min(0) }),
  },
  payment: { reference: Joi.string(), dueOn: Joi.date().iso(), paidAt: Joi.date().iso(), amount: money, fee: money },
  api: {
    channel: Joi.string().uuid(),
    from: email,
    subject: Joi.string().trim().max(100),
    content: [Joi.string().max(1000), Joi.array().items({ kind: Joi.valid(...PART_KINDS), value: Joi.string() })],
    sendAt: Joi.date().iso(),
    priority: Joi.valid(...PRIORITIES)
      .optional()
      .default('normal'),
    retries: integer.strict().min(0).max(10).optional(),
    replyTo: email.optional(),
  },
};

module.exports = (name) => {
  const convert = ['query', 'payment', 'api'].includes(name);
  const schema = Joi.object(fields[name]).prefs({ abortEarly: false, presence: 'required', convert });
  return (input) => {
    const { value, error } = schema.validate(input);
    return error ? new Refusal(error.details.map((detail) => detail.message)) : value;
  };
};
