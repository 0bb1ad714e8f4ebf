import fs from 'node:fs';
import path from 'node:path';
import { describeRunners } from '../matchers/in-runners';
import type { Installed } from './installed';

const CHECKS = path.join(__dirname, 'checks');

/** Runs each file of checks/ with Node's own test runner, and the matchers in Jest and in Vitest. */
export function describePeers({ project, node }: Installed): void {
  const tsc = (files: string[], options: object) => {
    const compilerOptions = {
      target: 'es2022',
      module: 'node20',
      strict: true,
      experimentalDecorators: true,
      ...options,
    };
    project.write('tsconfig.check.json', JSON.stringify({ compilerOptions, files }));
    return project.attempt(node, 'node_modules/typescript/bin/tsc', '-p', 'tsconfig.check.json').output;
  };

  describe('the checks', () => {
    const files = fs.readdirSync(CHECKS);
    let typeErrors: string;
    beforeAll(() => {
      fs.cpSync(CHECKS, project.path('checks'), { recursive: true });
      const sources = files.filter((file) => file.endsWith('.ts')).map((file) => `checks/${file}`);
      typeErrors = tsc(sources, { emitDecoratorMetadata: true, skipLibCheck: true, types: ['node'] });
    });

    it('compile', () => expect(typeErrors).toBe(''));

    it.each(files.filter((file) => file.includes('.test.')))('pass %s', (file) => {
      const output = project.run(node, '--test-reporter=tap', `checks/${file.replace(/\.ts$/, '.js')}`);
      expect(output).toMatch(/^# pass [1-9]/m);
    });
  });

  describe('the matchers', () => {
    describeRunners(project.folder, project.path('node_modules'), node);

    it.each([
      ['@jest/globals', "import 'simple-params/matchers'; import { expect } from '@jest/globals';"],
      ['Vitest', "import 'simple-params/matchers/vitest'; import { expect } from 'vitest';"],
    ])('have types for %s', (_, header) => {
      project.write('typed.mts', header + project.read('typed.ts'));
      const errors = tsc(['typed.mts'], { noEmit: true, types: ['node'] }).split(/\n(?! )/);
      // A runner's own declarations may not suit this compiler, but they must not clash with ours.
      const isOthers = (error: string) => /^node_modules\/(?!simple-params\/)/.test(error) && !/TS2428/.test(error);
      expect(errors.filter((error) => error !== '' && !isOthers(error))).toEqual([]);
    });
  });

  describe('an imitation of a browser', () => {
    const passed = { numPassedTests: 4, success: true };

    it.each(['jsdom', 'happy-dom'])('reads files and forms in Vitest with %s', (environment) => {
      const test = { environment, include: ['dom.mjs'], globals: true, setupFiles: ['simple-params/matchers/vitest'] };
      const imports = "import { File as NodeFile } from 'node:buffer'; import { Params } from 'simple-params';";
      project.write('dom.mjs', imports + project.read('dom.js'));
      project.write('vitest.config.mjs', `export default ${JSON.stringify({ test })};`);
      project.run(
        node,
        'node_modules/vitest/vitest.mjs',
        'run',
        '--reporter=dot',
        '--reporter=json',
        '--outputFile=dom.json',
      );
      expect(JSON.parse(project.read('dom.json'))).toMatchObject(passed);
    });

    it('reads files and forms in Jest with jsdom', () => {
      const config = {
        testEnvironment: 'jsdom',
        testRegex: '/dom\\.cjs$',
        transform: {},
        setupFilesAfterEnv: ['simple-params/matchers'],
      };
      const imports = "const NodeFile = require('node:buffer').File; const { Params } = require('simple-params');";
      project.write('dom.cjs', imports + project.read('dom.js'));
      const output = project.run(
        node,
        'node_modules/jest/bin/jest.js',
        '-i',
        '--json',
        '--config',
        JSON.stringify(config),
      );
      expect(JSON.parse(output)).toMatchObject(passed);
    });
  });
}
