// npm run bench [-- --write]: prints the figures as Markdown. With --write, it puts them and the chart in docs/.
const { execFileSync, execSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const chart = require('./chart.cjs');
const contenders = require('./contenders.cjs');
const { jobs } = require('./jobs.cjs');
const report = require('./report.cjs');

/** The contenders take turns, so that a slow minute on the machine does not fall on one of them alone. */
const TURNS = 5;

const measure = (...args) => JSON.parse(execFileSync(process.execPath, args, { cwd: __dirname }));

if (!fs.existsSync(path.join(__dirname, 'node_modules')))
  execSync('npm ci', { cwd: __dirname, stdio: ['ignore', 2, 2] });
require('./decorators.cjs').compileAll();

const rows = contenders.map((contender) => ({ ...contender, times: {} }));
for (let turn = 1; turn <= TURNS; turn++) {
  for (const job of Object.keys(jobs)) {
    console.error(`turn ${turn} of ${TURNS}: ${job}`);
    for (const { name, flags = [], times } of rows) {
      times[job] = Math.min(times[job] ?? Infinity, measure(...flags, 'time.cjs', name, job));
    }
  }
}

const timeScale = {
  ours: measure('scale.cjs', 'simple-params'),
  byHand: measure('scale.cjs', 'by-hand'),
  // A young generation that holds the whole of a large result spares the garbage collector from copying it.
  roomy: measure('--min-semi-space-size=256', '--max-semi-space-size=256', 'scale.cjs', 'simple-params'),
};
const figures = report({ rows, timeScale, ...measure('--expose-gc', 'memory.cjs'), ...require('./size.cjs')() });
console.log(figures);

if (process.argv.includes('--write')) {
  const docs = path.join(__dirname, '..', 'docs');
  const page = fs.readFileSync(path.join(docs, 'performance.md'), 'utf8');
  const filled = page.replace(/(?<=<!-- figures -->\n)[^]*(?=<!-- end of figures -->)/, () => `\n${figures}\n\n`);
  fs.writeFileSync(path.join(docs, 'performance.md'), filled);
  fs.writeFileSync(path.join(docs, 'performance.svg'), chart(rows));
}
