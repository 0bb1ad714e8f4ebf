// The size of the browser build in a page's bundle, dependencies included.
const assert = require('node:assert/strict');
const path = require('node:path');
const { gzipSync } = require('node:zlib');
const { table } = require('../runner/tables.cjs');

const IMPORTS = { '`Params` alone': '{ Params }', 'Every export of the core': '*' };

function kilobytes(names) {
  const { outputFiles, metafile } = require('esbuild').buildSync({
    stdin: { contents: `export ${names} from 'simple-params';`, resolveDir: path.join(__dirname, '..', '..') },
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
    ['A page that imports', 'Minified, kB', 'And gzipped, kB'],
    Object.entries(IMPORTS).map(([name, names]) => [name, ...kilobytes(names)]),
  ),
});
