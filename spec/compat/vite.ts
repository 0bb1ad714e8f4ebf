import fs from 'node:fs';
import path from 'node:path';
import type { Browser } from 'playwright-core';
import { describeInBrowser, launchBrowser } from '../browser';
import { withClaims } from '../docs/claims';
import { examplesOf } from '../docs/examples';
import { Project, ROOT, withServer } from '../package/project';
import type { Installed } from './installed';

const [example] = examplesOf('README.md', fs.readFileSync(path.join(ROOT, 'README.md'), 'utf8'));
const { code, lines } = withClaims(example);

/** The README's first example. It prints what each of its claims found and expected. */
const README = `
const claims: unknown[] = [];
const $docs = { equal: (_line: number, actual: unknown, expected: unknown) => claims.push({ actual, expected }) };
${code}
console.log(JSON.stringify(claims));`;

const FORM = `
import { IntegerParam, Param, Params } from 'simple-params';
class Form extends Params {
  @Param({ format: 'url' }) site!: string;
  @IntegerParam() age!: number;
}
console.log(JSON.stringify(Form.parse({ site: 'a.org', age: '36' })));`;

const MODES: [string, string[] | undefined][] = [
  ['under the development server', undefined],
  ['in a development build', ['--mode', 'development']],
  ['in a production build', []],
];

/** Runs pages that import the package through Vite, in Chromium. */
export function describeVite({ project: withPeers, node, tarball }: Installed): void {
  describeInBrowser('with Vite', () => {
    const alone = new Project();
    const linked = new Project();
    const vite = withPeers.path('node_modules/vite/bin/vite.js');
    let browser: Browser;

    beforeAll(async () => {
      alone.install(tarball);
      // Vite serves a linked package file by file, where it would otherwise bundle it first.
      fs.cpSync(alone.path('node_modules'), linked.path('node_modules'), { recursive: true });
      fs.renameSync(linked.path('node_modules/simple-params'), linked.path('library'));
      fs.symlinkSync(linked.path('library'), linked.path('node_modules/simple-params'), 'junction');
      browser = await launchBrowser();
    });

    afterAll(async () => {
      await browser?.close();
      alone.remove();
      linked.remove();
    });

    /** The JSON that a page with this script prints. It rejects if the page throws. */
    function printedBy(project: Project, script: string, buildFlags: string[] | undefined): Promise<any> {
      project.write('site/main.ts', script);
      project.write('site/index.html', '<!doctype html><script type="module" src="/main.ts"></script>');
      project.write(
        'site/tsconfig.json',
        '{ "compilerOptions": { "target": "es2022", "experimentalDecorators": true } }',
      );
      project.write('site/.env.development', 'NODE_ENV=development');
      if (buildFlags) project.run(node, vite, 'build', 'site', ...buildFlags);
      const command = [node, vite, buildFlags ? 'preview' : 'dev', 'site', '--host', '127.0.0.1', '--port', '0'];
      return withServer(project, command, /127\.0\.0\.1:(\d+)\//, async (url) => {
        const page = await browser.newPage();
        try {
          const printed = page.waitForEvent('console', {
            predicate: (one) => /^(\{|\[\{)/.test(one.text()),
            timeout: 120_000,
          });
          const thrown = new Promise<never>((_, reject) => page.on('pageerror', reject));
          const [message] = await Promise.all([Promise.race([printed, thrown]), page.goto(url, { timeout: 120_000 })]);
          return JSON.parse(message.text());
        } finally {
          await page.close();
        }
      });
    }

    it("runs the README's example under the development server", async () => {
      const claims = await printedBy(withPeers, README, undefined);
      expect(claims).toHaveLength(lines.length);
      expect(lines.length).toBeGreaterThan(0);
      for (const { actual, expected } of claims) expect(actual).toEqual(expected);
    });

    it.each(MODES)('needs no peer %s', async (_, flags) => {
      expect(await printedBy(alone, FORM, flags)).toEqual({ site: 'a.org', age: 36 });
    });

    it.each(MODES)("finds class-transformer's decorators %s", async (_, flags) => {
      expect(await printedBy(withPeers, withPeers.read('account.ts'), flags)).toEqual({ name: 'Ada' });
    });

    it('runs a linked package under the development server', async () => {
      expect(await printedBy(linked, FORM, undefined)).toEqual({ site: 'a.org', age: 36 });
    });
  });
}
