// Run with --expose-gc. Prints, as JSON, what valid instances hold and how an order of 100,000 items compares with one of 10,000.
const assert = require('node:assert/strict');
const { Params } = require('../runner/build.cjs').loadCore();
const { jobs, order } = require('../jobs/index.cjs');
const byHand = require('../libraries/by-hand.cjs');
const { fields, reader } = require('../libraries/simple-params.cjs');

/** The bytes that each of `count` results holds. Their inputs are alive before and after, and so do not count. */
function bytesHeld(read, inputs, count) {
  const results = new Array(count).fill(null);
  // Warm up first, so that the class's own memory, such as its generated code, is not counted.
  for (let at = 0; at < (count > 100 ? 1000 : 1); at++) read(inputs[at % inputs.length]);
  gc();
  const before = process.memoryUsage().heapUsed;
  for (let at = 0; at < count; at++) results[at] = read(inputs[at % inputs.length]);
  gc();
  const bytes = (process.memoryUsage().heapUsed - before) / count;
  assert.ok(results.every(Boolean));
  return bytes;
}

const held = {};
for (const name of ['signup', 'query', 'order', 'payment']) {
  const [inputs, count] = [jobs[name].inputs(), name === 'order' ? 2000 : 100_000];
  held[name] = {
    ours: bytesHeld(reader(Params.define(fields[name])), inputs, count),
    plain: bytesHeld(byHand(name), inputs, count),
  };
}

const [small, large] = [10_000, 100_000].map((count) => JSON.parse(JSON.stringify(order(0, count))));
const read = reader(Params.define(fields.order));
console.log(JSON.stringify({ held, memoryScale: bytesHeld(read, [large], 5) / bytesHeld(read, [small], 50) }));
