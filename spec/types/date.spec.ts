import { runInNewContext } from 'node:vm';
import { DAY, midnight } from '../../src/types/dates/calendar';
import { codecOf, mistakes, table } from './tables';

table(
  { type: 'date' },
  [
    [
      '2024-09-01',
      '2024-09-01',
      '20240901',
      '2024/9/1',
      '2024. 9. 1.',
      '2024年9月1日',
      '２０２４－０９－０１',
      '٢٠٢٤-٠٩-٠١',
      '2024-Sep-01',
      'September 1st, 2024',
      'Sept. 1 2024',
      'sep 1,2024',
      '1 Sep 2024',
      '01-SEP-2024',
      '01Sep2024',
      '1st of September, 2024',
      '1. September 2024',
      'Sunday, September 1, 2024',
      'Sun. 1\u00a0Sept 2024',
      '2024-09-01T23:30:00-05:00',
      'Sun Sep 01 2024 00:30:00 GMT+0200 (CEST)',
      { year: 2024, month: 9, day: 1 },
      { year: '2024', month: 'Sep', day: ' 01' },
      new Date('2024-09-01T23:59Z'),
      runInNewContext('new Date("2024-09-01")'),
    ],
    ['2020-12-25', '25/12/2020', '12/25/2020', '25.12.2020', '12-25-2020'],
    ['2020-04-04', '4/4/2020'],
    ['2020-04-03', 'Fri 03/04/2020'],
    ['1923-12-12', 'Dec. 12th, 1923'],
    ['1969-12-31', new Date(-1)],
    ['0080-02-29', '0080-02-29', '29 Feb 0080'],
    ['0001-01-01', 'Monday 1 January 0001'],
  ],
  {
    not_a_date: [
      '2023-02-29',
      '1900-02-29',
      '2024-04-31',
      '2024-13-01',
      '2024-00-10',
      '0000-01-01',
      '10000-01-01',
      '2024-09',
      '2024-09/01',
      '1/2/03',
      '1 Sep 24',
      '13/13/2020',
      'Monday, September 1, 2024',
      'September 2st, 2024',
      'Septober 1, 2024',
      'tomorrow',
      '2024-09-01T25:00',
      '2024-09-01 or so',
      `2024-09-01${' '.repeat(991)}`,
      20240901,
      new Date(NaN),
      new Date('+010000-01-01'),
      {},
      { year: 24, month: 9, day: 1 },
      { year: 2024, month: 9, day: '' },
      { year: 2024, month: 9, day: 1.5 },
      { year: 2024, month: [9], day: 1 },
      { year: 2024, month: 9, day: 1, era: 'BC' },
      Object.create({ year: 2024, month: 9, day: 1 }),
    ],
    ambiguous_date: ['03/04/2020', '3.4.2020', '03/04/2020 10:00'],
  },
);
table({ type: 'date', dateOrder: 'DMY' }, [['2020-04-03', '3.4.2020', '2020/04/03']], { not_a_date: ['12/25/2020'] });
table({ type: 'date', dateOrder: 'MDY' }, [['2020-03-04', '3/4/2020']], { not_a_date: ['25/12/2020', 'Fri 3/4/2020'] });
table(
  { type: 'date', timeZone: 'Asia/Tokyo' },
  [
    ['2024-09-02', '2024-09-01T15:00:00.000Z', '2024-09-03T00:30+10:00'],
    ['2024-09-01', '2024-09-01', '2024-09-01T23:00', '2024-09-01T14:59:59Z', new Date('2024-09-01T20:00Z')],
  ],
  { not_a_date: ['9999-12-31T20:00Z'] },
);
table({ type: ['date', 'datetime'], timeZone: 'Asia/Tokyo' }, [['2024-09-01', '2024-09-01T20:00Z']]);
table({ type: 'date', coerce: false }, [['1970-01-01', '1970-01-01', new Date(5)]], {
  not_a_date: [' 1970-01-01', '19700101', '1970-01-01T00:00:00Z', { year: 1970, month: 1, day: 1 }],
});
mistakes([[{ type: 'date', dateOrder: 'dmy' }, 'dateOrder must be "DMY" or "MDY".']]);

it.each([
  [{ year: '', month: ' ', day: null }, true],
  [{ year: '2024', month: '', day: '' }, false],
  [{ other: '' }, false],
  [{}, false],
])('says whether %j is absent', (sent, absent) => {
  expect(codecOf({ type: 'date' }).isAbsent?.(sent)).toBe(absent);
});

it('gives a UTC midnight, and leaves the sent Date alone', () => {
  const sent = new Date(DAY + 5);
  expect(codecOf({ type: 'date' }).read(sent)).toEqual(new Date(DAY));
  expect(sent.getTime()).toBe(DAY + 5);
});

it('counts days as Date does, through a whole cycle of leap years', () => {
  const wrong: Date[] = [];
  for (let day = Date.parse('1800-01-01'); day < Date.parse('2200-01-01'); day += DAY) {
    const date = new Date(day);
    if (midnight(date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()) !== day) wrong.push(date);
  }
  expect(wrong).toEqual([]);
});
