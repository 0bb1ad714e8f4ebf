// Each type and option in turn, against plain Zod. The table has the slowest first.
const { inProcess } = require('../runner/processes.cjs');
const { table, times, whole } = require('../runner/tables.cjs');

module.exports = ({ quick, turns = 1, picksDeclaration }) => {
  const timing = quick ? ['120', '3'] : ['200', '6'];
  const rows = inProcess(['declaration.cjs'])
    .filter(picksDeclaration)
    .map((name) => {
      const runs = Array.from({ length: turns }, () => inProcess(['declaration.cjs', name, ...timing]));
      const [ours, zod] = ['ours', 'zod'].map((side) => Math.min(...runs.map((run) => run[side])));
      return { name, ours, zod, ratio: ours / zod };
    })
    .sort((a, b) => b.ratio - a.ratio);
  const mean = Math.exp(rows.reduce((sum, { ratio }) => sum + Math.log(ratio), 0) / rows.length);
  const lines = rows.map(({ name, ours, zod, ratio }) => [name, whole(ours), whole(zod), times(ratio)]);
  const head = ['Nanoseconds', 'simple-params', 'Zod', 'Ratio'];
  return { markdown: table(head, [...lines, ['Geometric mean', '', '', times(mean)]]) };
};
