import { table } from './tables';

table(
  { type: 'float' },
  [
    [0.5, 0.5, '0.5', '.5', '+.5', '5E-1', '０．５'],
    [5, '5.', '5.e0', 5n],
    [0, '-0', '-0.0', '1e-999'],
  ],
  {
    not_a_number: ['NaN', 'Infinity', '1.2.3', '1e', 'e5', '1e1.5', '½', '5%', true, NaN, -Infinity],
    out_of_range: ['1e999', '-1e999', '9'.repeat(400)],
    ambiguous_number: ['1,5', '1,000.5', '1.000,5'],
  },
);
table({ type: 'float', coerce: false }, [[1.5, 1.5]], { not_a_number: ['1.5'] });

describe('numberFormat', () => {
  const field = (group, decimal) => ({ type: 'float', numberFormat: { group, decimal } });
  table(
    field('.', ','),
    [
      [1234.5, '1.234,5', '1234,5', 1234.5],
      [1500, '1.500'],
      [0.5, ',5'],
    ],
    { ambiguous_number: ['1.5', '0.500', '1,234.5', '1,2,3', '1234.567', '.500'] },
  );
  table(field(',', '.'), [[1234567.5, '1,234,567.5', '12,34,567.5']], {
    ambiguous_number: ['1,5', '1,2345', '1,,000', '1,000,', '1.000,000', '1,234,56,789'],
  });
  table(field('\u202f', ','), [[1234.5, '1 234,5', '1\u00a0234,5', '1\u202f234,5']], {
    ambiguous_number: ['12 34', '1.500'],
  });
  table(field('’', '.'), [[1234.5, "1'234.5", '1’234.5']], { ambiguous_number: ['1,5'] });
  table(field(undefined, ','), [[1.5, '1,5']], { ambiguous_number: ['1.000'], not_a_number: ['1 000'] });
});

table({ type: 'float' }, [[1234.5, '١٬٢٣٤٫٥', '۱۲۳۴.۵']]);
table({ type: 'float', numberFormat: { group: '.', decimal: ',' } }, [[1.5, '١٫٥٠٠']]);
