import { table } from './tables';

table(
  { type: 'bigint' },
  [
    ['12', 12, 12n, '12', ' +012.0 '],
    ['0', '-0'],
    ['9'.repeat(1000), '9'.repeat(1000)],
  ],
  {
    not_a_number: ['0x10', '12n', '', true, '9'.repeat(1001)],
    not_an_integer: [1.5, '1.5', '1e3'],
    out_of_range: [2 ** 53],
    ambiguous_number: ['1,000'],
  },
);
table({ type: 'bigint', numberFormat: { group: '.', decimal: ',' } }, [['1000', '1.000']]);
table({ type: 'bigint', coerce: false }, [['-12', -12n, '-12']], { not_a_number: [12, ' 12', '+12'] });
