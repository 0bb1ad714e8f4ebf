// The suites that `npm test` leaves out: they take minutes, or install from the npm registry. Each has a script.
const shared = require('./spec/jest.shared.cjs');

const SUITES = {
  load: 'hardening/load*.spec.ts',
  package: 'package/*.spec.ts',
  compat: 'compat/*.spec.ts',
};
const testTimeout = 900_000;

module.exports = {
  maxWorkers: 2,
  testTimeout,
  projects: Object.entries(SUITES).map(([displayName, files]) => ({
    ...shared,
    displayName,
    testMatch: [`**/spec/${files}`],
    testTimeout,
  })),
};
