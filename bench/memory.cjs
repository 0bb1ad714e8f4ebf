// Run with --expose-gc. Prints, as JSON, what valid instances hold and how an order of 100,000 items compares with one of 10,000.
const assert = require('node:assert/strict');
const { Params } = require('..');
const { jobs, order } = require('./jobs.cjs');
const byHand = require('./libraries/by-hand.cjs');
const { fields, reader } = require('./libraries/simple-params.cjs');

/** The bytes that each of `count` results holds. Their inputs are alive before and after, and so do not count. */
function bytesHeld(read, inputs, count) {
  const results = new Array(count).fill(null);
  for (let at = 0; at < Math.min(count, 200); at++) read(inputs[at % inputs.length]);
  gc();
  const before = process.memoryUsage().heapUsed;
  for (let at = 0; at < count; at++) results[at] = read(inputs[at % inputs.length]);
  gc();
  const bytes = (process.memoryUsage().heapUsed - before) / count;
  assert.ok(results.every(Boolean));
  return bytes;
}

/** The mean over a million items, so that each size bears its share of garbage collection. */
function milliseconds(read, input) {
  const calls = 1e6 / input.items.length;
  const rounds = Array.from({ length: 7 }, () => {
    const start = performance.now();
    for (let call = 0; call < calls; call++) assert.equal(read(input).items.length, input.items.length);
    return (performance.now() - start) / calls;
  });
  return Math.min(...rounds);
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
const [ours, plain] = [reader(Params.define(fields.order)), byHand('order')];
const scale = {
  time: milliseconds(ours, large) / milliseconds(ours, small),
  timeByHand: milliseconds(plain, large) / milliseconds(plain, small),
  memory: bytesHeld(ours, [large], 5) / bytesHeld(ours, [small], 50),
};
console.log(JSON.stringify({ held, scale }));
