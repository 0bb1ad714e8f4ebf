// `npm run test:package`. These specs install from the npm registry, so `npm test` leaves them out.
module.exports = {
  ...require('../../jest.config.cjs'),
  rootDir: '../..',
  roots: ['<rootDir>/spec/package'],
  testPathIgnorePatterns: ['/fixtures/'],
  testTimeout: 900_000,
};
