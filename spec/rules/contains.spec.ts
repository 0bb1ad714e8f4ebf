import { itJudges, itRefusesToDeclare } from './judge';

describe('contains', () => {
  itJudges([
    [{ contains: 'a.b' }, ['xa.by'], { invalid: ['axb', 'A.B'] }],
    [{ type: 'any', contains: 'a' }, ['a'], { invalid: [['a']] }],
  ]);
  itRefusesToDeclare([[{ contains: /a/ }, 'takes a text']]);
});
