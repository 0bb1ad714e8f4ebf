import { itJudges } from './judge';

describe('acceptance', () => {
  const validations = { acceptance: true };
  itJudges([
    [{ type: 'boolean', optional: true, validations }, [true, 'on'], { accepted: [false, '0', undefined, null] }],
    [{ type: 'boolean', default: false, validations }, ['1'], { accepted: [undefined] }],
    [{ validations }, ['1', 'yes'], { accepted: ['0', 'perhaps'] }],
  ]);
});
