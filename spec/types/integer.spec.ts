import { codecOf, mistakes, table } from './tables';

table(
  { type: 'integer' },
  [
    [42, 42, '42', '+42', '042', '42.', '42.000', '\u00a042\n', '＋４２', '\u202a42\u202c', 42n],
    [-7, '-7', '\u22127', '－７'],
    [0, '0', '-0', '-0.0', '.0'],
    [Number.MAX_SAFE_INTEGER, '9007199254740991'],
    [1, '1'.padStart(1000, '0')],
  ],
  {
    not_an_integer: [1.5, '1.9', '1e3', '1.0000000000000000001'],
    not_a_number: [
      '12px',
      '0x10',
      '1_000',
      '1 000',
      '- 5',
      '--5',
      '10²',
      '.',
      '',
      'a,b',
      '$5',
      true,
      NaN,
      Infinity,
      ['1'],
      '1'.padStart(1001, '0'),
    ],
    out_of_range: ['9007199254740992', -(2 ** 53), 2n ** 53n, '9'.repeat(400)],
    ambiguous_number: ['1,000', '1,000,000', '1，5'],
  },
);
table({ type: 'integer', coerce: false }, [[1, 1]], { not_a_number: ['1', 1n], not_an_integer: [1.5] });
table({ type: 'integer', numberFormat: { group: '.', decimal: ',' } }, [[1000, '1.000', '1.000,00', 1000]], {
  not_an_integer: ['1,5'],
  ambiguous_number: ['42.0'],
});

mistakes([
  [{ type: 'integer', numberFormat: 'de' }, 'two different marks'],
  [{ type: 'integer', numberFormat: { group: '.' } }, 'two different marks'],
  [{ type: 'integer', numberFormat: { group: ',', decimal: ',' } }, 'two different marks'],
  [{ type: 'integer', numberFormat: { group: '0', decimal: '.' } }, 'two different marks'],
  [{ type: 'integer', numberFormat: { grup: ',', decimal: '.' } }, 'Did you mean "group"?'],
]);

table(
  { type: 'integer' },
  [
    [42, '۴۲', '٤٢', '४२', '๔๒', '\u{1e954}\u{1e952}', '\u206042'],
    [1234, '١٬٢٣٤'],
  ],
  { not_a_number: ['4২', '𝟒𝟐', '④②', '四二'] },
);

it('reads the digits of every script that Intl writes', () => {
  const wrong = Intl.supportedValuesOf('numberingSystem').filter((numberingSystem) => {
    const text = new Intl.NumberFormat('en', { numberingSystem, useGrouping: false }).format(1234567890);
    return /^[^\P{Nd}\p{Script=Common}]+$/u.test(text) && codecOf({ type: 'integer' }).read(text) !== 1234567890;
  });
  expect(wrong).toEqual([]);
});
