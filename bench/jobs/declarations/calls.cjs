// A class with methods of its own, and the other ways to use a class.
const { z } = require('zod');
const { varied } = require('../inputs.cjs');
const {
  define,
  inputsWith,
  library,
  nested,
  object,
  ordinary,
  Params,
  PLACE,
  Place,
  place,
} = require('./builders.cjs');

/** A case that uses a class with an address in some other way. */
const withCall =
  (ours, zod = (schema) => (input) => schema.parse(input), inputs = inputsWith((n) => ({ x: place(n) }))) =>
  () => ({ ours: ours(define({ x: nested(PLACE) })), zod: zod(object({ x: Place })), inputs });

/** A class with one more method, which is marked by a decorator if one is named. */
const withMethod = (decorator, name, method) => (Base) => {
  const Class = class extends Base {};
  const descriptor = { value: method, writable: true, configurable: true };
  Object.defineProperty(Class.prototype, name, descriptor);
  if (decorator) library[decorator]()(Class.prototype, name, descriptor);
  return (input) => Class.parse(input);
};
const refined = (schema) => {
  const checked = schema.refine(({ id }) => id > 0);
  return (input) => checked.parse(input);
};

/** Both sides return the messages for an input with one of these faults. */
const withFault = (fault) =>
  withCall(
    (Class) => (input) => Class.safeParse(input).errors.asJSON(),
    (schema) => (input) => schema.safeParse(input).error.issues.map(({ message }) => message),
    inputsWith((n) => ({ x: place(n), ...fault })),
  );

module.exports = {
  '@ValidateMethod': withCall(
    withMethod('ValidateMethod', 'check', function () {
      if (this.id < 0) this.errors.add('id', 'invalid');
    }),
    refined,
  ),
  '@BeforeValidation': withCall(
    withMethod('BeforeValidation', 'fill', function () {
      this.name ??= 'nobody';
    }),
    refined,
  ),
  'An overridden valid()': withCall(
    withMethod(undefined, 'valid', function (on) {
      return Params.prototype.valid.call(this, on) && this.id > 0;
    }),
    refined,
  ),
  partialOf: withCall(
    (Class) => {
      const Patch = library.partialOf(Class);
      return (input) => Patch.parse(input);
    },
    (schema) => schema.partial().parse,
    varied((n) => ({ name: `Customer number ${n}`, x: place(n) })),
  ),
  fromObject: withCall((Class) => (input) => library.fromObject(Class, input).assertValid()),
  parseMany: withCall(
    (Class) => (rows) => Class.parseMany(rows),
    (schema) => z.array(schema).parse,
    varied((n) => Array.from({ length: 10 }, (_, at) => ({ ...ordinary(n + at), x: place(at) }))),
  ),
  'JSON.stringify': withCall(
    (Class) => (input) => JSON.stringify(Class.parse(input)),
    (schema) => (input) => JSON.stringify(schema.parse(input)),
  ),
  serialize: withCall((Class) => (input) => library.serialize(Class, input)),
  'Standard Schema': withCall(
    (Class) => Class.standardSchema()['~standard'].validate,
    (schema) => (input) => schema['~standard'].validate(input),
  ),
  'The option context': withCall((Class) => (input) => Class.parse(input, { context: input })),
  'Invalid: a missing field': withFault({ name: undefined }),
  'Invalid: a wrong type': withFault({ id: 'one', active: [] }),
  'Invalid: a nested value': withFault({ x: { city: 'Rome', zip: '1' } }),
  'Invalid: an undeclared key': withFault({ admin: true }),
};
