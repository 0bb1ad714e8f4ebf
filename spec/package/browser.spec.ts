import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { build } from 'esbuild';
import type { Browser } from 'playwright-core';
import { de } from '../../src/locales/de';
import { describeInBrowser, launchBrowser } from '../browser';
import { Project } from './project';

describeInBrowser('a minified bundle of the installed core', () => {
  let project: Project;
  let browser: Browser;
  const server = createServer((request, response) => {
    if (request.url === '/strict') response.setHeader('content-security-policy', "default-src 'self'");
    const isScript = request.url === '/bundle.js';
    response.setHeader('content-type', isScript ? 'text/javascript' : 'text/html');
    response.end(isScript ? project.read('bundle.js') : '<!doctype html><script src="/bundle.js"></script>');
  });

  beforeAll(async () => {
    project = new Project();
    project.install(project.pack().tarball);
    const files = { absWorkingDir: project.folder, entryPoints: ['page.js'], outfile: 'bundle.js' };
    const { warnings } = await build({ ...files, bundle: true, minify: true, platform: 'browser' });
    expect(warnings).toEqual([]);
    await once(server.listen(0, '127.0.0.1'), 'listening');
    browser = await launchBrowser();
  });

  afterAll(async () => {
    await browser?.close();
    server.close();
    project.remove();
  });

  it.each([
    ['with no policy', '/', { canEval: true, violations: [] }],
    [
      'under a policy with no unsafe-eval, and does not violate it',
      '/strict',
      { canEval: false, violations: ['eval'] },
    ],
  ])('runs in Chromium %s', async (_, path, policy) => {
    const page = await browser.newPage();
    const thrown: Error[] = [];
    page.on('pageerror', (error) => thrown.push(error));
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}${path}`);
    expect(thrown).toEqual([]);
    const outcome = await page.evaluate('new Promise((done) => setTimeout(() => done(JSON.stringify(outcome)), 200))');
    expect(JSON.parse(outcome as string)).toEqual({
      good: {
        email: 'änn@example.com',
        price: '1250.5',
        at: '2030-06-01T10:00:00.000Z',
        photo: { name: 'cat.png', type: 'image/png', size: 3 },
        pets: [{ age: 3 }],
      },
      errors: { pets: { 0: { age: [de.messages.not_a_number] } } },
      ...policy,
    });
  });
});
