// The range of our time over Zod's, across every job that reads an object.
const { meanRatio, table } = require('./tables.cjs');

const CALLS = { '`safeParse`': 'safeParse: define', '`new` and `valid()`': 'new: define' };
const PEERS = { 'Zod 4': 'Zod', 'compiled Zod 4': 'Zod, compiled' };

module.exports = (rows) => {
  const named = (name) => rows.find((row) => row.name === name);
  const jobs = Object.keys(rows[0].times);
  const cell = (ours, peer) => {
    const ratios = jobs.map((job) => meanRatio(ours, peer, [job]));
    const [best, worst, mean] = [Math.min(...ratios), Math.max(...ratios), meanRatio(ours, peer, jobs)];
    return `${best.toFixed(2)} to ${worst.toFixed(2)} times, mean ${mean.toFixed(2)}`;
  };
  return table(
    [`Our time on ${jobs.length} jobs`, ...Object.keys(PEERS).map((peer) => `Over that of ${peer}`)],
    Object.entries(CALLS).map(([call, name]) => [
      call,
      ...Object.values(PEERS).map((peer) => cell(named(name), named(peer))),
    ]),
  );
};
