import { gzipSync } from 'node:zlib';
import { buildSync, type BuildOptions } from 'esbuild';
import { asInCheckout, Project } from './project';

const manifest = require('../../package.json');

const alone = new Project();
const withPeers = new Project();

beforeAll(() => {
  const { tarball } = alone.pack();
  alone.install(tarball);
  const peers = ['class-transformer', 'class-validator', 'reflect-metadata', 'swagger-ui-dist'];
  withPeers.install(tarball, ...asInCheckout(...peers));
});

afterAll(() => {
  alone.remove();
  withPeers.remove();
});

/** Bundles a script, with no warning, and returns the path of the bundle. */
function bundle(project: Project, contents: string, options: BuildOptions): string {
  const outfile = project.path(options.format === 'cjs' ? 'bundle.cjs' : 'bundle.mjs');
  const { warnings } = buildSync({
    stdin: { contents, loader: 'ts', resolveDir: project.folder },
    tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
    bundle: true,
    format: 'esm',
    outfile,
    ...options,
  });
  expect(warnings).toEqual([]);
  return outfile;
}

const PAGE: BuildOptions = { platform: 'browser', minify: true };
const NODE: BuildOptions = { platform: 'node' };

describe('a page with a form of three fields', () => {
  let text: string;
  beforeAll(() => {
    bundle(alone, alone.read('form.ts'), PAGE);
    text = alone.read('bundle.mjs');
  });

  it('validates', () => {
    const errors = { age: ['must be greater than or equal to 18'] };
    expect(JSON.parse(alone.run('node', 'bundle.mjs'))).toEqual([false, errors]);
  });

  it('is at most 90 kB, minified and gzipped', () => {
    expect(gzipSync(text, { level: 9 }).length).toBeLessThanOrEqual(90_000);
  });

  it('has no code generator', () => expect(text.match(/.{0,40}\bFunction\(.{0,40}/)).toBeNull());

  it('has no export that it does not use', () => expect(text.match(/readParams|partialOf\(/)).toBeNull());
});

describe('a mistake in a declaration', () => {
  const script = `
    import { Params } from 'simple-params';
    const Signup = Object.defineProperty(class extends Params.define({ age: { optinal: true } }) {}, 'name', { value: 'Signup' });
    try { new Signup({}); } catch (error) { console.log(String(error)); }`;
  const explained = /^DeclarationError: \w+\.age: unknown option "optinal". Did you mean "optional"\?/;

  it.each<[string, BuildOptions, RegExp]>([
    ['is only named in a production page', PAGE, /^DeclarationError: \w+\.age: .* A development build says why/],
    ['is explained in a development page', { platform: 'browser' }, explained],
    [
      'is explained on a server',
      { ...NODE, minify: true, define: { 'process.env.NODE_ENV': '"production"' } },
      explained,
    ],
    ['is explained in a Worker', { ...PAGE, conditions: ['workerd', 'worker', 'browser'] }, explained],
  ])('%s', (_, options, message) => {
    expect(alone.run('node', bundle(alone, script, options))).toMatch(message);
  });
});

describe.each<[string, BuildOptions]>([
  ['a browser', PAGE],
  ['no platform', { platform: 'neutral', mainFields: ['module', 'main'] }],
])('a bundle for %s', (_, options) => {
  const portable = Object.keys(manifest.exports).filter((entry) => !/express|fastify|nest|matchers|json/.test(entry));

  it('takes every entry point that needs no server', () => {
    const imports = portable.map((entry, at) => `import * as entry${at} from 'simple-params${entry.slice(1)}';`);
    const counts = portable.map((_, at) => `Object.keys(entry${at}).length > 0`);
    const file = bundle(alone, `${imports.join('\n')} console.log([${counts}].every(Boolean));`, options);
    expect(alone.run('node', file)).toBe('true\n');
  });
});

describe('an ES bundle for Node', () => {
  it('has one Params for require and import, and loads the adapters', () => {
    const script = `
      import { Params } from 'simple-params';
      import { withParams } from 'simple-params/express';
      import { paramsPlugin } from 'simple-params/fastify';
      console.log(require('simple-params').Params === Params, typeof withParams, typeof paramsPlugin);`;
    expect(alone.run('node', bundle(alone, script, NODE))).toBe('true function function\n');
  });

  it('makes a docs page', () => {
    const script = `
      import { docsPage, openApiDocument } from 'simple-params/openapi';
      console.log(docsPage(openApiDocument({ title: 'Pets', version: '1', services: [] })).length > 1_000_000);`;
    expect(withPeers.run('node', bundle(withPeers, script, NODE))).toBe('true\n');
  });
});

describe("class-transformer's decorators", () => {
  const outside = { external: ['class-transformer'] };
  const account = (options: BuildOptions) => bundle(withPeers, withPeers.read('account.ts'), options);

  it.each<[string, BuildOptions]>([
    ['an ES bundle for Node', NODE],
    ['an ES bundle for Node that leaves it outside', { ...NODE, ...outside }],
    ['the same, minified', { ...NODE, ...outside, minify: true }],
    ['the same, in CommonJS', { ...NODE, ...outside, format: 'cjs' }],
    ['an ES bundle for no platform that leaves it outside', { platform: 'neutral', mainFields: ['main'], ...outside }],
    ['a page', PAGE],
  ])('are found in %s', (_, options) => {
    expect(JSON.parse(withPeers.run('node', account(options)))).toEqual({ name: 'Ada' });
  });

  it('stop an ES bundle that leaves it outside, on a Node too old to show its modules', () => {
    const older = ['--import', 'data:text/javascript,delete process.getBuiltinModule'];
    const { status, output } = withPeers.attempt('node', ...older, account({ ...NODE, ...outside }));
    expect({ status, output }).toEqual({
      status: 1,
      output: expect.stringContaining('DeclarationError: This build hides'),
    });
  });
});
