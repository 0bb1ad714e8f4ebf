// Times one contender on one job in a process of its own, and prints nanoseconds for each call as JSON.
const assert = require('node:assert/strict');
const contenders = require('./contenders.cjs');
const { jobs, Refusal } = require('./jobs.cjs');

const WARM_UP_MS = 200;
const ROUND_MS = 15;
const ROUNDS = 12;

/** Results are kept, so that the compiler cannot leave out the work of building them. */
const kept = new Array(8);

function round(read, inputs, calls) {
  const start = process.hrtime.bigint();
  for (let call = 0; call < calls; call++) kept[call & 7] = read(inputs[call & 63]);
  return Number(process.hrtime.bigint() - start) / calls;
}

function time(read, inputs) {
  let calls = 64;
  for (const until = performance.now() + WARM_UP_MS; performance.now() < until;) {
    const nanoseconds = round(read, inputs, calls);
    calls = Math.max(64, Math.ceil((ROUND_MS * 1e6) / nanoseconds));
  }
  return Math.min(...Array.from({ length: ROUNDS }, () => round(read, inputs, calls)));
}

const [name, jobName] = process.argv.slice(2);
const { library, settings } = contenders.find((contender) => contender.name === name);
const job = jobs[jobName];
const read = require(`./libraries/${library}.cjs`)(jobName === 'errors' ? 'signup' : jobName, settings);

const inputs = job.inputs();
for (const input of inputs) job.check(read(input), input);
const nanoseconds = time(read, inputs);
// Bad input comes last, since it would teach the compiler of paths that the job does not take.
for (const bad of job.refuses(inputs[0])) assert.ok(read(bad) instanceof Refusal, `accepted ${JSON.stringify(bad)}`);
assert.deepEqual(inputs, job.inputs(), 'changed its input');
console.log(JSON.stringify(nanoseconds));
