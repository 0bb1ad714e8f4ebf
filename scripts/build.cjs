// tsc checks the source and writes its declarations. Rollup then joins the modules into CommonJS files, because Node
// loads one file five times as fast as a hundred small ones. Each entry point also gets an ES module that re-exports
// it, so that `require` and `import` share one copy of every class.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { rollup } = require('rollup');
const manifest = require('../package.json');

process.chdir(path.join(__dirname, '..'));
const MODULES = path.resolve('.tmp', `modules-${process.pid}`);

function compile() {
  const flags = [
    '--module',
    'preserve',
    '--moduleResolution',
    'bundler',
    '--outDir',
    MODULES,
    '--declarationDir',
    'dist',
    '--noEmitOnError',
  ];
  const { status } = spawnSync(process.execPath, [require.resolve('typescript/bin/tsc'), ...flags], {
    stdio: 'inherit',
  });
  if (status !== 0) throw new Error('tsc failed.');
}

/** Writes an entry point's ES module, and returns the CommonJS files that it needs. */
function writeModule(file) {
  const written = path.join(MODULES, path.relative('dist', file));
  const isOwn = fs.existsSync(written);
  const text = isOwn ? fs.readFileSync(written, 'utf8') : `export * from './${path.basename(file, '.mjs')}.js';\n`;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text);
  if (!isOwn) fs.writeFileSync(file.replace(/\.mjs$/, '.d.mts'), text);
  return Array.from(text.matchAll(/['"](\.[^'"]+\.js)['"]/g), ([, name]) => path.join(path.dirname(file), name));
}

async function bundle(files) {
  const nameOf = (file) => path.relative('dist', file).replace(/\.js$/, '');
  const input = Object.fromEntries(files.map((file) => [nameOf(file), path.join(MODULES, `${nameOf(file)}.js`)]));
  const missing = files.find((file) => !fs.existsSync(input[nameOf(file)]));
  if (missing) throw new Error(`package.json exports ${missing}, but there is no ${nameOf(missing)}.ts.`);
  const resolveId = (id, from) => {
    if (id.startsWith('@remix-run/')) return require.resolve(id, { paths: [path.dirname(from)] });
    if (from === undefined || !id.startsWith('.')) return from === undefined ? id : false;
    return ['.js', '/index.js', ''].map((end) => path.resolve(path.dirname(from), id + end)).find(fs.existsSync);
  };
  // Among Rollup's warnings is the one about imports that go round in a circle.
  const onwarn = (warning) => {
    throw new Error(warning.message);
  };
  const core = new Set();
  const manualChunks = (id, { getModuleInfo }) => {
    if (core.size === 0) {
      core.add(input[path.join('src', 'index')]);
      for (const member of core) for (const next of getModuleInfo(member).importedIds) core.add(next);
    }
    return core.has(id) ? 'core' : undefined;
  };
  const build = await rollup({
    input,
    plugins: [{ name: 'relative', resolveId }],
    onwarn,
    treeshake: { moduleSideEffects: (id) => !id.includes('@remix-run') },
  });
  await build.write({
    dir: 'dist',
    format: 'cjs',
    exports: 'named',
    interop: 'compat',
    generatedCode: 'es2015',
    chunkFileNames: 'chunks/[name].js',
    minifyInternalExports: false,
    hoistTransitiveImports: false,
    manualChunks,
  });
}

async function main() {
  const startedAt = Date.now();
  compile();
  const targets = (entry) => (typeof entry === 'string' ? [entry] : Object.values(entry).flatMap(targets));
  const files = targets(manifest.exports).map((file) => path.normalize(file));
  await bundle([
    ...files.filter((file) => file.endsWith('.js')),
    ...files.filter((file) => file.endsWith('.mjs')).flatMap(writeModule),
  ]);

  const notice = (name) =>
    `${name}\n\n${fs.readFileSync(require.resolve(`${name}/package.json`).replace(/package\.json$/, 'LICENSE'), 'utf8')}`;
  fs.writeFileSync(
    'dist/THIRD-PARTY-LICENSES.txt',
    ['@remix-run/multipart-parser', '@remix-run/headers'].map(notice).join('\n\n'),
  );

  // Files of deleted sources go last, so that a watcher never finds dist/ empty.
  for (const name of fs.readdirSync('dist', { recursive: true })) {
    const stats = fs.statSync(path.join('dist', name));
    if (stats.isFile() && stats.mtimeMs < startedAt - 1000) fs.rmSync(path.join('dist', name));
  }
}

main()
  .catch((error) => {
    console.error(`The build stopped: ${error.message}`);
    process.exitCode = 1;
  })
  .finally(() => fs.rmSync(MODULES, { recursive: true, force: true }));
