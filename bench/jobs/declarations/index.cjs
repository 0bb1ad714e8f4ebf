// One ordinary class, with each type and option added in turn, beside the nearest Zod schema. A case that is much slower
// than the others shows where generated code hands too much to the closures.
// A case is a function that returns `ours` and `zod`, which each read one input, and the `inputs`.
module.exports = {
  ...require('./types.cjs'),
  ...require('./rules.cjs'),
  ...require('./options.cjs'),
  ...require('./shapes.cjs'),
  ...require('./calls.cjs'),
  ...require('./payloads.cjs'),
};
