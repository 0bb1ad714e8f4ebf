// Turns one run's measurements into Markdown tables, and judges them against the targets.
const os = require('node:os');
const { dependencies } = require('./package.json');
const { jobs } = require('./jobs.cjs');

const JOBS = Object.keys(jobs);
const FOUR = ['signup', 'query', 'order', 'errors'];

const whole = (number) => Math.round(number).toLocaleString('en-US');
const times = (ratio) => `${ratio >= 20 ? whole(ratio) : ratio.toFixed(ratio < 3 ? 2 : 1)}×`;
const geometricMean = (values) => Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
const ratios = (a, b, names = FOUR) => names.map((job) => a.times[job] / b.times[job]);
const byJob = (values, names = FOUR) => values.map((value, at) => `${names[at]} ${times(value)}`).join(', ');
const table = (head, align, lines) => [head, align, ...lines].map((cells) => `| ${cells.join(' | ')} |`).join('\n');

function timesTable(rows, base) {
  const lines = rows.map((row) => [
    row.isPeer ? row.name : `**simple-params**, ${row.name}`,
    ...JOBS.map((job) => whole(row.times[job]) + (row.uncopied?.includes(job) ? ' †' : '')),
    times(geometricMean(ratios(row, base))),
  ]);
  return table(['ns for each call', ...JOBS, 'against `define`'], ['---', ...JOBS.map(() => '--:'), '--:'], lines);
}

function targets({ rows, held, timeScale, memoryScale, importMs, bundleBytes }) {
  const named = (name) => rows.find((row) => row.name === name);
  const peers = rows.filter((row) => row.isPeer);
  const slowest = (group) => ({
    times: Object.fromEntries(JOBS.map((job) => [job, Math.max(...group.map((row) => row.times[job]))])),
  });
  // The targets hold for `define` and for `declare` fields alike, so each job is judged by the slower of the two.
  const ours = slowest([named('define'), rows.find((row) => row.mode === 'declare')]);
  const means = peers.map((peer) => [peer.name, geometricMean(ratios(peer, ours))]);
  const againstFastest = (group) =>
    FOUR.map(
      (job) =>
        ours.times[job] /
        Math.min(...group.filter((peer) => !peer.uncopied.includes(job)).map((peer) => peer.times[job])),
    );
  const [ofAll, ofLibraries] = [peers, peers.filter((peer) => peer.name !== 'by hand')].map(againstFastest);
  const validator = named('class-validator');
  const [gain, migrated, worstMode] = [ours, named('migrated DTO'), slowest(rows.filter((row) => row.mode))].map(
    (row) => ratios(validator, row),
  );
  const memory = Object.values(held).map(({ ours, plain }) => ours / plain);
  return [
    [
      'Faster than every peer, by geometric mean',
      means.every(([, mean]) => mean > 1),
      `their time over ours: ${means.map(([name, mean]) => `${name} ${times(mean)}`).join('; ')}`,
    ],
    [
      'At most twice the time of the fastest peer that builds a value',
      ofAll.every((ratio) => ratio <= 2),
      `${byJob(ofAll)}; leaving out the code by hand: ${byJob(ofLibraries)}`,
    ],
    ['At least 25 times faster than class-validator', gain.every((ratio) => ratio >= 25), byJob(gain)],
    ['A migrated DTO at least 5 times faster than before', migrated.every((ratio) => ratio >= 5), byJob(migrated)],
    ['The slowest decorator mode faster than class-validator', worstMode.every((ratio) => ratio > 1), byJob(worstMode)],
    [
      '100,000 items in at most 12 times the time of 10,000',
      timeScale.ours <= 12,
      `${times(timeScale.ours)} (by hand: ${times(timeScale.byHand)}); with a young generation of 256 MB: ${times(timeScale.roomy)}`,
    ],
    ['100,000 items in at most 12 times the memory of 10,000', memoryScale <= 12, times(memoryScale)],
    [
      'A valid instance holds at most 3 times the memory of a plain object',
      memory.every((ratio) => ratio <= 3),
      byJob(memory, Object.keys(held)),
    ],
    [
      'Importing the core takes less time than Zod',
      importMs.ours < importMs.zod,
      `${whole(importMs.ours)} ms against ${whole(importMs.zod)} ms`,
    ],
    [
      'The core, minified and gzipped, is at most 30 kB',
      bundleBytes <= 30_000,
      `${(bundleBytes / 1000).toFixed(1)} kB, dependencies included`,
    ],
  ].map(([target, isMet, figure]) => [target, isMet ? 'met' : '**missed**', figure]);
}

module.exports = (results) => {
  const { rows } = results;
  const versions = ['class-validator', 'class-transformer', 'joi', 'valibot', 'zod', 'arktype', 'ajv'].map(
    (name) => `${name} ${dependencies[name]}`,
  );
  return [
    timesTable(rows, rows[0]),
    '† The library hands back its input and builds no value. The last column is the geometric mean of the first four jobs, as a multiple of the first row.',
    table(['Target', 'Result', 'Figure'], ['---', '---', '---'], targets(results)),
    `Node ${process.versions.node} on ${os.availableParallelism()} cores of ${os.cpus()[0].model.trim()}; ${versions.join(', ')}.`,
  ].join('\n\n');
};
