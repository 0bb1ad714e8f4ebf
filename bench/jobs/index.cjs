// A job has `inputs`, a `check` that gets a result and its input, and `refuses`, which changes a good input into ones
// that a library must not accept. Each library declares a schema under the job's name, or under the job's `schema`.
const basic = require('./basic.cjs');
const { asReceived, Refusal } = require('./inputs.cjs');
const shapes = require('./shapes.cjs');

module.exports = { ...basic, asReceived, Refusal, jobs: { ...basic.jobs, ...shapes.jobs } };
