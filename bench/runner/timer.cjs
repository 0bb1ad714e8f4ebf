// Times a function in short rounds, by the processor time of this process.
const assert = require('node:assert/strict');
const { cpuNanoseconds } = require('./processes.cjs');

const ROUND_MS = 12;
const MAX_ROUNDS = 80;

/** Results are kept, so that the compiler cannot leave out the work of building them. */
const kept = new Array(8);

function round(read, inputs, calls) {
  const start = cpuNanoseconds();
  for (let call = 0; call < calls; call++) kept[call & 7] = read(inputs[call & 63]);
  return (cpuNanoseconds() - start) / calls;
}

/** The nanoseconds for each call in the best round. There are 64 inputs. */
function time(read, inputs, { warmUpMs, steadyRounds }) {
  let calls = 16;
  for (const until = cpuNanoseconds() + warmUpMs * 1e6; cpuNanoseconds() < until;) {
    const fitting = Math.ceil((ROUND_MS * 1e6) / round(read, inputs, calls));
    calls = Math.max(16, Math.min(fitting, calls * 8));
  }
  // A large library is still being optimised after the warm-up, so the rounds go on until they stop getting faster.
  let best = Infinity;
  for (let count = 0, steady = 0; steady < Number(steadyRounds) && count < MAX_ROUNDS; count++) {
    const nanoseconds = round(read, inputs, calls);
    assert.ok(nanoseconds > 0, "this system's processor clock is too coarse for a round");
    steady = nanoseconds < best * 0.97 ? 0 : steady + 1;
    best = Math.min(best, nanoseconds);
    calls = Math.max(16, Math.ceil((ROUND_MS * 1e6) / best));
  }
  return best;
}

module.exports = time;
