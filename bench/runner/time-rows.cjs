const { compileAll } = require('./decorators.cjs');
const { bestOf, inProcess } = require('./processes.cjs');

const FULL = { turns: 2, warmUpMs: 200, steadyRounds: 8 };
const QUICK = { turns: 1, warmUpMs: 120, steadyRounds: 3 };

/**
 * Times the picked contenders on the picked jobs. Each row gets `times`, in nanoseconds by job, and `uncopied`,
 * the jobs in which it returned its input and built no value.
 */
module.exports = function timeRows(contenders, { quick, turns: askedTurns, picksContender, picksJob }) {
  const { turns, warmUpMs, steadyRounds } = quick ? QUICK : FULL;
  const rows = contenders
    .filter(({ name, jobs }) => picksContender(name) && jobs.some(picksJob))
    .map((contender) => ({ ...contender, times: {}, uncopied: new Set() }));
  compileAll(rows.flatMap(({ settings }) => settings.mode ?? []));
  const jobs = [...new Set(rows.flatMap((row) => row.jobs))].filter(picksJob);
  const cells = jobs.flatMap((job) => rows.filter((row) => row.jobs.includes(job)).map((row) => ({ row, job })));
  const timeCell = ({ row, job }) => {
    const { flags = [], library, settings, build } = row;
    const args = [...flags, 'time.cjs', library, job, JSON.stringify(settings), `${warmUpMs}`, `${steadyRounds}`];
    const { nanoseconds, isUncopied } = inProcess(args, build);
    if (isUncopied) row.uncopied.add(job);
    return nanoseconds;
  };
  const best = bestOf(
    askedTurns ?? turns,
    cells.map((cell) => () => timeCell(cell)),
  );
  cells.forEach(({ row, job }, at) => (row.times[job] = best[at]));
  return rows;
};
