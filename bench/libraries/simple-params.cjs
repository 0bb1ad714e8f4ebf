const { loadCore } = require('../runner/build.cjs');
const { EMAIL, PART_KINDS, PLANS, PRIORITIES, Refusal, SORTS } = require('../jobs/index.cjs');
const { IMAGE_TYPES, inCapitals, isEven } = require('../jobs/shapes.cjs');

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
  api: {
    channel: { format: 'uuid' },
    from: { format: 'email' },
    subject: { transform: 'trim', maxLength: 100 },
    content: {
      type: 'union',
      branches: [
        { maxLength: 1000 },
        { type: 'array', of: { type: 'nested', fields: { kind: { type: 'enum', values: PART_KINDS }, value: {} } } },
      ],
    },
    sendAt: { type: 'datetime' },
    priority: { type: 'enum', values: PRIORITIES, default: 'normal' },
    retries: { type: 'integer', min: 0, max: 10, optional: true },
    replyTo: { format: 'email', optional: true },
  },
  search: {
    q: {},
    filter: {
      type: 'nested',
      fields: {
        price: { type: 'nested', fields: { min: { type: 'float', min: 0 }, max: { type: 'float', min: 0 } } },
        inStock: { type: 'boolean' },
        tags: { type: 'array', of: 'string' },
      },
    },
    page: {
      type: 'nested',
      fields: { number: { type: 'integer', min: 1 }, size: { type: 'integer', min: 1, max: 100 } },
    },
    sort: { type: 'enum', values: SORTS, default: 'new' },
  },
};

const signup = fields.signup;
const card = { number: { minLength: 12 }, month: { type: 'integer', min: 1, max: 12 } };
const transfer = { iban: { minLength: 15 }, holder: {} };
const upTo = (maxLength) => ({ maxLength });
const [id, created] = [{ type: 'integer' }, { type: 'datetime' }];
const images = {
  type: 'array',
  allowBlank: true,
  of: {
    type: 'nested',
    fields: {
      id,
      created,
      title: upTo(100),
      type: { type: 'enum', values: IMAGE_TYPES },
      size: { type: 'float' },
      url: { format: 'url' },
    },
  },
};

/** The fields and class options of each job of another shape. `declare` makes a class of some fields. */
const shapes = {
  strip: () => [signup, { undefinedParams: 'strip' }],
  keep: () => [signup, { undefinedParams: 'keep' }],
  tagged(declare) {
    const [Card, Transfer] = [declare(card), declare(transfer)];
    const classes = { card: () => Card, transfer: () => Transfer };
    return [{ ...signup, payment: { type: 'nested', by: 'kind', classes } }];
  },
  union: () => [
    {
      ...signup,
      payment: { type: 'union', branches: [card, transfer].map((fields) => ({ type: 'nested', fields })) },
    },
  ],
  url: () => [{ ...signup, site: { format: 'url' } }],
  hash: () => [{ ...signup, scores: { type: 'hash', of: { type: 'integer', min: 0 } } }],
  callback: () => [{ ...signup, seats: { type: 'integer', validate: isEven } }],
  formatter: () => [{ ...signup, code: { formatter: (_, code) => inCapitals(code) } }],
  toObject: () => [signup],
  product: () => [
    {
      id,
      created,
      title: upTo(100),
      brand: upTo(30),
      description: upTo(500),
      price: { type: 'float', min: 1, max: 10_000 },
      discount: { type: 'float', min: 1, max: 100, nullable: true },
      quantity: { type: 'float', min: 0, max: 10 },
      tags: { type: 'array', of: upTo(30) },
      images,
      ratings: {
        type: 'array',
        of: {
          type: 'nested',
          fields: { id, stars: { type: 'float', min: 1, max: 5 }, title: upTo(100), text: upTo(1000), images },
        },
      },
    },
    { undefinedParams: 'strip' },
  ],
};

/** Makes the calls that tsc writes for legacy decorators on fields that it does not define. */
function decorated(declared, options) {
  const { Param, Params, ParamsOptions } = loadCore();
  const Class = class extends Params {};
  for (const [name, field] of Object.entries(declared)) Param(withClasses(field))(Class.prototype, name);
  return options ? (ParamsOptions(options)(Class) ?? Class) : Class;
}

/** A field's options, with a decorated class in place of each inline `fields`. */
function withClasses({ fields: inline, of, branches, ...field }) {
  const Nested = inline && decorated(inline);
  return {
    ...field,
    ...(Nested && { class: () => Nested }),
    ...(of && { of: typeof of === 'object' ? withClasses(of) : of }),
    ...(branches && { branches: branches.map(withClasses) }),
  };
}

/** The class of a job. With a `mode`, it has decorators, and is the compiled one if decorated-classes.ts has it. */
function classOf(name, mode) {
  const compiled = mode && require('../runner/decorators.cjs').moduleOf(mode).classes[name];
  const declare = mode ? decorated : (...args) => loadCore().Params.define(...args);
  const options = name === 'api' ? { strict: true } : undefined;
  return compiled ?? declare(...(shapes[name]?.(declare) ?? [fields[name], options]));
}

const checked = (params) => (params.valid() ? params : new Refusal(params.errors.asJSON()));

/** The ways in which users read an input with a class. */
const readers = {
  new: (Class) => (input) => checked(new Class(input)),
  parse: (Class) => (input) => Class.parse(input),
  safeParse: (Class) => (input) => {
    const result = Class.safeParse(input);
    return result.success ? result.data : new Refusal(result.errors.asJSON());
  },
  fromQuery: (Class) => (text) => checked(Class.fromQuery(text)),
  fromJSON: (Class) => (text) => checked(Class.fromJSON(text)),
  'JSON.parse, then new': (Class) => (text) => checked(new Class(JSON.parse(text))),
};

/** A function from an input to its instance or its refusal. */
function reader(Class, through = 'new') {
  const { InvalidParamsError } = loadCore();
  const read = readers[through](Class);
  return (input) => {
    try {
      return read(input);
    } catch (error) {
      if (error instanceof InvalidParamsError) return new Refusal(error.errors.asJSON());
      throw error;
    }
  };
}

/** Runs good and bad input through classes of other shapes, so that shared code has seen many shapes, as in a large app. */
function useOtherClasses(count) {
  const { Params } = loadCore();
  const { jobs } = require('../jobs/index.cjs');
  const names = ['signup', 'query', 'order', 'errors', 'payment'];
  const others = Array.from({ length: count }, (_, n) => {
    const name = names[n % names.length];
    const read = reader(
      Params.define({ [`extra${n}`]: { type: 'integer' }, ...structuredClone(fields[name] ?? fields.signup) }),
    );
    const input = JSON.parse(JSON.stringify({ [`extra${n}`]: n, ...jobs[name].inputs()[0] }));
    return () => read(input);
  });
  // Enough rounds for each to get its generated code.
  for (let round = 0; round < 210; round++) for (const use of others) use();
}

module.exports = (name, { mode, through, otherClasses = 0 }) => {
  useOtherClasses(otherClasses);
  const read = reader(classOf(name, mode), through);
  if (name !== 'toObject') return read;
  return (input) => {
    const result = read(input);
    return result instanceof Refusal ? result : result.toObject();
  };
};
module.exports.reader = reader;
module.exports.fields = fields;
