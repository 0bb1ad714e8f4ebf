// The time to import the library, and to declare classes and use each once.
const { CLASSES, compileApps } = require('../measure/many-classes.cjs');
const { bestOf, inProcess } = require('../runner/processes.cjs');
const { table, times, whole } = require('../runner/tables.cjs');

module.exports = ({ quick, turns = quick ? 1 : 5 }) => {
  compileApps();
  const runs = [
    ['import-time.cjs'],
    ['import-time.cjs', 'zod'],
    ...['define', 'decorators', 'zod'].map((kind) => ['many-classes.cjs', kind]),
  ];
  const [core, zodImport, define, decorators, zod] = bestOf(
    turns,
    runs.map((args) => () => inProcess(args)),
  );
  const lines = [
    ['Importing the library', core, zodImport],
    [`Declaring ${CLASSES} classes with \`define\`, and using each once`, define, zod],
    ['The same with legacy decorators', decorators, zod],
  ];
  return {
    markdown: table(
      ['Milliseconds', 'simple-params', 'Zod', 'Ratio'],
      lines.map(([name, ours, theirs]) => [name, whole(ours), whole(theirs), times(ours / theirs)]),
    ),
    ratios: lines.map(([name, ours, theirs]) => [name, 'Zod', ours / theirs]),
  };
};
