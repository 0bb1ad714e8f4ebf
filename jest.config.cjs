const { compilerOptions } = require('./spec/tsconfig.json');

// `npm test` runs the specs twice. The second run has this flag, so the plain loop stands in for generated code.
const isPlainRun = process.execArgv.includes('--disallow-code-generation-from-strings');

/** Specs that run the library only in other processes, or only compile, and so would do the same work again. */
const RUN_ELSEWHERE = [
  'docs/completeness',
  'examples/order',
  'hardening/differential',
  'hardening/load',
  'class-validator/loading',
  'matchers/runners',
  'matchers/types',
];

// `npm run test:package` runs the specs of the package.
const leftOut = ['package/', 'compat/', ...(isPlainRun ? RUN_ELSEWHERE : [])];

const moduleNameMapper = Object.fromEntries(
  Object.entries(compilerOptions.paths).map(([name, [file]]) => [
    `^${name.replace('*', '(.*)')}$`,
    `<rootDir>/spec/${file.replace('*', '$1')}`,
  ]),
);

// Jest only transpiles. `tsc -p spec`, which `npm test` runs too, checks the specs' types.
module.exports = {
  // The name of the cache, which would otherwise depend on the folder.
  id: 'simple-params',
  roots: ['<rootDir>/spec'],
  modulePathIgnorePatterns: ['<rootDir>/spec/compat/(oldest|newest)/'],
  testMatch: ['**/*.spec.ts'],
  testPathIgnorePatterns: ['/fixtures/', ...leftOut.map((path) => `<rootDir>/spec/${path}`)],
  testEnvironment: isPlainRun ? '<rootDir>/spec/no-code-generation.cjs' : 'node',
  globals: { IS_PLAIN_RUN: isPlainRun },
  transform: { '\\.ts$': '<rootDir>/spec/transform.cjs' },
  moduleNameMapper,
  testTimeout: 120_000,
};
