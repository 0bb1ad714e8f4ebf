const { EMAIL, PLANS, Refusal, SORTS } = require('../jobs.cjs');

const money = { type: 'decimal', min: 0 };
const fields = {
  signup: {
    name: { maxLength: 100 },
    email: { format: EMAIL },
    password: { minLength: 8 },
    age: { type: 'integer', min: 18, max: 150 },
    plan: { type: 'enum', values: PLANS },
    newsletter: { type: 'boolean' },
    address: { type: 'nested', fields: { street: {}, city: {}, zip: { minLength: 5, maxLength: 9 } } },
  },
  query: {
    q: {},
    page: { type: 'integer', min: 1 },
    perPage: { type: 'integer', min: 1, max: 100 },
    minPrice: { type: 'float', min: 0 },
    inStock: { type: 'boolean' },
    sort: { type: 'enum', values: SORTS, default: 'new' },
  },
  order: {
    id: { type: 'integer' },
    customer: {},
    items: {
      type: 'array',
      of: {
        type: 'nested',
        fields: { sku: {}, quantity: { type: 'integer', min: 1 }, price: { type: 'float', min: 0 } },
      },
    },
  },
  payment: { reference: {}, dueOn: { type: 'date' }, paidAt: { type: 'datetime' }, amount: money, fee: money },
};

/** Reads an input as users do: with `new` and `valid()`, or through `parse`. */
function reader(Class, through) {
  const { InvalidParamsError } = require('../..');
  return (input) => {
    try {
      if (through === 'parse') return Class.parse(input);
      const params = new Class(input);
      return params.valid() ? params : new Refusal(params.errors.asJSON());
    } catch (error) {
      if (error instanceof InvalidParamsError) return new Refusal(error.errors.asJSON());
      throw error;
    }
  };
}

/** Runs good and bad input through classes of other shapes, so that all shared code has met many, as in a large app. */
function useOtherClasses(count) {
  const { Params } = require('../..');
  const { jobs } = require('../jobs.cjs');
  const names = Object.keys(jobs);
  const others = Array.from({ length: count }, (_, n) => {
    const name = names[n % names.length];
    const read = reader(
      Params.define({ [`extra${n}`]: { type: 'integer' }, ...structuredClone(fields[name] ?? fields.signup) }),
    );
    const input = JSON.parse(JSON.stringify({ [`extra${n}`]: n, ...jobs[name].inputs()[0] }));
    return () => read(input);
  });
  for (let round = 0; round < 200; round++) for (const use of others) use();
}

module.exports = (name, { mode, through, otherClasses = 0 }) => {
  useOtherClasses(otherClasses);
  const Class = mode
    ? require('../decorators.cjs').classesIn(mode)[name]
    : require('../..').Params.define(fields[name]);
  return reader(Class, through);
};
module.exports.reader = reader;
module.exports.fields = fields;
