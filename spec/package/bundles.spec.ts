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

// Sizes are in kB, minified and gzipped. No page meets its `target` yet, and `limit` keeps it from growing.
describe.each([
  {
    file: 'form.ts',
    target: 90,
    limit: 105,
    printed: [false, { age: ['must be greater than or equal to 18'] }],
  },
  {
    file: 'mini-signup.ts',
    target: 45,
    limit: 59,
    printed: [false, { age: ['must be greater than or equal to 18'], address: { postcode: ['is invalid'] } }],
  },
  {
    file: 'mini-expenses.ts',
    target: 60,
    limit: 72,
    printed: ['2024-06-01T00:00:00.000Z', 'meals', 'receipt.txt', ['12.5', '0.1']],
  },
])('the page $file', ({ file, target, limit, printed }) => {
  let text: string;
  const size = () => gzipSync(text, { level: 9 }).length / 1000;
  beforeAll(() => {
    bundle(alone, alone.read(file), PAGE);
    text = alone.read('bundle.mjs');
  });

  it('validates', () => expect(JSON.parse(alone.run('node', 'bundle.mjs'))).toEqual(printed));

  it(`is at most ${limit} kB`, () => expect(size()).toBeLessThanOrEqual(limit));

  it.failing(`is at most ${target} kB (known to fail)`, () => expect(size()).toBeLessThanOrEqual(target));

  it('has no code generator', () => expect(text.match(/.{0,40}\bFunction\(.{0,40}/)).toBeNull());

  it('has no export that it does not use', () => expect(text.match(/readParams|partialOf\(/)).toBeNull());
});

describe('a production page with simple-params/mini', () => {
  it.each([
    ["{ type: 'date' }", 'dates'],
    ["{ format: 'url' }", 'formats'],
    ["{ type: 'array', of: 'integer' }", 'collections'],
  ])('names the feature that %s needs', (options, feature) => {
    const script = `
      import { Params } from 'simple-params/mini';
      try { Params.define({ value: ${options} }).parse({}); } catch (error) { console.log(String(error)); }`;
    expect(alone.run('node', bundle(alone, script, PAGE))).toContain(
      `Params.value: this needs the feature "${feature}"`,
    );
  });

  it('refuses the decorators of class-validator and class-transformer', () => {
    const script = `
      import { Transform } from 'class-transformer';
      import { MinLength } from 'class-validator';
      import { Param, Params } from 'simple-params/mini';
      class Login extends Params { @Param() @MinLength(8) password!: string; }
      class Search extends Params { @Param() @Transform(({ value }) => value.trim()) text!: string; }
      for (const Class of [Login, Search]) try { Class.parse({}); } catch (error) { console.log(String(error)); }`;
    expect(
      withPeers
        .run('node', bundle(withPeers, script, PAGE))
        .trim()
        .split('\n'),
    ).toEqual([
      expect.stringContaining('.password: this needs the feature "classValidator"'),
      expect.stringContaining('.text: this needs the feature "classValidator"'),
    ]);
  });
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
    ["esbuild's default platform, the browser, run in Node", { ...PAGE, ...outside }],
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
