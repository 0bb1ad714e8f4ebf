// Every measurement is made in a process of its own, so that none inherits another's compiled code or garbage.
const { execFileSync } = require('node:child_process');
const path = require('node:path');
const { DIST } = require('./build.cjs');

/** Runs Node in measure/ with these arguments on a build, and returns the JSON that it prints. */
function inProcess(args, build = DIST) {
  const env = { ...process.env, BENCH_BUILD: build };
  return JSON.parse(
    execFileSync(process.execPath, args, { cwd: path.join(__dirname, '..', 'measure'), env, timeout: 300_000 }),
  );
}

/**
 * Runs each measurement several times, and returns its lowest figure. They take turns, so that a busy minute on the
 * machine affects them all.
 */
function bestOf(turns, measurements) {
  const figures = Array.from({ length: turns }, () => measurements.map((measure) => measure()));
  return measurements.map((_, at) => Math.min(...figures.map((turn) => turn[at])));
}

/** The processor time of this process. Unlike the clock, it does not advance while another process has the core. */
function cpuNanoseconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) * 1000;
}

module.exports = { bestOf, cpuNanoseconds, inProcess };
