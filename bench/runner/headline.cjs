// The range of our time over Zod's, across every job that reads an object. Classes are declared as in the README.
const { MODES } = require('./contenders.cjs');
const { meanRatio, table } = require('./tables.cjs');

const CALLS = { '`new` and `valid()`': `new: ${MODES.readme}`, '`safeParse`': `safeParse: ${MODES.readme}` };
const PEERS = { 'Zod 4': 'Zod', 'compiled Zod 4': 'Zod, compiled' };

module.exports = (rows) => {
  const named = (name) => rows.find((row) => row.name === name);
  const jobs = Object.keys(rows[0].times);
  const cell = (ours, peer) => {
    const ratios = jobs.map((job) => meanRatio(ours, peer, [job]));
    const [best, worst, mean] = [Math.min(...ratios), Math.max(...ratios), meanRatio(ours, peer, jobs)];
    return `${best.toFixed(2)} to ${worst.toFixed(2)} (mean ${mean.toFixed(2)})`;
  };
  return table(
    [`Across ${jobs.length} jobs`, ...Object.keys(PEERS).map((peer) => `Time, with ${peer} as 1`)],
    Object.entries(CALLS).map(([call, name]) => [
      call,
      ...Object.values(PEERS).map((peer) => cell(named(name), named(peer))),
    ]),
  );
};
