import { execFileSync } from 'node:child_process';
import { buildSync } from 'esbuild';
import { withServer } from '../package/project';
import { installed } from './installed';
import { describePeers } from './peers';
import { describeVite } from './vite';

const { peerDependencies } = require('../../package.json');
const { dependencies } = require('./newest/package.json');

const node = process.env.NEWEST_NODE ?? process.execPath;
if (parseInt(execFileSync(node, ['--print', 'process.versions.node'], { encoding: 'utf8' })) < 24) {
  throw new Error('The newest peers need Node 24 or later. Run this with it, or set NEWEST_NODE to its executable.');
}

describe('with the newest peers', () => {
  it('every peer is installed', () => {
    expect(Object.keys(peerDependencies).filter((name) => !(name in dependencies))).toEqual([]);
  });

  const newest = installed('newest', node);
  const { project } = newest;
  describePeers(newest);
  describeVite(newest);

  it.each([
    ['for a browser', { target: 'web' }],
    ['for Node', { target: 'node' }],
    [
      'that leaves class-transformer out',
      { target: 'node', externals: { 'class-transformer': 'commonjs class-transformer' } },
    ],
  ])("webpack finds class-transformer's decorators in a bundle %s", (_, options) => {
    const tsconfigRaw = { compilerOptions: { experimentalDecorators: true } };
    buildSync({ entryPoints: [project.path('account.ts')], outfile: project.path('account.mjs'), tsconfigRaw });
    const config = { entry: './account.mjs', mode: 'production', optimization: { minimize: false }, ...options };
    const script = `require('webpack')(${JSON.stringify(config)}, (error, stats) => console.log(error ?? stats.toString('errors-warnings')))`;
    expect(project.run(node, '--eval', script)).not.toMatch(/ERROR|simple-params/);
    expect(JSON.parse(project.run(node, 'dist/main.js'))).toEqual({ name: 'Ada' });
  });

  it.each([
    // From this date on, a Worker may generate code as it starts, but never in a request.
    ['2025-06-01', []],
    ['2026-06-01', ['nodejs_compat']],
    ['2024-01-01', []],
  ])('a Worker of %s with the flags %j answers in workerd', async (date, flags) => {
    // These are Wrangler's settings.
    const conditions = ['workerd', 'worker', 'browser'];
    const files = { absWorkingDir: project.folder, entryPoints: ['worker.mjs'], outfile: 'worker.bundle.mjs' };
    buildSync({ ...files, bundle: true, format: 'esm', target: 'es2024', conditions });
    const settings = `compatibilityDate = "${date}", compatibilityFlags = ${JSON.stringify(flags)}`;
    project.write(
      'worker.capnp',
      `using Workerd = import "/workerd/workerd.capnp";
      const config :Workerd.Config = (
        services = [(name = "main", worker = (modules = [(name = "main", esModule = embed "worker.bundle.mjs")], ${settings}))],
        sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
      );`,
    );
    const workerd = project.run(node, '--print', "require('workerd').default").trim();
    await withServer(project, [workerd, 'serve', 'worker.capnp', '--control-fd=1'], /"port":(\d+)\D/, async (url) => {
      const post = async (body: string | FormData, headers = {}) => {
        const response = await fetch(url, { method: 'POST', body, headers });
        return [response.status, await response.json()];
      };
      const json = { 'content-type': 'application/json' };
      const form = new FormData();
      form.append('email', 'änn@example.com');
      form.append('lines[0][count]', '2');
      form.append('photo', new File(['cat'], 'cat.png', { type: 'image/png' }));
      const order = { email: 'änn@example.com', lines: [{ count: 2 }] };

      expect(await post(JSON.stringify(order), json)).toEqual([200, order]);
      expect(await post(form)).toEqual([200, { ...order, photo: { name: 'cat.png', type: 'image/png', size: 3 } }]);
      const errors = { email: ["can't be blank"] };
      expect(await post('{"lines":[{"count":1}]}', json)).toEqual([400, expect.objectContaining({ errors })]);
      expect(await (await fetch(url)).json()).toEqual({ atStart: 1, inRequest: 4999, paths: ['/orders'] });
    });
  });
});
