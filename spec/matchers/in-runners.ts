import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';

/** The tests of a fixture, each with the failure that a comment in it foretells. */
function testsOf(file: string) {
  const tests: { title: string; failure?: { at: string; text: string } }[] = [];
  const source = fs.readFileSync(path.join(__dirname, 'fixtures', file), 'utf8');
  for (const [index, line] of source.split('\n').entries()) {
    const title = /^\s*test(?:\.concurrent)?\((['"])(.*?)\1/.exec(line)?.[2];
    if (title !== undefined) tests.push({ title });
    const text = /\/\/ fails: (.*)/.exec(line)?.[1];
    if (text !== undefined) tests.at(-1)!.failure = { at: `${file}:${index + 1}:`, text };
  }
  return tests;
}

/** Runs the fixtures, which `directory` holds, in the Jest and the Vitest of the folder `modules`. */
export function describeRunners(directory: string, modules: string, executable = process.execPath): void {
  const installed = (file: string) => path.join(modules, file);

  function node(args: string[]) {
    const env = { ...process.env, NODE_OPTIONS: '', NO_COLOR: '1' };
    const { status, stdout, stderr } = spawnSync(executable, args, { cwd: directory, env, encoding: 'utf8' });
    return { status, output: stripVTControlCharacters(stdout + stderr) };
  }

  function reportOf(args: string[]) {
    const report = path.join(directory, 'report.json');
    fs.rmSync(report, { force: true });
    const run = node([...args, `--outputFile=${report}`]);
    if (!fs.existsSync(report)) throw new Error(run.output);
    const { testResults } = JSON.parse(fs.readFileSync(report, 'utf8'));
    return { ...run, tests: testResults.flatMap((file) => file.assertionResults) };
  }

  function inJest(files: string[], options: object) {
    const config = JSON.stringify({ testMatch: files.map((file) => `<rootDir>/${file}`), transform: {}, ...options });
    return reportOf(['--experimental-vm-modules', installed('jest/bin/jest.js'), '-i', '--json', '--config', config]);
  }

  function inVitest(include: string[], setupFiles = ['simple-params/matchers/vitest']) {
    const test = { include, globals: true, setupFiles, fileParallelism: false };
    fs.writeFileSync(path.join(directory, 'vitest.config.mjs'), `export default ${JSON.stringify({ test })};`);
    const vitest = installed('vitest/vitest.mjs');
    return reportOf([vitest, 'run', '--reporter=json', '--reporter=dot']);
  }

  const setup = { setupFilesAfterEnv: ['simple-params/matchers'] };
  const olderSetup = { setupFilesAfterEnv: ['simple-params/matchers', './older-jest.cjs'] };

  describe.each([
    ['Jest', ['claims.cjs', 'modules.mjs'], (files) => inJest(files, setup)],
    ['Jest without currentTestIdentity', ['claims.cjs'], (files) => inJest(files, olderSetup)],
    ['Jest without globals', ['jest-only.cjs'], (files) => inJest(files, { injectGlobals: false })],
    ['Vitest', ['claims.cjs', 'modules.mjs', 'vitest-only.mjs'], inVitest],
  ])('in %s', (_, files, run) => {
    const tests = files.flatMap(testsOf);
    let report: ReturnType<typeof reportOf>;
    beforeAll(() => void (report = run(files)));
    const resultOf = (title) => report.tests.find((test) => test.title === title);

    it('runs every test, and leaves no error without one', () => {
      expect(report.tests).toHaveLength(tests.length);
      expect(report.output.match(/(Unhandled|failed to run).{0,500}/s)).toBeNull();
    });

    it.each(tests.filter(({ failure }) => !failure))('passes $title', ({ title }) => {
      expect(resultOf(title)).toMatchObject({ status: 'passed', failureMessages: [] });
    });

    it.each(tests.filter(({ failure }) => failure))('fails $title', ({ title, failure }) => {
      const { status, failureMessages } = resultOf(title);
      const messages = failureMessages.map(stripVTControlCharacters);
      expect({ status, messages }).toEqual({ status: 'failed', messages: [expect.stringContaining(failure!.text)] });
      // The runners leave their own frames out, and show the code of the first that remains.
      const frames = messages[0].match(/^\s+at .*:\d+:\d+\)?$/gm);
      expect(frames.find((frame) => !/node_modules\/(expect|@?vitest|chai)\//.test(frame))).toContain(failure!.at);
    });
  });

  it.each([
    ['Jest', (files) => inJest(files, setup)],
    ['Vitest', inVitest],
  ])('fails the run of %s for a false claim after the last test', (_, run) => {
    expect(run(['after-all.cjs'])).toMatchObject({ status: 1, output: expect.stringContaining('not outside coerced') });
  });

  describe("if a runner's private state has changed,", () => {
    it.each([
      ['Jest', () => inJest(['changed-jest.cjs'], setup)],
      ['Vitest', () => inVitest(['changed-vitest.mjs'])],
    ])('a false claim still fails the run of %s', (_, run) => {
      const { status, output } = run();
      expect([status, output]).toEqual([1, expect.stringContaining('not outside coerced')]);
    });

    it('the matchers for Vitest refuse to load where they cannot be wrapped', () => {
      const { tests } = inVitest(['unwrappable-vitest.mjs'], []);
      expect(tests).toMatchObject([{ status: 'passed' }]);
    });
  });

  it('says that it needs Jest when loaded without it', () => {
    expect(node(['-e', "require('simple-params/matchers')"]).output).toContain('"simple-params/matchers" needs Jest.');
  });
}
