// `npm run test:compat`. These specs install two sets of peers from the npm registry, so `npm test` leaves them out.
module.exports = { ...require('../package/jest.config.cjs'), roots: ['<rootDir>/spec/compat'], maxWorkers: 2 };
