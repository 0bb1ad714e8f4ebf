const Big = require('big.js');
const Joi = require('joi');
const { EMAIL, MONEY, PLANS, Refusal, SORTS } = require('../jobs.cjs');

const integer = Joi.number().integer();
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
};

module.exports = (name) => {
  const convert = name === 'query' || name === 'payment';
  const schema = Joi.object(fields[name]).prefs({ abortEarly: false, presence: 'required', convert });
  return (input) => {
    const { value, error } = schema.validate(input);
    return error ? new Refusal(error.details.map((detail) => detail.message)) : value;
  };
};
