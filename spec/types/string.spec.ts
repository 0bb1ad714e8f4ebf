import { table } from './tables';

table(
  { type: 'string' },
  [
    [' ４２ ', ' ４２ '],
    ['1.5', 1.5],
    ['false', false],
    ['12', 12n],
  ],
  { not_a_string: [{}, ['a'], NaN, Infinity, new Date(0)] },
);
table({ type: 'string', coerce: false }, [['a', 'a']], { not_a_string: [1, true] });
