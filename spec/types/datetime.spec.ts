import { codecOf, mistakes, table } from './tables';

table(
  { type: 'datetime' },
  [
    [
      '2024-06-01T07:30:00.000Z',
      '2024-06-01T07:30:00Z',
      '2024-06-01t07:30:00z',
      '2024-06-01 07:30',
      '2024-06-01T09:30+02:00',
      '2024-06-01T09:30:00+0200',
      '2024-06-01 09:30:00+02',
      '2024-06-01 09:30:00 +0200',
      '2024-06-01T09:30:00 02:00',
      '2024-06-01T09:30 02:00',
      '2024-06-01 09:30:00 02',
      '2024-06-01T02:00:00\u221205:30',
      '2024-06-01T09:30+02:00[Europe/Berlin]',
      '20240601T073000Z',
      '20240601T0930+0200',
      'Sat, 01 Jun 2024 07:30:00 GMT',
      'Sat, 01-Jun-2024 07:30:00 UTC',
      '1 Jun 2024 02:30 EST',
      '1 Jun 2024 00:30 PDT',
      'Sat, 1 Jun 2024 09:30:00 +0200 (CEST)',
      'Sat, 1 Jun 2024 09:30:00  0200',
      'Sat Jun  1 07:30:00 2024',
      'Sat Jun 1 03:30:00 EDT 2024',
      'Sat Jun 1 09:30:00 2024 +0200',
      'Sat Jun 01 2024 09:30:00 GMT+0200 (Mitteleuropäische Sommerzeit)',
      'June 1st, 2024 at 7:30\u202fAM',
      'June 1, 2024, 9:30 a.m. GMT+2',
      { year: 2024, month: 6, day: 1, hour: '7', minute: '30' },
      new Date('2024-06-01T07:30Z'),
    ],
    ['2024-06-01T00:00:00.000Z', '2024-06-01', '1 June 2024 12 am', { year: 2024, month: 6, day: 1 }],
    ['2024-12-31T23:59:59.999Z', '2024-12-31T23:59:59.9999999Z', '2024-12-31 23:59:59,9999'],
    ['0001-01-01T00:00:00.500Z', '0001-01-01T00:00:00.5Z'],
  ],
  {
    not_a_datetime: [
      '2024-02-30T00:00:00Z',
      '2024-06-01T24:00:00Z',
      '2016-12-31T23:59:60Z',
      '2024-06-01T09',
      '2024-06-01T09:30:00.Z',
      '2024-06-01T09:30:00+24:00',
      '2024-06-01T09:30:00+02:60',
      '2024-06-01 09:30 IST',
      '2024-06-01 09:30 (Berlin)',
      '2024-06-01T09:30[Europe/Berlin]',
      'June 1, 2024 09:30 10:30',
      '2024-06-01 09:30:00 2024',
      'Sunday, 06-Nov-94 08:49:37 GMT',
      'Fri, 01 Jun 2024 07:30:00 GMT',
      '0001-01-01T00:00:00+01:00',
      '9999-12-31T23:59:59-01:00',
      `2024-06-01T07:30:00.${'0'.repeat(980)}Z`,
      '09:30',
      1717234200,
      '1717234200',
      { year: 2024, month: 6, day: 1, minute: 30 },
    ],
    ambiguous_date: ['03/04/2020 10:00'],
  },
);
table({ type: 'datetime', dateOrder: 'MDY' }, [['2020-03-04T22:00:00.000Z', '3/4/2020, 10:00:00 PM']]);

describe('timeZone', () => {
  const field = (timeZone) => ({ type: 'datetime', timeZone });
  table(
    field('Europe/Berlin'),
    [
      ['2024-06-01T07:30:00.000Z', '2024-06-01T09:30', '2024-06-01T07:30Z'],
      ['2023-12-31T23:00:00.000Z', '2024-01-01'],
      ['2024-03-31T01:00:00.000Z', '2024-03-31T03:00'],
      ['2024-10-27T00:30:00.000Z', '2024-10-27T02:30'],
      ['2024-10-27T02:00:00.000Z', '2024-10-27T03:00'],
      ['0050-01-01T11:06:32.000Z', '0050-01-01T12:00'],
    ],
    { not_a_datetime: ['2024-03-31T02:00', '2024-03-31T02:59:59', '0001-01-01T00:00'] },
  );
  table(field('America/New_York'), [['2024-11-03T05:30:00.000Z', '2024-11-03 1:30 am']], {
    not_a_datetime: ['2024-03-10 02:30'],
  });
  table(field('America/Sao_Paulo'), [['2018-11-04T03:00:00.000Z', '2018-11-04']], {
    not_a_datetime: ['2018-11-04 00:00'],
  });
  table(field('Pacific/Apia'), [['2011-12-30T10:00:00.000Z', '2011-12-31']], {
    not_a_datetime: ['2011-12-30', '2011-12-30 12:00'],
  });
  table(field('Africa/Monrovia'), [['1970-01-01T00:44:30.000Z', '1970-01-01']]);
});

