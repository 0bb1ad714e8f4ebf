// Times our ValidationPipe against Nest's on unchanged DTOs. `node bench/measure/nest-pipe.cjs` prints the figures.
// Each pipe and job gets a process of its own, and the figure is CPU time, so that a busy machine changes it little.
const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');
const { jobs, Refusal } = require('../jobs/index.cjs');

const JOBS = ['signup', 'query', 'order', 'errors'];
const PIPES = { nest: '@nestjs/common', ours: '../../dist/src/adapters/nest/index.js' };
const OPTIONS = { whitelist: true, forbidNonWhitelisted: true, transform: true };

const PROCESSES = 3;
const WARM_UP_MS = 400;
const ROUND_MS = 40;
const ROUNDS = 8;

function cpuNanoseconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) * 1000;
}

async function round(read, inputs, calls) {
  const start = cpuNanoseconds();
  for (let call = 0; call < calls; call++) await read(inputs[call % inputs.length]);
  return (cpuNanoseconds() - start) / calls;
}

/** Nanoseconds for each call, in this process. */
async function time(pipeName, jobName) {
  const { dtos } = require('../libraries/class-validator.cjs');
  const pipe = new (require(PIPES[pipeName]).ValidationPipe)(OPTIONS);
  const metatype = dtos()[jobName === 'errors' ? 'signup' : jobName]();
  const metadata = { type: jobName === 'query' ? 'query' : 'body', metatype };
  const refusal = (error) => new Refusal(error.getResponse().message);
  const read = (input) => pipe.transform(input, metadata).catch(refusal);

  const job = jobs[jobName];
  const inputs = job.inputs();
  for (const input of inputs) job.check(await read(input), input);
  let calls = inputs.length;
  for (const until = cpuNanoseconds() + WARM_UP_MS * 1e6; cpuNanoseconds() < until;) {
    calls = Math.max(inputs.length, Math.ceil((ROUND_MS * 1e6) / Math.max(100, await round(read, inputs, calls))));
  }
  let best = Infinity;
  for (let count = 0; count < ROUNDS; count++) best = Math.min(best, await round(read, inputs, calls));
  for (const bad of job.refuses(inputs[0]))
    assert.ok((await read(bad)) instanceof Refusal, `accepted ${JSON.stringify(bad)}`);
  return best;
}

/** For each job, the nanoseconds that each pipe takes, and how many times as fast ours is. */
function measure({ quick = false } = {}) {
  return JOBS.map((job) => {
    const best = { nest: Infinity, ours: Infinity };
    for (let count = 0; count < (quick ? 1 : PROCESSES); count++) {
      for (const pipe of Object.keys(PIPES)) {
        best[pipe] = Math.min(best[pipe], Number(execFileSync(process.execPath, [__filename, pipe, job])));
      }
    }
    return {
      job,
      nest: Math.round(best.nest),
      ours: Math.round(best.ours),
      times: Number((best.nest / best.ours).toFixed(2)),
    };
  });
}

module.exports = { measure };

if (require.main === module) {
  const [pipe, job] = process.argv.slice(2);
  if (pipe === undefined) console.table(measure());
  else time(pipe, job).then(console.log);
}
