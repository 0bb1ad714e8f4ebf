// Times one contender on one job, and prints the nanoseconds for each call as JSON.
// node bench/measure/time.cjs <library> <job> [settings as JSON] [milliseconds of warm-up] [rounds without a gain]
const assert = require('node:assert/strict');
const { asReceived, jobs, Refusal } = require('../jobs/index.cjs');
const time = require('../runner/timer.cjs');

const [library, jobName, settingsJson = '{}', warmUpMs = 1000, steadyRounds = 30] = process.argv.slice(2);

const settings = JSON.parse(settingsJson);
const job = jobs[jobName];
const read = require(`../libraries/${library}.cjs`)(job.schema ?? jobName, settings);
const send = settings.fromJson ? (input) => asReceived(JSON.stringify(input)) : (input) => input;

const inputs = job.inputs();
const sent = inputs.map(send);
inputs.forEach((input, at) => job.check(read(sent[at]), input));
const nanoseconds = time(read, sent, { warmUpMs, steadyRounds });
job.check(read(sent[0]), inputs[0]);
// Bad input comes last, because V8 would otherwise optimise for paths that the job does not take.
for (const bad of job.refuses(inputs[0])) {
  assert.ok(read(send(bad)) instanceof Refusal, `accepted ${JSON.stringify(bad)}`);
}
assert.deepEqual(inputs, job.inputs(), 'changed its input');
console.log(JSON.stringify({ nanoseconds, isUncopied: read(sent[0]) === sent[0] }));
