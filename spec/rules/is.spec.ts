import { itJudges, itRefusesToDeclare } from './judge';

describe('is', () => {
  itJudges([
    [{ is: 'a' }, ['a'], { equal_to: ['A'] }],
    [{ type: 'boolean', is: false }, ['no'], { equal_to: ['yes'] }],
    [{ type: 'integer', is: '7' }, [7], { equal_to: [8] }],
    [{ type: 'datetime', is: '2024-01-01T01:00:00+01:00' }, ['2024-01-01'], { equal_to: ['2024-01-02'] }],
    [{ type: 'any', is: { a: 1, b: 2 } }, [{ b: 2, a: 1 }], { equal_to: [{ a: 1 }, 1] }],
    [{ is: () => 'a' }, ['a'], { equal_to: ['b'] }],
  ]);
  itRefusesToDeclare([[{ type: 'enum', values: ['a'], is: 'b' }, '"is" has "b"']]);
});
