import { codes, itJudges, itRefusesToDeclare } from './judge';

const listOf = (of?) => ({ type: 'array', of, unique: true });
const file = new File(['a'], 'a.txt');

describe('unique', () => {
  itJudges([
    [listOf('integer'), ['1,2'], { taken: ['1,2,01'] }],
    [listOf('decimal'), [['1.5', '1.51']], { taken: [['1.5', '1.50']] }],
    [listOf('date'), [['2024-01-01', '2024-01-02']], { taken: [['2024-01-01', '1 Jan 2024']] }],
    [listOf('file'), [[file, new File(['b'], 'a.txt')]], { taken: [[file, file]] }],
    [
      listOf(),
      [
        [1, '1', '#1', true, 'true', null, [1], { 0: 1 }],
        [['a,b'], ['a', 'b']],
      ],
      {
        taken: [
          [
            { a: 1, b: { c: 1, d: 2 } },
            { b: { d: 2, c: 1 }, a: 1 },
          ],
          [null, null],
          [0, -0],
        ],
      },
    ],
    [
      listOf({ type: 'nested', fields: { id: { type: 'integer' } } }),
      [[{ id: 1 }, { id: 2 }]],
      { taken: [[{ id: 1 }, { id: '1' }]] },
    ],
    [{ type: 'array', unique: false }, [[1, 1]], {}],
    [{ type: 'any', unique: true }, [[1]], { taken: ['a'] }],
  ]);

  it('finds the one repeat in a long list', () => {
    const items = Array.from({ length: 50_000 }, (_, n) => n);
    expect([codes(listOf('integer'), items), codes(listOf('integer'), [...items, 7])]).toEqual([[], ['taken']]);
  });

  itRefusesToDeclare([
    [{ unique: true }, 'unique'],
    [{ type: 'array', unique: 'id' }, 'true or false'],
  ]);
});
