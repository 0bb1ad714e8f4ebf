import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { Project, ROOT } from './project';

const manifest = require('../../package.json');

/** The entry points that load with no optional peer installed. */
const STANDALONE = Object.keys(manifest.exports)
  .filter((entry) => !/nest|matchers|package\.json/.test(entry))
  .map((entry) => `simple-params${entry.slice(1)}`);

const tool = (name: string): string => path.join(ROOT, 'node_modules/.bin', name);

describe('the tarball', () => {
  const project = new Project();
  const { tarball, files } = project.pack();
  afterAll(() => project.remove());

  it('holds the build, the manual and its examples, and nothing else', () => {
    const others = files.filter((file) => !/^dist\/.*\.([cm]?js|d\.m?ts)$|^(docs|examples)\//.test(file));
    expect(others.sort()).toEqual(['LICENSE', 'README.md', 'dist/optional/package.json', 'package.json']);
  });

  it('passes publint', () => {
    expect(project.attempt(tool('publint'), tarball, '--strict')).toMatchObject({ status: 0 });
  });

  it.each([
    [['--exclude-entrypoints', 'matchers/vitest']],
    // Vitest itself cannot be loaded by `require`.
    [['--entrypoints', 'matchers/vitest', '--profile', 'esm-only']],
  ])('passes attw %j', (flags) => {
    expect(project.attempt(tool('attw'), tarball, ...flags)).toMatchObject({ status: 0 });
  });
});

describe.each([
  ['the tarball', (project: Project) => project.pack().tarball],
  ['a git URL of the last commit', () => `git+${pathToFileURL(ROOT)}`],
])('installed alone from %s', (_, sourceOf) => {
  const project = new Project();
  beforeAll(() => project.install(sourceOf(project)));
  afterAll(() => project.remove());

  it('brings its dependencies, and no peer', () => {
    const installed = Object.keys(JSON.parse(project.read('package-lock.json')).packages).filter(Boolean);
    const expected = ['simple-params', ...Object.keys(manifest.dependencies)].map((name) => `node_modules/${name}`);
    expect(installed.sort()).toEqual(expected.sort());
  });

  it('has the code and the types of every entry point', () => {
    const targets = [...Object.values<any>(manifest.exports), ...Object.values<any>(manifest.typesVersions['*'])];
    const files = targets.flatMap((target) => (typeof target === 'string' ? target : Object.values<string>(target)));
    const folder = path.join(project.folder, 'node_modules/simple-params');
    expect(files.filter((file) => !fs.existsSync(path.join(folder, file)))).toEqual([]);
  });

  it('gives require and import the same exports', () => {
    const names = JSON.parse(project.run('node', 'exports.mjs', ...STANDALONE));
    expect(STANDALONE.filter((entry) => names[entry].length === 0)).toEqual([]);
  });

  it("keeps Node to its own copy under a bundler's conditions, which Vitest 3.0 gives it", () => {
    const script = `import('simple-params').then(({ Params }) => console.log(Params === require('./node_modules/simple-params').Params))`;
    expect(project.run('node', '--conditions=module', '--conditions=browser', '--eval', script)).toBe('true\n');
  });

  it('validates', () => {
    const script = `require('simple-params').Params.define({ to: { format: 'url' } }).parse({ to: 'a.org' }).to`;
    expect(project.run('node', '--print', script)).toBe('a.org\n');
  });
});
