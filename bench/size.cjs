// The time to import the core, each in a new process, and the size of its bundle.
const { execFileSync } = require('node:child_process');
const path = require('node:path');
const { gzipSync } = require('node:zlib');

const ROOT = path.join(__dirname, '..');

function importTime(name) {
  const script = `const start = performance.now(); require(${JSON.stringify(name)}); console.log(performance.now() - start)`;
  return Number(execFileSync(process.execPath, ['-e', script], { cwd: __dirname }));
}

function gzippedBundle() {
  const { outputFiles } = require('esbuild').buildSync({
    stdin: { contents: `export * from 'simple-params';`, resolveDir: ROOT },
    bundle: true,
    minify: true,
    format: 'esm',
    external: ['class-transformer'],
    write: false,
  });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length;
}

module.exports = () => {
  const times = Array.from({ length: 15 }, () => [importTime(ROOT), importTime('zod')]);
  const [ours, zod] = [0, 1].map((at) => Math.min(...times.map((pair) => pair[at])));
  return { importMs: { ours, zod }, bundleBytes: gzippedBundle() };
};
