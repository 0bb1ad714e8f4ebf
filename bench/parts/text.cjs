// From text to a valid value: a nested query, and JSON bodies.
const { fromText } = require('../runner/contenders.cjs');
const { meanRatio, table, timeCells, timedJobs } = require('../runner/tables.cjs');
const timeRows = require('../runner/time-rows.cjs');

const PAIRS = [
  ['fromQuery: define', 'qs, then Zod', 'search'],
  ...['signup', 'order', 'payment'].map((job) => ['fromJSON: define', 'JSON.parse, then new: define', job]),
];

module.exports = (options) => {
  // These rows are few, and two of them differ by little, so they get more turns.
  const rows = timeRows(fromText, { ...options, turns: options.turns ?? (options.quick ? 1 : 4) });
  if (rows.length === 0) return undefined;
  const named = (name) => rows.find((row) => row.name === name);
  const jobs = timedJobs(rows, [...new Set(fromText.flatMap((row) => row.jobs))]);
  return {
    markdown: table(
      ['Nanoseconds for each call', ...jobs],
      rows.map((row) => timeCells(row, jobs)),
    ),
    ratios: PAIRS.map(([name, other, job]) => [`${name} (${job})`, other, meanRatio(named(name), named(other), [job])]),
  };
};
