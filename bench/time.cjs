// Times one contender on one job, and prints the nanoseconds for each call as JSON.
// node bench/time.cjs <library> <job> [settings as JSON] [milliseconds of warm-up] [rounds without a gain]
const assert = require('node:assert/strict');
const { asReceived, jobs, Refusal } = require('./jobs.cjs');
const { cpuNanoseconds } = require('./processes.cjs');

const [library, jobName, settingsJson = '{}', warmUpMs = 1000, steadyRounds = 30] = process.argv.slice(2);
const ROUND_MS = 12;
const MOST_ROUNDS = 80;

/** Results are kept, so that the compiler cannot leave out the work of building them. */
const kept = new Array(8);

function round(read, inputs, calls) {
  const start = cpuNanoseconds();
  for (let call = 0; call < calls; call++) kept[call & 7] = read(inputs[call & 63]);
  return (cpuNanoseconds() - start) / calls;
}

function time(read, inputs) {
  let calls = 16;
  for (const until = cpuNanoseconds() + warmUpMs * 1e6; cpuNanoseconds() < until;) {
    const fitting = Math.ceil((ROUND_MS * 1e6) / round(read, inputs, calls));
    calls = Math.max(16, Math.min(fitting, calls * 8));
  }
  // A large library is still being optimised after the warm-up, so the rounds go on until they stop getting faster.
  let best = Infinity;
  for (let count = 0, steady = 0; steady < Number(steadyRounds) && count < MOST_ROUNDS; count++) {
    const nanoseconds = round(read, inputs, calls);
    assert.ok(nanoseconds > 0, "this system's processor clock is too coarse for a round");
    steady = nanoseconds < best * 0.97 ? 0 : steady + 1;
    best = Math.min(best, nanoseconds);
    calls = Math.max(16, Math.ceil((ROUND_MS * 1e6) / best));
  }
  return best;
}

const settings = JSON.parse(settingsJson);
const job = jobs[jobName];
const read = require(`./libraries/${library}.cjs`)(jobName === 'errors' ? 'signup' : jobName, settings);
const send = settings.fromJson ? (input) => asReceived(JSON.stringify(input)) : (input) => input;

const inputs = job.inputs();
const sent = inputs.map(send);
inputs.forEach((input, at) => job.check(read(sent[at]), input));
const nanoseconds = time(read, sent);
job.check(read(sent[0]), inputs[0]);
// Bad input comes last, since it would teach the compiler of paths that the job does not take.
for (const bad of job.refuses(inputs[0])) {
  assert.ok(read(send(bad)) instanceof Refusal, `accepted ${JSON.stringify(bad)}`);
}
assert.deepEqual(inputs, job.inputs(), 'changed its input');
console.log(JSON.stringify({ nanoseconds, isUncopied: read(sent[0]) === sent[0] }));
