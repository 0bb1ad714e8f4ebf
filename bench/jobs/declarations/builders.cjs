// The ordinary class, and the functions that make a case from it.
const { z } = require('zod');
const library = require('../../runner/build.cjs').loadCore();
const { varied } = require('../inputs.cjs');

const { Params } = library;

const FIELDS = { id: { type: 'integer', min: 1 }, name: { maxLength: 100 }, active: { type: 'boolean' } };
const SHAPE = { id: z.int().min(1), name: z.string().min(1).max(100), active: z.boolean() };
const ordinary = (n) => ({ id: n + 1, name: `Customer number ${n}`, active: n % 2 === 0 });

const define = (fields, options) => Params.define({ ...FIELDS, ...fields }, options);
const object = (shape) => z.strictObject({ ...SHAPE, ...shape });
const inputsWith = (more) => varied((n) => ({ ...ordinary(n), ...more(n) }));

/** A case with more fields. Both sides return their result, and throw for invalid input. */
const withFields = (fields, shape, more, options) => () => {
  const [Class, schema] = [define(fields, options), object(shape)];
  return { ours: (input) => Class.parse(input), zod: (input) => schema.parse(input), inputs: inputsWith(more) };
};
const withField = (field, schema, make, options) =>
  withFields({ x: field }, { x: schema }, (n) => ({ x: typeof make === 'function' ? make(n) : make }), options);

const text = z.string().min(1);
const nested = (fields) => ({ type: 'nested', fields });
const list = (of, options) => ({ type: 'array', of, ...options });
const union = (...branches) => ({ type: 'union', branches });
const alternating = (first, second) => (n) => (n % 2 === 0 ? first(n) : second(n));
const PLACE = { city: {}, zip: { minLength: 5 } };
const Place = z.strictObject({ city: text, zip: z.string().min(5) });
const place = (n) => ({ city: `Town ${n}`, zip: `${10_000 + n}` });
const toDate = (sent) => new Date(sent);
const UUID = '9b2f4f0e-6a1e-4c3b-8b7a-1f2e3d4c5b10';

module.exports = {
  alternating,
  define,
  inputsWith,
  library,
  list,
  nested,
  object,
  ordinary,
  Params,
  PLACE,
  Place,
  place,
  text,
  toDate,
  union,
  UUID,
  withField,
  withFields,
};
