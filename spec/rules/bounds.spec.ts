import { Decimal } from 'simple-params';
import { codes, itJudges, itRefusesToDeclare, judge, messages } from './judge';

const LOW = 'greater_than_or_equal_to';
const HIGH = 'less_than_or_equal_to';

describe('min, max, greaterThan and lessThan', () => {
  itJudges([
    [{ type: 'integer', min: 1, max: 50 }, [1, '50'], { [LOW]: [0], [HIGH]: [51], not_a_number: ['x'] }],
    [{ type: 'integer', min: 0.5 }, [1], { [LOW]: [0] }],
    [{ type: 'integer', min: 3, max: 3 }, [3], { [LOW]: [2], [HIGH]: [4] }],
    [{ type: 'integer', max: Infinity, optional: true }, [9e15, null, undefined], {}],
    [{ type: 'float', greaterThan: 0, lessThan: 1 }, [1e-9, 0.9], { greater_than: [0, -0], less_than: [1] }],
    [{ type: 'bigint', max: 9007199254740992n }, ['9007199254740992'], { [HIGH]: ['9007199254740993'] }],
    [{ type: 'bigint', min: 0.5, max: '2.5' }, [1, 2], { [LOW]: [0], [HIGH]: [3] }],
    [{ type: 'decimal', max: '0.3' }, ['0.30'], { [HIGH]: ['0.300000000000000000001'] }],
    [{ type: 'decimal', min: new Decimal('10'), max: Infinity }, ['10', '1e400'], { [LOW]: ['9'] }],
    [{ type: 'date', min: '2024-01-01' }, ['2024-01-01'], { [LOW]: ['2023-12-31'] }],
    [{ type: 'date', min: new Date('2024-01-01T15:00:00Z') }, ['2024-01-01'], { [LOW]: ['2023-12-31'] }],
    [
      { type: 'datetime', timeZone: 'Asia/Tokyo', lessThan: '2024-01-01 09:00' },
      ['2023-12-31T23:59:59Z'],
      { less_than: ['2024-01-01T00:00:00Z'] },
    ],
    [{ type: 'time', min: '9:00', max: '5:30 pm' }, ['09:00', '17:30:00.000'], { [HIGH]: ['17:30:00.001'] }],
    [{ min: 'b' }, ['b', 'c'], { [LOW]: ['a'] }],
    [{ type: 'any', min: 2 }, [2, 3n], { [LOW]: [1, '3', {}, [5], true] }],
    [{ type: ['integer', 'string'], min: 1.5 }, ['2'], { [LOW]: [1, 'many'] }],
  ]);

  describe('a bound ignores how input is spelled', () => {
    itJudges([
      [{ type: 'decimal', coerce: false, min: 1.5 }, ['1.5'], { [LOW]: ['1.4'] }],
      [{ type: 'float', numberFormat: { group: '.', decimal: ',' }, max: '1.500' }, ['1,5'], { [HIGH]: ['2'] }],
    ]);
  });

  describe('a formatted value is read back', () => {
    itJudges([
      [{ type: 'float', formatter: (_, n) => n.toFixed(2), min: 9 }, [10], { [LOW]: [8] }],
      [{ type: 'integer', formatter: (_, n) => n / 100, max: 2.5 }, [250], { [HIGH]: [251] }],
      [
        { type: 'date', formatter: (_, day) => day.toISOString(), min: '2024-01-02' },
        ['2024-01-02'],
        { [LOW]: ['2024-01-01'] },
      ],
      [{ formatter: (_, text) => text.length, min: 10 }, ['ten letters'], { [LOW]: ['four'] }],
      [{ type: 'integer', formatter: () => ({}), min: 0 }, [], { [LOW]: [1] }],
    ]);
  });

  it.each([
    [{ type: 'integer', min: 5 }, 5],
    [{ type: 'bigint', min: 5 }, '5'],
    [{ type: 'decimal', scale: 2, min: 5 }, '5.00'],
    [{ type: 'decimal', scale: 2, min: '1.005' }, '1.005'],
  ])('gives the bound of %p in its JSON form', (options, count) => {
    expect(judge(options, 1).toIssues()[0].options).toEqual({ count });
  });

  describe('a bound that is a function', () => {
    const options = { type: 'date', greaterThan: (params) => params.from };
    const from = { from: { type: 'any', optional: true } };

    it('is worded with what it gave', () => {
      expect(messages(options, '2024-06-01', from, { from: '2024/6/2' })).toEqual(['must be greater than 2024-06-02']);
    });
    it.each([
      ['2024-05-31', []],
      [undefined, []],
      [null, []],
      ['junk', ['invalid']],
      [{}, ['invalid']],
    ])('that gives %p leads to %j', (given, expected) => {
      expect(codes(options, '2024-06-01', from, { from: given })).toEqual(expected);
    });
    it('may not give a promise', () => {
      expect(() => judge({ type: 'integer', min: async () => 1 }, 5)).toThrow(/promise|async/i);
    });
  });

  itRefusesToDeclare([
    [{ type: 'boolean', min: 1 }, 'min'],
    [{ min: 3 }, 'minLength'],
    [{ type: 'integer', min: 'few' }, '"min" has "few"'],
    [{ type: 'float', max: NaN }, '"max" has NaN'],
    [{ type: 'date', min: '2024-02-30' }, '"2024-02-30"'],
    [{ type: 'integer', min: 5, max: 1 }, 'no value fits both "min" and "max"'],
    [{ type: 'float', greaterThan: 1, max: 1 }, 'no value fits'],
    [{ type: 'any', min: {} }, 'needs a number, a date or a text'],
  ]);
});
