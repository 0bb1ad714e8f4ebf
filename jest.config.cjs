// The specs that need nothing but the checkout. `npm test` runs the quick ones, and `npm run test:long` the others.
const os = require('node:os');
const shared = require('./spec/jest.shared.cjs');

/** Specs that take seconds each. Every list here holds the starts of paths from spec/. */
const LONG = [
  // Thousands of generated inputs.
  'class-validator/differential',
  'features/to-query/round-trip',
  'core/engine/work-limits',
  'examples/large-import',
  'fuzz/',
  'hardening/differential',
  'hardening/entry-points',
  'hardening/properties',
  'hardening/sources',
  'hardening/work',
  'adapters/nest/validation-pipe/differential',
  'features/json-schema/agreement',
  // Another compiler, test runner or browser.
  'docs/recipes',
  'examples/clients',
  'matchers/runners',
  'matchers/types',
  'openapi/client',
  'openapi/docs-page',
  'core/typing/standard-decorators',
  'core/typing/strictest',
];

/** Specs whose results could depend on generated code. They run with it from the first call, and again with none. */
const RUN_TWICE = [
  'class-validator/(?!loading)',
  'compilers/',
  'core/(declare|engine|errors|input)/',
  'features/(?!samples|to-query)',
  'hardening/(?!differential)',
  'rules/',
  'types/',
];

/** These are in jest.slow.config.cjs. */
const SLOW = ['hardening/load', 'package/', 'compat/'];

const among = (starts) => `<rootDir>/spec/(${starts.join('|')})`;
const notAmong = (starts) => `<rootDir>/spec/(?!${starts.join('|')})`;

/** A suite with generated code, and the part of it that runs again without. */
function suite(name, leftOut) {
  const ignored = ['/fixtures/', among(SLOW), leftOut];
  return [
    {
      ...shared,
      displayName: name,
      testPathIgnorePatterns: ignored,
      setupFiles: ['<rootDir>/spec/generate-at-once.ts'],
      globals: { IS_PLAIN_RUN: false },
    },
    {
      ...shared,
      displayName: `${name}-plain`,
      testPathIgnorePatterns: [...ignored, notAmong(RUN_TWICE)],
      testEnvironment: '<rootDir>/spec/no-code-generation.cjs',
      globals: { IS_PLAIN_RUN: true },
    },
  ];
}

/** The specs of types and rules, with the `Params` of mini and all its features in place of the full one. */
const throughMini = {
  ...shared,
  displayName: 'quick-mini',
  testPathIgnorePatterns: [notAmong(['types/', 'rules/'])],
  moduleNameMapper: { ...shared.moduleNameMapper, '^simple-params$': '<rootDir>/spec/mini-with-everything.ts' },
  globals: { IS_PLAIN_RUN: false },
};

module.exports = {
  // Jest would leave one core idle, which is half of a small machine.
  maxWorkers: Math.min(os.availableParallelism(), 8),
  // A worker keeps much of each spec that it has run, and slows down as its heap grows.
  workerIdleMemoryLimit: '1GB',
  testTimeout: shared.testTimeout,
  projects: [...suite('quick', among(LONG)), throughMini, ...suite('long', notAmong(LONG))],
};
