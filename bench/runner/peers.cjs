// Installs the *peers*, which are the libraries that the benchmark compares with ours. Those that the specs also use come
// from the package's node_modules. With a second copy of class-transformer, Nest's pipe would not see the decorators.
const { execSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const BENCH = path.join(__dirname, '..');

const NAMED = [
  'class-validator',
  'class-transformer',
  'joi',
  'valibot',
  'zod',
  'arktype',
  'ajv',
  'sury',
  'qs',
  'express',
  'fastify',
  'hono',
  '@nestjs/core',
  'typescript',
];

const readJson = (file) => (fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, 'utf8')) : undefined);

/** Installs the peers, unless node_modules holds just what the lockfile lists. */
function installPeers() {
  const [wanted, installed] = ['package-lock.json', 'node_modules/.package-lock.json'].map((file) =>
    Object.entries(readJson(path.join(BENCH, file))?.packages ?? {})
      .filter(([folder]) => folder !== '')
      .map(([folder, { version }]) => `${folder}@${version}`)
      .sort()
      .join(),
  );
  if (wanted !== installed) execSync('npm ci', { cwd: BENCH, stdio: ['ignore', 2, 2] });
}

/** The name and installed version of each peer. */
function peerVersions() {
  return NAMED.map((name) => {
    const manifests = ['.', '..'].map((folder) => path.join(BENCH, folder, 'node_modules', name, 'package.json'));
    return `${name} ${readJson(manifests.find(fs.existsSync)).version}`;
  });
}

module.exports = { installPeers, peerVersions };
