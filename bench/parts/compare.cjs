// dist/ against the build that BENCH_BUILD names. Each figure is dist/'s over the other's, so above 1 is worse.
const { BUILD, DIST } = require('../runner/build.cjs');
const { inEveryBuild } = require('../runner/contenders.cjs');
const { CLASSES, compileApps } = require('../measure/many-classes.cjs');
const { bestOf, inProcess } = require('../runner/processes.cjs');
const { table, timedJobs, whole } = require('../runner/tables.cjs');
const timeRows = require('../runner/time-rows.cjs');

const BUILDS = [DIST, BUILD];
const cell = (ours, other) => `${(ours / other).toFixed(2)} (${whole(ours)} / ${whole(other)})`;

function calls(options) {
  const rows = timeRows(
    inEveryBuild.flatMap((contender) => BUILDS.map((build) => ({ ...contender, build }))),
    options,
  );
  const jobs = timedJobs(rows, [...new Set(rows.flatMap((row) => row.jobs))]);
  const [ours, others] = BUILDS.map((build) => rows.filter((row) => row.build === build));
  const lines = ours.map(({ name, times }, at) => [
    name,
    ...jobs.map((job) => (job in times ? cell(times[job], others[at].times[job]) : '')),
  ]);
  return { markdown: table([`Nanoseconds, dist / ${BUILD}`, ...jobs], lines) };
}

function startup({ quick, turns = quick ? 1 : 5 }) {
  compileApps();
  const runs = {
    Import: ['import-time.cjs'],
    [`${CLASSES} classes, define`]: ['many-classes.cjs', 'define'],
    [`${CLASSES} classes, decorators`]: ['many-classes.cjs', 'decorators'],
  };
  const lines = Object.entries(runs).map(([name, args]) => [
    name,
    cell(
      ...bestOf(
        turns,
        BUILDS.map((build) => () => inProcess(args, build)),
      ),
    ),
  ]);
  return { markdown: table(['Milliseconds', `dist / ${BUILD}`], lines) };
}

function memory() {
  const [ours, other] = BUILDS.map((build) => inProcess(['--expose-gc', 'heap.cjs'], build).held);
  const lines = Object.keys(ours).map((job) => [job, cell(ours[job].ours, other[job].ours)]);
  return { markdown: table(['Bytes held', `dist / ${BUILD}`], lines) };
}

function types() {
  const [ours, other] = BUILDS.map((build) => require('../measure/compiler.cjs')(build));
  const lines = Object.keys(ours).map((kind) => [kind, cell(ours[kind], other[kind])]);
  return { markdown: table(['Type instantiations', `dist / ${BUILD}`], lines) };
}

module.exports = { calls, startup, memory, types };
