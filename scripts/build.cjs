// tsc checks the source and writes its declarations. Rollup then makes three builds:
//
//   dist/         for Node. CommonJS, with an ES module that re-exports each entry point, so that `require` and
//                 `import` share one copy of every class.
//   dist/module/  for bundlers and Workers. ES modules.
//   dist/page/    for bundlers that target a browser. ES modules, without what a page cannot use.
//
// A bundler reaches the last two through dist/bundler/, whose files leave the choice to `imports` in package.json.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { rollup } = require('rollup');
const manifest = require('../package.json');
const { smallestFile, withoutTextsInProduction, withStubs } = require('./build/page.cjs');
const { withoutRequire } = require('./build/require-calls.cjs');

process.chdir(path.join(__dirname, '..'));
const MODULES = path.resolve('.tmp', `modules-${process.pid}`);

/** The entry points, each named by its source file without the extension: `src/index`. */
const ENTRIES = Object.values(manifest.exports)
  .filter((target) => typeof target === 'object')
  .map((target) => target.default.replace(/^\.\/dist\/|\.m?js$/g, ''));

function compile() {
  const flags = ['--module', 'preserve', '--moduleResolution', 'bundler', '--noEmitOnError'];
  const folders = ['--outDir', MODULES, '--declarationDir', 'dist'];
  const tsc = require.resolve('typescript/bin/tsc');
  const { status } = spawnSync(process.execPath, [tsc, ...flags, ...folders], { stdio: 'inherit' });
  if (status !== 0) throw new Error('tsc failed.');
}

/** The file that tsc wrote for a module. */
function compiled(name) {
  const file = ['.js', '.mjs', '/index.js', ''].map((end) => path.resolve(MODULES, name + end)).find(fs.existsSync);
  if (file === undefined) throw new Error(`There is no source for ${name}.`);
  return file;
}

/** Resolves our own modules, and marks every package as external. */
const ownModules = {
  name: 'own-modules',
  resolveId(id, from) {
    if (from === undefined) return id;
    return id.startsWith('.') && compiled(path.resolve(path.dirname(from), id));
  },
};

/** Puts a module and all that it imports in one file, because Node loads that five times as fast as a hundred. */
function coreChunk(root) {
  const core = new Set();
  return (id, { getModuleInfo }) => {
    if (core.size === 0) {
      core.add(compiled(root));
      for (const member of core) for (const next of getModuleInfo(member).importedIds) core.add(next);
    }
    return core.has(id) ? 'core' : undefined;
  };
}

async function bundle(names, plugins, output) {
  const build = await rollup({
    input: Object.fromEntries(names.map((name) => [name, compiled(name)])),
    plugins: [...plugins, ownModules],
    // Any warning fails the build. That includes the one about circular imports.
    onwarn(warning) {
      throw new Error(warning.message);
    },
  });
  const shared = { generatedCode: 'es2015', minifyInternalExports: false, hoistTransitiveImports: false };
  return (await build.write({ ...shared, ...output })).output;
}

async function buildForNode() {
  // An entry point that is written as an ES module stays one, and imports the CommonJS files.
  const esOnly = ENTRIES.filter((name) => compiled(name).endsWith('.mjs'));
  const theirImports = esOnly.flatMap((name) => {
    const text = fs.readFileSync(compiled(name), 'utf8');
    fs.writeFileSync(`dist/${name}.mjs`, text);
    return Array.from(text.matchAll(/['"](\.[^'"]+)\.js['"]/g), ([, file]) => path.posix.join(name, '..', file));
  });
  const dual = ENTRIES.filter((name) => !esOnly.includes(name));
  const chunks = await bundle([...dual, ...theirImports], [], {
    dir: 'dist',
    format: 'cjs',
    exports: 'named',
    interop: 'compat',
    chunkFileNames: 'chunks/[name].js',
    manualChunks: coreChunk('src/index'),
  });
  for (const { name, exports } of chunks.filter(({ name }) => dual.includes(name))) {
    const from = `'./${path.basename(name)}.js';\n`;
    // The names are written out, since a bundler cannot see through `export *` into CommonJS.
    const text = exports.length > 0 ? `export { ${exports.join(', ')} } from ${from}` : `import ${from}`;
    fs.writeFileSync(`dist/${name}.mjs`, text);
    fs.writeFileSync(`dist/${name}.d.mts`, `export * from ${from}`);
  }
}

function buildForBundlers(folder, plugins) {
  return bundle(ENTRIES, plugins, {
    dir: `dist/${folder}`,
    format: 'es',
    entryFileNames: '[name].mjs',
    // A bundler can drop a whole unused file, but seldom all the unused statements of a shared one.
    preserveModules: true,
    preserveModulesRoot: MODULES,
  });
}

/**
 * Writes dist/bundler/. Vitest before 3.2 resolves with a bundler's conditions, and then lets Node run the file. These
 * files lead Node back to its own build, through the condition "node-addons", which no bundler sets.
 */
function writeBundlerEntries() {
  for (const name of ENTRIES) {
    fs.mkdirSync(path.dirname(`dist/bundler/${name}`), { recursive: true });
    fs.writeFileSync(`dist/bundler/${name}.mjs`, `export * from '#entry/${name}';\n`);
  }
}

async function main() {
  const startedAt = Date.now();
  compile();
  await buildForNode();
  await buildForBundlers('module', [withoutRequire(MODULES)]);
  await buildForBundlers('page', [
    withStubs(MODULES),
    withoutTextsInProduction(),
    withoutRequire(MODULES, smallestFile),
  ]);
  writeBundlerEntries();

  // Stale files are deleted last, so that a watcher never finds dist/ empty.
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
