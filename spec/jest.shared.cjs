// What every suite has in common. Jest only transpiles: `tsc -p spec`, which `npm test` runs too, checks the types.
const path = require('node:path');
const { compilerOptions } = require('./tsconfig.json');

const aliases = Object.entries(compilerOptions.paths).map(([name, [file]]) => [
  `^${name.replace('*', '(.*)')}$`,
  `<rootDir>/spec/${file.replace('*', '$1')}`,
]);

module.exports = {
  // The name of the cache, which would otherwise depend on the folder.
  id: 'simple-params',
  rootDir: path.join(__dirname, '..'),
  roots: ['<rootDir>/spec'],
  testMatch: ['**/*.spec.ts'],
  modulePathIgnorePatterns: ['<rootDir>/spec/compat/(oldest|newest)/'],
  transform: { '\\.ts$': '<rootDir>/spec/transform.cjs' },
  moduleNameMapper: Object.fromEntries(aliases),
  testTimeout: 120_000,
};
