import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { buildSync } from 'esbuild';

const root = path.join(__dirname, '../../../..');
const folder = path.join(root, '.tmp', `pipe-loading-${process.pid}`);
const node = (...args: string[]) => JSON.parse(execFileSync(process.execPath, args, { cwd: root, encoding: 'utf8' }));

const JUDGE = `
  const dog = new (Params.define({ age: { type: 'integer', min: 0 } }))({ age: -1 });
  console.log(JSON.stringify(validateSync(dog, { forbidUnknownValues: false }).map(({ property }) => property)));`;

afterAll(() => fs.rmSync(folder, { recursive: true, force: true }));

describe('the built package', () => {
  it('loads neither library when simple-params/nest is imported', () => {
    const script = `
      require('simple-params/nest');
      console.log(JSON.stringify(Object.keys(require.cache).filter((file) => /node_modules.class-(val|tra)/.test(file))));`;
    expect(node('-e', script)).toEqual([]);
  });

  const ours = "const { Params } = require('simple-params');";
  const theirs = "const { validateSync, getMetadataStorage } = require('class-validator'); getMetadataStorage();";
  const another = "require('simple-params'); for (const file in require.cache) delete require.cache[file];";

  it.each([
    ['before it', theirs + ours],
    ['after it', ours + theirs],
    ['after two copies of it', another + ours + theirs],
    ['after it and a second copy', ours + another + "require('simple-params');" + theirs],
  ])('is judged by a class-validator that is loaded %s', (_when, imports) => {
    expect(node('-e', imports + JUDGE)).toEqual(['age']);
  });

  it.each(['node', 'browser'] as const)('is judged in a minified bundle for %s', (platform) => {
    const outfile = path.join(folder, `${platform}.cjs`);
    const contents = `import { Params } from 'simple-params'; import { validateSync } from 'class-validator'; ${JUDGE}`;
    buildSync({
      stdin: { contents, resolveDir: root },
      bundle: true,
      minify: true,
      platform,
      outfile,
      logLevel: 'error',
    });
    expect(node(outfile)).toEqual(['age']);
  });
});
