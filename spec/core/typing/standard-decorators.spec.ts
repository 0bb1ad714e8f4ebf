import { spawnSync } from 'node:child_process';
import path from 'node:path';

it('checks this folder alike under standard decorators, and says why a decorator does not fit', () => {
  const tsc = require.resolve('typescript/bin/tsc');
  const cwd = path.join(__dirname, 'fixtures');
  const { stdout } = spawnSync(process.execPath, [tsc, '--pretty', 'false'], { cwd, encoding: 'utf8' });
  expect(stdout.split('\n').filter((line) => /^\S/.test(line))).toEqual([
    expect.stringMatching(/^misfits.ts\(4,.*DecoratorGivesButFieldHolds<number, string>/),
    expect.stringMatching(/^misfits.ts\(5,.*may be left unset, but its field may not/),
    expect.stringMatching(/^misfits.ts\(6,.*the param is required. Add optional: true/),
    expect.stringMatching(/^misfits.ts\(7,.*may be null, but its field may not/),
    expect.stringMatching(/^misfits.ts\(8,.*Did you mean to write 'optional'/),
    expect.stringMatching(/^misfits.ts\(12,.*RuleDoesNotFitType<"integer">/),
    expect.stringMatching(/^misfits.ts\(13,.*The default may be undefined, but the field may not/),
  ]);
});
