// Prints the milliseconds of processor time that it takes to load a module: the core, unless another is named.
const { BUILD, coreOf } = require('../runner/build.cjs');
const { cpuNanoseconds } = require('../runner/processes.cjs');

const start = cpuNanoseconds();
require(process.argv[2] ?? coreOf(BUILD));
console.log((cpuNanoseconds() - start) / 1e6);
