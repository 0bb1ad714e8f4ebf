import { defineType } from '../../src/types/custom';
import { resolveType } from '../../src/features/all';
import { mistakes, table } from './tables';

const all = defineType({ name: 'all', coerce: (sent) => (sent === '*' ? Infinity : undefined), toJSON: () => '*' });

table(
  { type: ['boolean', 'integer', 'string'] },
  [
    [1, 1],
    [true, '1', true],
    [2, '2'],
    ['1.5', 1.5],
    ['x', 'x'],
  ],
  { invalid: [{}, ['1']] },
);
table({ type: ['string', 'float'] }, [
  [5, 5],
  ['5', '5'],
  ['true', true],
]);
table({ type: ['date', 'datetime'], coerce: false }, [
  ['2024-06-01', '2024-06-01'],
  ['2024-06-01T09:30:00.000Z', '2024-06-01T09:30:00Z', new Date('2024-06-01T09:30Z')],
]);
table({ type: ['enum', 'decimal'], values: ['free'], scale: 2 }, [
  ['free', 'free'],
  ['5.00', 5],
]);
table(
  { type: [all, 'integer'] },
  [
    ['*', '*'],
    [5, 5, '5'],
  ],
  { invalid: [1.5] },
);
mistakes([['array'], ['any'], ['file'], [URL], [['string']]].map((type) => [{ type }, 'only scalar types']));

it('takes the options of its members', () => {
  expect(resolveType(['integer', 'decimal', 'date']).options).toEqual(['numberFormat', 'currency', 'dateOrder']);
});
