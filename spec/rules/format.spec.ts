import { Params } from 'simple-params';
import { itJudges, itRefusesToDeclare } from './judge';

describe('format', () => {
  itJudges([
    [{ format: /^\d+$/ }, ['12'], { invalid: ['1a', '1\n'] }],
    [{ format: /b/y }, ['ba'], { invalid: ['ab'] }],
    [{ format: 'email' }, ['a@example.com', 'zoë@bücher.example'], { invalid: ['a@', 'a@b', '\ud800@example.com'] }],
    [{ format: 'url' }, ['https://example.com/a?b', 'example.com'], { invalid: ['not one', 'javascript:alert(1)'] }],
    [
      { format: 'uuid' },
      ['9B2F6C1E-3A4D-4E5F-8A6B-7C8D9E0F1A2B', '00000000-0000-0000-0000-000000000000'],
      { invalid: ['9b2f6c1e-3a4d-4e5f-0a6b-7c8d9e0f1a2b'] },
    ],
    [{ validations: { format: { with: /^a/, without: /z/ } } }, ['ab'], { invalid: ['b', 'az'] }],
    [{ validations: { format: { without: 'email' } } }, ['ann'], { invalid: ['a@example.com'] }],
    [{ type: 'any', validations: { format: { without: /z/ } } }, ['a'], { invalid: [1, ['a']] }],
  ]);

  it.each([/a/g, /a/y])('keeps no state in %p', (format) => {
    const Class = Params.define({ v: { format } });
    expect([1, 2, 3].map(() => new Class({ v: 'a' }).valid())).toEqual([true, true, true]);
    expect(format.lastIndex).toBe(0);
  });

  itRefusesToDeclare([
    [{ format: 'emial' }, 'Did you mean "email"?'],
    [{ format: 'constructor' }, 'unknown format'],
    [{ format: 5 }, 'takes a RegExp'],
    [{ type: 'integer', format: /1/ }, 'format'],
    [{ validations: { format: {} } }, 'with, without'],
  ]);
});
