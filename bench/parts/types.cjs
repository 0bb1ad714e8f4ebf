// What the package's types cost a user's compiler.
const { DIST } = require('../runner/build.cjs');
const { table, whole } = require('../runner/tables.cjs');

const NAMES = {
  legacy: 'Legacy decorators',
  standard: 'Standard decorators',
  withCallbacks: 'Legacy decorators, with a callback in each class',
};

module.exports = () => {
  const counts = require('../measure/compiler.cjs')(DIST);
  const lines = Object.entries(counts).map(([kind, count]) => [NAMES[kind], whole(count)]);
  return { markdown: table(['300 classes of 9 fields', 'Type instantiations'], lines) };
};
