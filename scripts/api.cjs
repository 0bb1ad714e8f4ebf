// Compares the built package's public types and error codes with the record in api/. With --update it rewrites the record.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { Extractor, ExtractorConfig } = require('@microsoft/api-extractor');
const { require: requireSource } = require('tsx/cjs/api');
const manifest = require('../package.json');

process.chdir(path.join(__dirname, '..'));
const SCRATCH = path.resolve('.tmp', `api-${process.pid}`);
const FRESH = path.join(SCRATCH, 'api');

const entryPoints = () => Object.keys(manifest.exports).map((entry) => path.posix.join(manifest.name, entry));

/** One module with a namespace for each entry point, so that a type which several share is reported once. */
function writeIndex() {
  const lines = Object.entries(manifest.exports)
    .filter(([entry, files]) => typeof files === 'object' && !entry.startsWith('./matchers'))
    .map(([entry, files]) => {
      const name = `${entry === '.' ? 'core' : entry.slice(2).replace('/', '_')}_entry`;
      return `import * as ${name} from '../../${files.default}';\nexport { ${name} };`;
    });
  // The matchers' entry points export nothing. They add this interface to the runner's own.
  lines.push(`export type { ParamsMatchers } from '../../dist/matchers/types.js';`);
  const index = path.join(SCRATCH, 'index.d.ts');
  fs.writeFileSync(index, lines.join('\n'));
  return index;
}

function writeTypes() {
  const index = writeIndex();
  const { lib, module, types, target } = require('../tsconfig.json').compilerOptions;
  const silent = { default: { logLevel: 'none' } };
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: path.resolve('package.json'),
    configObject: {
      projectFolder: process.cwd(),
      mainEntryPointFilePath: index,
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions: { lib, module, types, target, strict: true }, files: [index] } },
      apiReport: {
        enabled: true,
        reportFileName: manifest.name,
        reportFolder: FRESH,
        reportTempFolder: SCRATCH,
        // An unexported type is still part of the API if a public type uses it.
        includeForgottenExports: true,
      },
      messages: { extractorMessageReporting: silent, tsdocMessageReporting: silent },
    },
  });
  const messageCallback = (message) => (message.handled = message.logLevel !== 'error');
  if (!Extractor.invoke(config, { localBuild: true, messageCallback }).succeeded)
    throw new Error('API Extractor failed.');
}

/** Lists the keys of the English catalog. Most are error codes, and the rest are alternative messages for a code. */
function codes() {
  const { messages } = requireSource('../src/locales/en.ts', __filename).en;
  const wordings = { malformed_at: 'malformed', too_large_unsized: 'too_large', unknown_near: 'unknown' };
  return Object.keys(messages).map((key) =>
    key in wordings ? `${key} (a message for the code ${wordings[key]})` : key,
  );
}

function main() {
  fs.cpSync('api/README.md', path.join(FRESH, 'README.md'));
  writeTypes();
  fs.writeFileSync(path.join(FRESH, 'entry-points.txt'), `${entryPoints().sort().join('\n')}\n`);
  fs.writeFileSync(path.join(FRESH, 'error-codes.txt'), `${codes().sort().join('\n')}\n`);

  if (process.argv.includes('--update')) return fs.cpSync(FRESH, 'api', { recursive: true });
  const { status } = spawnSync('git', ['--no-pager', 'diff', '--no-index', 'api', FRESH], { stdio: 'inherit' });
  if (status === 0) return console.log('The public API is as api/ records it.');
  console.error('The public API differs from api/. If that is meant, run `npm run api:update` and commit the result.');
  process.exitCode = 1;
}

try {
  main();
} finally {
  fs.rmSync(SCRATCH, { recursive: true, force: true });
}
