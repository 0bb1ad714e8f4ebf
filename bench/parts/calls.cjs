// Every library on the same objects.
const { ALL_JOBS, fromObjects, MAIN_JOBS, MODES } = require('../runner/contenders.cjs');
const { meanRatio, table, timeCells, timedJobs, times } = require('../runner/tables.cjs');
const timeRows = require('../runner/time-rows.cjs');

const VALID_JOBS = ['signup', 'query', 'order'];
const NEW_WITH_PROXY = `new: ${MODES.legacy}`;
const safeParseRows = ['define', ...Object.values(MODES)].map((variant) => `safeParse: ${variant}`);

/** The ratios to print. Each has our row, the peer's row, and the jobs if they are not the main ones. */
const PAIRS = [
  ...['Zod, compiled', 'Ajv'].flatMap((peer) => safeParseRows.map((name) => [name, peer])),
  ['new: define', 'Zod, compiled'],
  [`new: ${MODES.readme}`, 'Zod, compiled'],
  [NEW_WITH_PROXY, 'Zod'],
  ['safeParse: define, no generated code', 'Valibot'],
  ['new: define, no generated code', 'Valibot'],
  ['safeParse: define', 'Sury', VALID_JOBS],
  ...['Zod', 'Zod, compiled', 'Sury'].map((peer) => ['safeParse: define', peer, ['api']]),
  ...[`safeParse: ${MODES.legacy}`, NEW_WITH_PROXY, 'new: migrated DTO'].map((name) => [name, 'class-validator']),
];

module.exports = (options) => {
  const rows = timeRows(fromObjects, options);
  if (rows.length === 0) return undefined;
  const named = (name) => rows.find((row) => row.name === name);
  const jobs = timedJobs(rows, ALL_JOBS);
  const lines = rows.map((row) => {
    const mean = meanRatio(row, rows[0], MAIN_JOBS);
    return [...timeCells(row, jobs), Number.isNaN(mean) ? '' : times(mean)];
  });
  return {
    markdown: table(['Nanoseconds for each call', ...jobs, 'Against the first row'], lines),
    ratios: PAIRS.map(([name, peer, only]) => [
      name + (only ? ` (${only.join(', ')})` : ''),
      peer,
      meanRatio(named(name), named(peer), only ?? MAIN_JOBS),
    ]),
    rows,
  };
};
