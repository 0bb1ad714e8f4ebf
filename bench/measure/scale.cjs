// Prints, as JSON, the time of an order of 100,000 items over that of one of 10,000, for a library.
// node bench/measure/scale.cjs <library> <rounds>
const assert = require('node:assert/strict');
const { order } = require('../jobs/index.cjs');

const read = require(`../libraries/${process.argv[2]}.cjs`)('order', {});

/** The mean over a million items, so that each size includes its share of garbage collection. */
function milliseconds(count) {
  const input = JSON.parse(JSON.stringify(order(0, count)));
  const calls = 1e6 / count;
  const rounds = Array.from({ length: Number(process.argv[3]) }, () => {
    const start = performance.now();
    for (let call = 0; call < calls; call++) assert.equal(read(input).items.length, count);
    return (performance.now() - start) / calls;
  });
  return Math.min(...rounds);
}

const [small, large] = [10_000, 100_000].map(milliseconds);
console.log(JSON.stringify(large / small));
