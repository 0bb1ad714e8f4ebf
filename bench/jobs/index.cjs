// A job has three functions. `inputs` returns what is timed, and `check` tests a result against its input.
// `refuses` turns a good input into bad ones, which a library must reject.
// Each library declares a schema under the job's name, or under the job's `schema`.
const basic = require('./basic.cjs');
const { asReceived, Refusal } = require('./inputs.cjs');
const shapes = require('./shapes.cjs');

module.exports = { ...basic, asReceived, Refusal, jobs: { ...basic.jobs, ...shapes.jobs } };
