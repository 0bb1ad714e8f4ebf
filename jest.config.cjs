const { pathsToModuleNameMapper } = require('ts-jest');
const { compilerOptions } = require('./spec/tsconfig.json');

// ts-jest only transpiles here. `tsc -p spec`, which `npm test` runs first, checks the specs' types.
module.exports = {
  roots: ['<rootDir>/spec'],
  testMatch: ['**/*.spec.ts'],
  testPathIgnorePatterns: ['/fixtures/'],
  transform: { '\\.ts$': ['ts-jest', { tsconfig: 'spec/tsconfig.json' }] },
  moduleNameMapper: pathsToModuleNameMapper(compilerOptions.paths, { prefix: '<rootDir>/spec/' }),
  testTimeout: 120_000,
};
