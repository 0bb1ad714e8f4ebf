const { type } = require('arktype');
const Big = require('big.js');
const { EMAIL, MONEY, PART_KINDS, PLANS, PRIORITIES, Refusal, SORTS } = require('../jobs/index.cjs');
const { IMAGE_TYPES, inCapitals, isEven } = require('../jobs/shapes.cjs');

const strict = (fields) => type({ '+': 'reject', ...fields });
const money = type(MONEY).pipe((sent) => new Big(sent));

const signup = {
  name: '1 <= string <= 100',
  email: EMAIL,
  password: 'string >= 8',
  age: '18 <= number.integer <= 150',
  plan: type.enumerated(...PLANS),
  newsletter: 'boolean',
  address: strict({ street: 'string >= 1', city: 'string >= 1', zip: '5 <= string <= 9' }),
};

const schemas = {
  signup: strict(signup),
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

const card = { number: 'string >= 12', month: '1 <= number.integer <= 12' };
const transfer = { iban: 'string >= 15', holder: 'string >= 1' };
const signupWith = (fields) => strict({ ...signup, ...fields });
const images = type({
  id: 'number.integer',
  created: 'Date',
  title: '1 <= string <= 100',
  type: type.enumerated(...IMAGE_TYPES),
  size: 'number',
  url: 'string.url',
}).array();

Object.assign(schemas, {
  strip: type({ '+': 'delete', ...signup }),
  keep: type(signup),
  tagged: signupWith({ payment: strict({ kind: "'card'", ...card }).or(strict({ kind: "'transfer'", ...transfer })) }),
  union: signupWith({ payment: strict(card).or(strict(transfer)) }),
  url: signupWith({ site: 'string.url' }),
  hash: signupWith({ scores: { '[string]': 'number.integer >= 0' } }),
  callback: signupWith({ seats: type('number.integer').narrow((seats) => isEven(seats)) }),
  formatter: signupWith({ code: type('string >= 1').pipe((code) => inCapitals(code)) }),
  toObject: schemas.signup,
  // It leaves undeclared keys in place, as it does by default. The job sends none.
  product: type({
    id: 'number.integer',
    created: 'Date',
    title: '1 <= string <= 100',
    brand: '1 <= string <= 30',
    description: '1 <= string <= 500',
    price: '1 <= number <= 10000',
    discount: '1 <= number <= 100 | null',
    quantity: '0 <= number <= 10',
    tags: '(1 <= string <= 30)[]',
    images,
    ratings: type({
      id: 'number.integer',
      stars: '1 <= number <= 5',
      title: '1 <= string <= 100',
      text: '1 <= string <= 1000',
      images,
    }).array(),
  }),
});

module.exports = (name) => {
  const schema = schemas[name];
  return (input) => {
    const result = schema(input);
    return result instanceof type.errors ? new Refusal(Array.from(result, (error) => error.message)) : result;
  };
};
