// The quick suite, which `npm test` runs. The slow ones are in jest.slow.config.cjs.
const os = require('node:os');
const shared = require('./spec/jest.shared.cjs');

/** Folders whose results could depend on generated code. They run with it from the first call, and again with none. */
const RUN_TWICE = [
  'class-validator',
  'compilers',
  'declare',
  'engine',
  'errors',
  'hardening',
  'input',
  'rules',
  'schema',
  'shapes',
  'types',
];

/** Specs in those folders that run the library only in other processes, and so would do the same work again. */
const RUN_ONCE = ['hardening/differential', 'class-validator/loading'];

const SLOW = ['hardening/load', 'package/', 'compat/'];

const ignoring = (specs) => ['/fixtures/', ...specs.map((path) => `<rootDir>/spec/${path}`)];

module.exports = {
  // Jest would leave one core idle, which is half of a small machine.
  maxWorkers: Math.min(os.availableParallelism(), 8),
  testTimeout: shared.testTimeout,
  projects: [
    {
      ...shared,
      displayName: 'generated',
      testPathIgnorePatterns: ignoring(SLOW),
      setupFiles: ['<rootDir>/spec/generate-at-once.ts'],
      globals: { IS_PLAIN_RUN: false },
    },
    {
      ...shared,
      displayName: 'plain',
      testMatch: RUN_TWICE.map((folder) => `**/spec/${folder}/**/*.spec.ts`),
      testPathIgnorePatterns: ignoring([...SLOW, ...RUN_ONCE]),
      testEnvironment: '<rootDir>/spec/no-code-generation.cjs',
      globals: { IS_PLAIN_RUN: true },
    },
  ],
};
