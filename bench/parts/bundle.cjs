// The size of the browser build in a page's bundle, dependencies included.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { gzipSync } = require('node:zlib');
const { table } = require('../runner/tables.cjs');

const ROOT = path.join(__dirname, '..', '..');
const fixture = (name) => fs.readFileSync(path.join(ROOT, 'spec', 'package', 'fixtures', name), 'utf8');

const PAGES = {
  'A sign-up form, with mini': fixture('mini-signup.ts'),
  'An expenses form, with mini: a date, a file and a list of decimals': fixture('mini-expenses.ts'),
  '`Params` from the main entry point': "export { Params } from 'simple-params';",
  'Every export of the main entry point': "export * from 'simple-params';",
};

function kilobytes(source) {
  const { outputFiles, metafile } = require('esbuild').buildSync({
    stdin: { contents: source, loader: 'ts', resolveDir: ROOT },
    tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    metafile: true,
    write: false,
  });
  assert.ok(
    Object.keys(metafile.inputs).some((file) => file.includes('dist/page/')),
    'esbuild took another build',
  );
  const { contents } = outputFiles[0];
  return [contents, gzipSync(contents, { level: 9 })].map(({ length }) => (length / 1000).toFixed(1));
}

module.exports = () => ({
  markdown: table(
    ['Page', 'Minified, kB', 'And gzipped, kB'],
    Object.entries(PAGES).map(([name, source]) => [name, ...kilobytes(source)]),
  ),
});
