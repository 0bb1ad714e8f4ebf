import { itJudges, itRefusesToDeclare, messages } from '../rules/judge';
import { OUT_OF_RANGE } from '../../src/types/numbers/number-text';
import { codecOf } from './tables';

const text = (type, options = {}) => ({ type, as: 'text', ...options });
const german = { numberFormat: { group: '.', decimal: ',' } };

describe("as: 'text'", () => {
  it.each([
    [text('date'), '1 Jun 2024', '2024-06-01'],
    [text('datetime'), '2024-06-01 09:30+02', '2024-06-01T07:30:00.000Z'],
    [text('decimal', { scale: 2 }), '$1,250', '1250.00'],
    [text('bigint'), ' +042', '42'],
  ])('makes %j hold %j as %j', (field, sent, held) => expect(codecOf(field).read(sent)).toBe(held));

  it.each([
    ['date', '2024-02-30'],
    ['date', new Date(0)],
    ['decimal', '$1'],
    ['bigint', 1n],
  ])('does not let a %s hold %p', (type, value) => expect(codecOf(text(type)).holds(value)).toBe(false));

  itJudges([
    [
      text('decimal', { min: 9, max: () => '10.0' }),
      ['10', '9.5'],
      { greater_than_or_equal_to: ['8.5'], less_than_or_equal_to: ['100'] },
    ],
    [text('decimal', { ...german, max: 2 }), ['1,125'], { less_than_or_equal_to: ['1.125'] }],
    [
      text('decimal', { scale: 2, in: [1.5, '1.255'], multipleOf: '0.005' }),
      ['1.50'],
      { too_many_decimals: ['1.255'], inclusion: ['2'] },
    ],
    [text('decimal'), ['1e90'], { out_of_range: ['1e1000'] }],
    [
      text('bigint', { greaterThan: 9, validations: { numericality: { even: true } } }),
      ['10'],
      { greater_than: ['8'], even: ['11'] },
    ],
    [
      text('date', { min: new Date('2024-01-01'), notIn: ['25 Dec 2024'] }),
      ['2024-01-01'],
      { greater_than_or_equal_to: ['2023-12-31'], exclusion: ['20241225'] },
    ],
    [text('datetime', { is: '2024-06-01T09:30+02:00' }), ['2024-06-01 07:30'], { equal_to: ['2024-06-01 09:30'] }],
    [
      { type: 'array', of: text('decimal'), unique: true, in: [1, 2] },
      [['1', '2.0']],
      { taken: [['1', '1.0']], inclusion: [['3']] },
    ],
  ]);

  it('shows a bound in its JSON form', () => {
    expect(messages(text('date', { min: '1 Jan 2024' }), '2020-01-01')).toEqual([
      'must be greater than or equal to 2024-01-01',
    ]);
  });

  itRefusesToDeclare([
    [{ type: 'date', as: 'string' }, 'as must be "text"'],
    [text('integer'), '"as"'],
    [text(['date', 'boolean']), '"as"'],
  ]);
});

describe('a text far longer than what was sent', () => {
  const { read, readDigits } = codecOf(text('decimal'));

  it.each(['1e990', '1e-200', 1e-300])('is refused for %p', (sent) => expect(read(sent)).toBe(OUT_OF_RANGE));
  it('is refused for a JSON number', () => expect(readDigits?.('1e990', Infinity)).toBe(OUT_OF_RANGE));

  it('is not one that was written out, nor one that a scale pads', () => {
    expect(read('1e80')).toHaveLength(81);
    expect(read('9'.repeat(900))).toHaveLength(900);
    expect(codecOf(text('decimal', { scale: 200 })).read('1')).toHaveLength(202);
  });
});
