// Four libraries on the jobs that are one step away from plain fields. Here each job is a row.
const { MAIN_ROW, onShapes, SHAPE_JOBS } = require('../runner/contenders.cjs');
const { meanRatio, table, timeCells, timedJobs, times } = require('../runner/tables.cjs');
const timeRows = require('../runner/time-rows.cjs');

const PEERS = ['Zod, compiled', 'Zod'];

module.exports = (options) => {
  const rows = timeRows(onShapes, options);
  if (rows.length === 0) return undefined;
  const named = (name) => rows.find((row) => row.name === name);
  const jobs = timedJobs(rows, SHAPE_JOBS);
  const columns = rows.map((row) => timeCells(row, jobs));
  const ours = named(MAIN_ROW);
  const peers = ours ? PEERS.filter(named) : [];
  const ratio = (peer, some) => meanRatio(ours, named(peer), some);
  const summary = (name, ratioOf) => [name, ...rows.map(() => ''), ...peers.map((peer) => times(ratioOf(peer)))];
  const lines = [
    ...jobs.map((job, at) => [
      job,
      ...columns.map((cells) => cells[at + 1]),
      ...peers.map((peer) => times(ratio(peer, [job]))),
    ]),
    summary('Geometric mean', (peer) => ratio(peer, jobs)),
    summary('Worst', (peer) => Math.max(...jobs.map((job) => ratio(peer, [job])))),
  ];
  const head = ['Nanoseconds', ...columns.map(([name]) => name), ...peers.map((peer) => `safeParse over ${peer}`)];
  return { markdown: table(head, lines), rows };
};
