import { itJudges } from './judge';

describe('absence', () => {
  itJudges([
    [
      { type: 'any', optional: true, validations: { absence: true } },
      [undefined, null, ' ', [], {}],
      { present: ['a', 0, false] },
    ],
  ]);
});
