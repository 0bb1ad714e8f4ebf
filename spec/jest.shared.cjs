// What every suite has in common. Under `isolatedModules`, ts-jest compiles each file alone and checks no types.
// `tsc -p spec` checks them, and `npm test` runs that too.
const path = require('node:path');
const { compilerOptions } = require('./tsconfig.json');

const aliases = Object.entries(compilerOptions.paths).map(([name, [file]]) => [
  `^${name.replace('*', '(.*)')}$`,
  `<rootDir>/spec/${file.replace('*', '$1')}`,
]);

module.exports = {
  // The name of the cache. With one name, the projects share each file that has been compiled.
  id: 'simple-params',
  rootDir: path.join(__dirname, '..'),
  roots: ['<rootDir>/spec'],
  testMatch: ['**/*.spec.ts'],
  modulePathIgnorePatterns: ['<rootDir>/spec/compat/(oldest|newest)/'],
  transform: { '\\.ts$': ['ts-jest', { tsconfig: '<rootDir>/spec/tsconfig.json' }] },
  moduleNameMapper: Object.fromEntries(aliases),
  testTimeout: 120_000,
};
