import * as ours from 'simple-params';
import { itJudges } from './judge';

let other!: typeof ours;
jest.isolateModules(() => {
  other = jest.requireActual('simple-params');
});

describe('a second installed copy of the package', () => {
  const refuse = () => other.fail('too_short', { count: 2 });
  ours.defineRule('refusedByOther', { check: refuse, message: 'no' });
  const theirType = other.defineType({ name: 'a', coerce: (sent) => (sent === 'a' ? sent : ours.fail('taken')) });

  itJudges([
    [{ validate: refuse }, [], { too_short: ['a'] }],
    [{ type: 'any', transform: refuse }, [], { too_short: ['a'] }],
    [{ formatter: refuse }, [], { too_short: ['a'] }],
    [{ validations: { refusedByOther: true } }, [], { too_short: ['a'] }],
    [{ type: ours.defineType({ name: 'refusing', coerce: refuse }) }, [], { too_short: ['a'] }],
    [{ type: theirType }, ['a'], { taken: ['b'] }],
    [
      { type: 'integer', in: other.range(1, 2), notIn: () => other.range(2, 2) },
      [1],
      { inclusion: [3], exclusion: [2] },
    ],
  ]);

  it('shares DeclarationError, but not its subclasses', () => {
    class Mine extends ours.DeclarationError {}
    const error = new other.DeclarationError('x');
    expect(other.DeclarationError).not.toBe(ours.DeclarationError);
    expect([error instanceof ours.DeclarationError, error instanceof Mine]).toEqual([true, false]);
  });
});