table(
  { type: 'datetime', epoch: 'seconds' },
  [
    ['1970-01-01T00:00:01.001Z', 1.001, '1.001', '1970-01-01T00:00:01.001Z'],
    ['1970-01-01T00:00:00.000Z', 0, '-0', 0n],
    ['1969-12-31T23:59:59.000Z', -1],
    ['1970-08-18T04:10:01.000Z', '19800601'],
  ],
  { not_a_datetime: [1717234200000, NaN, 1e30, '1e3', true] },
);
table({ type: 'datetime', epoch: 'milliseconds' }, [['2024-06-01T09:30:00.000Z', 1717234200000, '1717234200000.9']]);
table(
  { type: 'datetime', coerce: false, epoch: 'seconds' },
  [['1970-01-01T00:00:00.000Z', new Date(0), '1970-01-01T01:00:00+01:00']],
  { not_a_datetime: [0, '1970-01-01', '1970-01-01T00:00:00', '1970-01-01 00:00:00Z'] },
);

mistakes([
  [{ type: 'datetime', timeZone: 'Berlin' }, 'unknown timeZone "Berlin"'],
  [{ type: 'datetime', timeZone: 2 }, 'timeZone must be text'],
  [{ type: 'datetime', epoch: true }, 'epoch must be "seconds" or "milliseconds".'],
]);

describe('what programs write', () => {
  table(
    { type: 'datetime' },
    [
      [
        '2024-06-01T07:30:00.000Z',
        '2024-06-01 07:30:00 +0000 UTC',
        '2024-06-01 07:30:00  0000 UTC',
        '2024-06-01 09:30:00.000000001 +0200 CEST m=+0.000012345',
        '2024-06-01 04:30:00 -0300 -03',
        '2024-06-01 13:15:00 +0545 +0545',
        '2024-06-01 15:30:00 +0800 CST',
        'Sat Jun 01 09:30:00 GMT+02:00 2024',
        'Sat Jun 01 09:30:00 GMT 02:00 2024',
        'Sat Jun 01 04:30:00 GMT-03:00 2024',
        'Sat Jun 01 2024 01:30:00 GMT-0600 (Central Standard Time (Mexico))',
        'Sat Jun 01 2024 15:30:00 GMT+0800 (中国（北京）标准时间)',
        '2024-06-01T09:30:00+02:00[Europe/Berlin][u-ca=hebrew]',
        '2024-06-01T09:30:00+02:00[!Europe/Berlin][!u-ca=iso8601]',
        '2024-06-01T09:30:00 02:00[!Etc/GMT-2]',
        '2024-06-01T09:30:00+02:00[!+02:00]',
        '2024-06-01T09:30:00+02:00[Asia/Tokyo][knort=blargel]',
        '2024-06-01T07:30:00Z[!Europe/Berlin]',
      ],
    ],
    {
      not_a_datetime: [
        '2024-06-01 09:30:00 +0200 UTC',
        '2024-06-01 09:30:00 +0200 +03',
        '2024-06-01T09:30:00+05:00[!Europe/Berlin]',
        '2024-06-01T09:30:00+00:00[!Europe/Berlin]',
        '2024-06-01T09:30:00+02:00[!+03:00]',
        '2024-06-01T09:30:00Z[!Mars/Olympus]',
        '2024-06-01T09:30:00Z[!knort=blargel]',
        '2024-06-01T09:30:00Z[UTC][!u-ca=hebrew]',
        '2024-06-01T09:30:00Z[!u-ca=iso8601][u-ca=hebrew]',
        '2024-06-01T09:30:00Z[UTC][Europe/Berlin]',
        '2024-06-01T09:30:00Z (a (b)',
      ],
    },
  );
});

describe("a zone's name that North America shares", () => {
  const at = (name) => `Sat Jun 01 09:30:00 ${name} 2024`;
  const field = (timeZone) => ({ type: 'datetime', timeZone });
  for (const zone of ['Asia/Shanghai', 'asia/taipei', 'PRC', 'Asia/Macau']) {
    table(
      field(zone),
      [
        ['2024-06-01T01:30:00.000Z', at('CST')],
        ['2024-06-01T17:30:00.000Z', at('PST')],
      ],
      { not_a_datetime: [at('CDT')] },
    );
  }
  table(field('Asia/Shanghai'), [['1988-06-01T00:30:00.000Z', '1 Jun 1988 09:30 CDT']]);
  table(field('Asia/Manila'), [['2024-06-01T01:30:00.000Z', at('PST')]]);
  table(field('America/Havana'), [['2024-06-01T13:30:00.000Z', at('CDT')]], { not_a_datetime: [at('CST')] });
  table(field('Australia/Sydney'), [], { not_a_datetime: [at('EST')] });
  table(field('Europe/Berlin'), [['2024-06-01T15:30:00.000Z', at('CST')]]);
});

it('stops asking Intl for unknown zones once an input has named many', async () => {
  const isRead = (zone: string) => codecOf({ type: 'datetime' }).read(`2024-06-01T07:30Z[!${zone}]`) instanceof Date;
  const asked = jest.spyOn(Intl, 'DateTimeFormat');
  for (let at = 0; at < 1000; at++) isRead(`No/Where${at}`);
  expect(asked.mock.calls.length).toBeLessThan(300);
  asked.mockRestore();
  expect(isRead('Africa/Lagos')).toBe(true);
  await Promise.resolve();
  expect(isRead('US/Aleutian')).toBe(true);
});
