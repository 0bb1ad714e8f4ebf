// Times one case of jobs/declarations/, and prints the nanoseconds for each call as JSON. With no case, it lists them.
// node bench/measure/declaration.cjs [case] [milliseconds of warm-up] [rounds without a gain]
const cases = require('../jobs/declarations/index.cjs');
const time = require('../runner/timer.cjs');

const [name, warmUpMs = 1000, steadyRounds = 30] = process.argv.slice(2);

function timeCase() {
  const { ours, zod, inputs } = cases[name]();
  return { ours: time(ours, inputs, { warmUpMs, steadyRounds }), zod: time(zod, inputs, { warmUpMs, steadyRounds }) };
}

console.log(JSON.stringify(name === undefined ? Object.keys(cases) : timeCase()));
