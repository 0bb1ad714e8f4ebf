import { itJudges, itRefusesToDeclare } from './judge';

describe('presence', () => {
  const validations = { presence: true };
  itJudges([
    [{ optional: true, validations }, ['a'], { blank: [undefined, null, ' '] }],
    [{ validations }, [], { missing: [undefined] }],
    [{ type: 'any', optional: true, allowBlank: true, validations }, [false, 0, new Date(0)], { blank: ['', [], {}] }],
    [{ optional: true, validations: { presence: false } }, [undefined], {}],
  ]);
  itRefusesToDeclare([
    [{ validations: { presence: 'yes' } }, '"presence" takes true'],
    [{ validations: { presence: { mesage: 'x' } } }, 'Did you mean "message"?'],
  ]);
});
