// Compiles to CommonJS, then gives each entry point an ES module that re-exports it,
// so that `require` and `import` share one copy of every class.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const manifest = require('../package.json');

process.chdir(path.join(__dirname, '..'));
const startedAt = Date.now();
const { status } = spawnSync(process.execPath, [require.resolve('typescript/bin/tsc')], { stdio: 'inherit' });

for (const entry of Object.values(manifest.exports)) {
  if (!entry.import || fs.existsSync(entry.import.replace('./dist/', '').replace(/\.mjs$/, '.mts'))) continue;
  const text = `export * from './${path.basename(entry.default)}';\n`;
  fs.writeFileSync(entry.import, text);
  fs.writeFileSync(entry.import.replace(/\.mjs$/, '.d.mts'), text);
}

// Files of deleted sources go last, so that a watcher never finds dist/ empty.
for (const name of fs.readdirSync('dist', { recursive: true })) {
  const file = path.join('dist', name);
  const stats = fs.statSync(file);
  if (stats.isFile() && stats.mtimeMs < startedAt - 2000) fs.rmSync(file);
}
process.exitCode = status ?? 1;
