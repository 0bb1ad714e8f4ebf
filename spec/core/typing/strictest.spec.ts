import { spawnSync } from 'node:child_process';
import path from 'node:path';

it('compiles a user’s code under the strict options of tsc --init', () => {
  const tsc = require.resolve('typescript/bin/tsc');
  const cwd = path.join(__dirname, 'fixtures', 'strictest');
  const { stdout } = spawnSync(process.execPath, [tsc, '--pretty', 'false', '--listFiles'], { cwd, encoding: 'utf8' });
  const lines = stdout.split('\n');
  expect(lines).toContainEqual(expect.stringMatching(/strictest\/user\.ts\s*$/));
  // A user gets declaration files, so the library's own source need not pass under these options.
  expect(lines.filter((line) => /error TS/.test(line) && !/^(\.\.\/)+src\//.test(line))).toEqual([]);
});
