import { itJudges, itRefusesToDeclare } from './judge';

describe('maxSize', () => {
  itJudges([
    [{ type: 'file', maxSize: 3 }, [new File(['abc'], 'a')], { file_too_large: [new File(['abé'], 'a')] }],
    [{ type: 'any', maxSize: 3 }, [], { file_too_large: ['a'] }],
  ]);
  itRefusesToDeclare([[{ type: 'file', maxSize: '1mb' }, 'whole number']]);
});
