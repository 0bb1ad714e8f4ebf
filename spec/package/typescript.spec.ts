import { asInCheckout, Project } from './project';

/** The oldest TypeScript that is supported, the last of version 5, and the newest. */
const COMPILERS = ['5.0.4', '5.9.3', '7.1.2'];
/** Standard decorators have metadata from 5.2. */
const STANDARD = ['5.2.2', ...COMPILERS.slice(1)];
const PEERS = ['express', 'fastify', '@nestjs/common', '@nestjs/core', '@nestjs/platform-express', 'rxjs'];
const TOOLS = ['reflect-metadata', 'class-validator', 'class-transformer', 'swagger-ui-dist', 'jest', 'vitest'];
const SOURCES = ['core', 'shapes', 'servers', 'in-jest', 'in-vitest'];

const project = new Project();
afterAll(() => project.remove());
beforeAll(() => {
  const compilers = [...new Set([...COMPILERS, ...STANDARD])].map(
    (version) => `typescript-${version}@npm:typescript@${version}`,
  );
  const others = asInCheckout(...PEERS, ...TOOLS, '@jest/globals', '@types/express', '@types/node', 'vite');
  project.install(project.pack().tarball, ...others, ...compilers);
  for (const name of SOURCES) {
    for (const ending of ['cts', 'mts']) project.write(`${name}.${ending}`, project.read(`${name}.ts`));
  }
});

/** Compiles, and returns the errors in the user's files and in ours. A peer's own types may need a newer compiler. */
function compile(version: string, files: string[], options: object): string[] {
  const compilerOptions = {
    target: 'es2022',
    strict: true,
    declaration: true,
    types: ['node'],
    outDir: 'out',
    ...options,
  };
  project.write('tsconfig.json', JSON.stringify({ compilerOptions, files }));
  const { status, output } = project.attempt('node', `node_modules/typescript-${version}/bin/tsc`, '--pretty', 'false');
  const errors = output.split('\n').filter((line) => /error TS\d+/.test(line));
  if (status !== 0 && errors.length === 0) throw new Error(output);
  const inPeer = /^node_modules\/(?!simple-params\/)/;
  // tsc checks no types once it has met a syntax error, be it in a peer.
  const syntax = /TS1(00\d|1[0-4]\d):/;
  // TypeScript before 5.3 cannot write the type of `standardSchema()` into an ES module's declaration file.
  const unwritable = /^(core|shapes)\.mts.*TS2841/;
  return errors.filter((line) => syntax.test(line) || !(inPeer.test(line) || unwritable.test(line)));
}

const resultsOf = (file: string): unknown =>
  JSON.parse(
    project.run(
      'node',
      '--eval',
      `import('./out/${file}').then((m) => m.results()).then((r) => console.log(JSON.stringify(r)))`,
    ),
  );

const LEGACY = { experimentalDecorators: true, emitDecoratorMetadata: true };

const CORE = {
  order: { email: 'ann@example.com', due: '2030-12-12', lines: [{ count: 1, price: '2.50' }] },
  page: 2,
  inline: 4,
  refused: 'greater_than_or_equal_to',
  translated: [true, true, true, true],
};

describe.each(COMPILERS)('on TypeScript %s', (version) => {
  it('every entry point has types under node16, and works from require and import', () => {
    const files = SOURCES.flatMap((name) => [`${name}.mts`, `${name}.cts`]).filter((file) => file !== 'in-vitest.cts');
    expect(compile(version, files, { module: 'node16', ...LEGACY })).toEqual([]);
    const answers = [2, 400];
    const servers = {
      express: answers,
      mount: answers,
      fastify: answers,
      nest: answers,
      page: true,
      migrated: [true, false],
    };
    for (const ending of ['cjs', 'mjs']) {
      expect(resultsOf(`core.${ending}`)).toEqual(CORE);
      expect(resultsOf(`servers.${ending}`)).toEqual(servers);
    }
  });

  it('every entry point has types under bundler', () => {
    const files = SOURCES.map((name) => `${name}.ts`);
    expect(compile(version, files, { module: 'esnext', moduleResolution: 'bundler', ...LEGACY })).toEqual([]);
  });
});

describe.each(STANDARD)('under the standard decorators of TypeScript %s', (version) => {
  it('the core works, with the types of a browser alone', () => {
    expect(compile(version, ['core.mts'], { module: 'node16', types: [], lib: ['es2022', 'dom'] })).toEqual([]);
    expect(resultsOf('core.mjs')).toEqual(CORE);
  });
});

describe('the matchers work', () => {
  beforeAll(() => {
    expect(compile(COMPILERS[1], ['in-jest.cts', 'in-jest.mts', 'in-vitest.mts'], { module: 'node16' })).toEqual([]);
  });

  it('in Jest, from require and import', () => {
    project.write('jest.config.json', JSON.stringify({ testRegex: 'out/in-jest\\.[cm]js$', transform: {} }));
    const output = project.run('node', '--experimental-vm-modules', 'node_modules/jest/bin/jest.js', '-i', '--json');
    expect(JSON.parse(output)).toMatchObject({ numPassedTests: 2, success: true });
  });

  it('in Vitest', () => {
    project.write('vitest.config.mjs', `export default { test: { include: ['out/in-vitest.mjs'] } };`);
    const output = project.run('node', 'node_modules/vitest/vitest.mjs', 'run', '--reporter', 'json');
    expect(JSON.parse(output)).toMatchObject({ numPassedTests: 1, success: true });
  });
});
