import { Decimal } from '../../src/types/numbers/decimal';
import { codecOf, mistakes, outcome, table } from './tables';

table(
  { type: 'decimal' },
  [
    ['2.35', '2.35', 2.35, '+02.350', '235e-2', new Decimal('2.35')],
    ['-5', '-$5.00', '$-5', '$ -5', '-5 $', '\u2212＄５', -5n],
    ['1250', '$1,250', '1,250.', '1,250.00'],
    ['1000000', '1,000,000'],
    ['0.0000001', 1e-7],
    ['0', '-0', '0e99999'],
    [`1${'0'.repeat(1000)}`, '1e1000'],
  ],
  {
    ambiguous_number: ['1,250', '1,5', '$1,5', '$0,125', '1,25.5', '1.250,50', '1,00,000', '1,250 $'],
    not_a_number: [
      '€5',
      '$',
      '$$5',
      '$5$',
      '-$-5',
      '($5)',
      true,
      NaN,
      '1'.repeat(1001),
      { s: 1, e: 0, c: [1] },
      { s: 1, e: 0, c: [1], constructor: { roundHalfEven: 2 } },
    ],
    out_of_range: ['1e1001', '1e-1001', `1e${'9'.repeat(900)}`, new Decimal('1e1001')],
  },
);
table({ type: 'decimal', scale: 2 }, [
  ['5.00', 5],
  ['500.00', 500],
  ['0.00', 0],
  ['-0.50', '-.5'],
  ['1.239', '1.239'],
]);
table(
  { type: 'decimal', currency: '€', numberFormat: { group: '.', decimal: ',' } },
  [['1234.5', '1.234,50\u00a0€', '€ 1.234,5', 1234.5]],
  { not_a_number: ['$5'] },
);
table({ type: 'decimal', currency: 'kr.' }, [['5', 'kr. 5', '5 kr.']]);
table({ type: 'decimal', currency: '¥' }, [['1000', '￥１，０００']]);
table({ type: 'decimal', coerce: false }, [['2.5', '2.50', new Decimal('2.5')]], {
  not_a_number: [2.5, ' 2.5', '$2.5', '1e3'],
});
mistakes([
  [{ type: 'decimal', currency: '' }, 'currency must be a symbol'],
  [{ type: 'decimal', currency: '1' }, 'currency must be a symbol'],
]);

it('does not depend on the settings of big.js', () => {
  const { DP, RM, NE, PE, strict } = Decimal;
  Object.assign(Decimal, { DP: 0, RM: 0, NE: 0, PE: 0, strict: true });
  try {
    expect(outcome({ type: 'decimal', scale: 4 }, 123.456)).toEqual({ json: '123.4560' });
  } finally {
    Object.assign(Decimal, { DP, RM, NE, PE, strict });
  }
});

it('turns a Big from another copy of big.js into a Decimal', () => {
  jest.isolateModules(() => {
    const foreign = new (require('big.js'))('-0.025');
    expect(foreign).not.toBeInstanceOf(Decimal);
    expect(codecOf({ type: 'decimal' }).read(foreign)).toStrictEqual(new Decimal('-0.025'));
  });
});
