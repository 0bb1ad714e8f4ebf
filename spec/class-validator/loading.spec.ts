import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { buildSync } from 'esbuild';

const root = path.join(__dirname, '../..');
const folder = path.join(root, '.tmp', `loading-${process.pid}`);
const node = (...args: string[]) => JSON.parse(execFileSync(process.execPath, args, { cwd: root, encoding: 'utf8' }));

const app = (setup = '') => `
  import 'reflect-metadata';
  import { Transform } from 'class-transformer';
  import { IsInt } from 'class-validator';
  import { Params, useClassTransformer } from 'simple-params';
  ${setup}
  class Dto extends Params {}
  for (const decorator of [IsInt(), Transform(({ value }) => value.length)]) decorator(Dto.prototype, 'v');
  console.log(JSON.stringify(Dto.parse({ v: 'abc' })));`;

afterAll(() => fs.rmSync(folder, { recursive: true, force: true }));

describe('the built package', () => {
  it('loads none of the three libraries for an app that uses none', () => {
    const script = `
      const { Params } = require('simple-params');
      class User extends Params.define({ email: { format: 'email' } }) {}
      User.parse({ email: 'ann@example.com' });
      console.log(JSON.stringify(Object.keys(require.cache).filter((file) => /class-(val|tra)|reflect-meta/.test(file))));`;
    expect(node('-e', script)).toEqual([]);
  });

  it('finds their decorators from an ES module', () => {
    expect(node('--input-type=module', '-e', app())).toEqual({ v: 3 });
  });

  const handOver = `import { defaultMetadataStorage } from 'class-transformer/cjs/storage';
    useClassTransformer(defaultMetadataStorage);`;

  it.each([
    ['for Node', { platform: 'node' }, ''],
    ['for a browser, minified', { platform: 'browser', minify: true }, ''],
    ['that leaves class-transformer out', { platform: 'node', external: ['class-transformer'] }, ''],
    ['that leaves us out', { platform: 'node', external: ['simple-params'] }, handOver],
  ])('finds them in a bundle %s', (name, options: any, setup) => {
    const outfile = path.join(folder, `${name.replace(/\W+/g, '-')}.cjs`);
    buildSync({
      stdin: { contents: app(setup), resolveDir: root },
      bundle: true,
      outfile,
      logLevel: 'error',
      ...options,
    });
    expect(node(outfile)).toEqual({ v: 3 });
  });
});
