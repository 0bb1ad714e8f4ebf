import { codecOf, mistakes, table } from './tables';

enum Mixed {
  Low,
  Half = 0.5,
  Minus = -1,
  Text = 'text',
  Alias = 'Low',
}
enum Swapped {
  A = 'B',
  B = 'A',
}

table(
  { type: 'enum', values: ['asc', '1', 'Ａ'] },
  [
    ['asc', 'asc', ' asc '],
    ['1', 1, '１'],
    ['Ａ', ' Ａ'],
  ],
  { inclusion: ['ASC', '01', '', 'constructor', ['asc'], {}] },
);
table(
  { type: 'enum', values: Mixed },
  [
    [0, 0, '0', '00', '-0'],
    [0.5, '0.5'],
    [-1, '\u22121'],
    ['text', 'text'],
    ['Low', 'Low'],
  ],
  { inclusion: ['Half', 'Minus', 'Text', false, '', 1] },
);
table({ type: 'enum', values: Swapped }, [
  ['A', 'A'],
  ['B', 'B'],
]);
table({ type: 'enum', values: [1, '1'] }, [
  [1, 1],
  ['1', '1'],
]);
table({ type: 'enum', values: [1, 'a'], coerce: false }, [[1, 1]], { inclusion: ['1', ' a'] });
mistakes(
  [undefined, [], 'ab', [null], [NaN], [{}]].map((values) => [{ type: 'enum', values }, 'an enum needs values']),
);

it('lists its values only on request', () => {
  const { options, details } = codecOf({ type: 'enum', values: ['a', 'b'] }).refusal;
  expect([options, details.kind, details.onRequest?.()]).toEqual([{}, 'option', { list: 'a, b' }]);
});
