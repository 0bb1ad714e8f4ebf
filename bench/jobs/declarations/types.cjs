// Each type, and the options that belong to a type.
const Big = require('big.js');
const { z } = require('zod');
const { alternating, library, Place, place, text, toDate, withField, withFields } = require('./builders.cjs');

const CODES = Array.from({ length: 200 }, (_, at) => `code-${at}`);

/** A case whose value is an object that JSON cannot hold. */
const withObject = (field, schema, x) => () => {
  const { inputs, ...readers } = withField(field, schema, undefined)();
  return { ...readers, inputs: inputs.map((input) => ({ ...input, x })) };
};

module.exports = {
  'The ordinary class': withFields({}, {}, () => ({})),

  bigint: withField({ type: 'bigint' }, z.coerce.bigint(), (n) => `90071992547409${10 + n}`),
  decimal: withField(
    { type: 'decimal', scale: 2 },
    z
      .string()
      .regex(/^\d+\.\d\d$/)
      .transform((sent) => new Big(sent)),
    '19.95',
  ),
  'decimal, sent as a number': withField(
    { type: 'decimal' },
    z.number().transform((sent) => new Big(sent)),
    19.95,
  ),
  date: withField({ type: 'date', min: '2000-01-01' }, z.iso.date().transform(toDate), '2025-06-10'),
  'datetime with timeZone': withField(
    { type: 'datetime', timeZone: 'Europe/Berlin' },
    z.iso.datetime({ local: true }).transform(toDate),
    (n) => new Date(Date.UTC(2025, 2, 1 + n, 9, n)).toISOString().slice(0, 19),
  ),
  'datetime with epoch': withField(
    { type: 'datetime', epoch: 'milliseconds' },
    z.int().transform(toDate),
    (n) => 1.7e12 + n,
  ),
  time: withField({ type: 'time' }, z.iso.time(), '09:30:00'),
  any: withField({ type: 'any' }, z.unknown(), place),
  'A list of types': withField(
    { type: ['integer', 'string'] },
    z.union([z.int(), text]),
    alternating(
      (n) => n,
      (n) => `no ${n}`,
    ),
  ),
  'A custom type': withField(
    {
      type: library.defineType({
        name: 'slug',
        coerce: (sent) => (typeof sent === 'string' ? sent : undefined),
        is: (value) => typeof value === 'string',
      }),
    },
    z.custom((value) => typeof value === 'string'),
    'desk-lamp',
  ),
  'A Zod schema as a type': withField({ type: Place }, Place, place),

  'An integer as text': withField({ type: 'integer' }, z.coerce.number().int(), (n) => `${n}`),
  float: withField({ type: 'float' }, z.number(), 19.95),
  numberFormat: withField(
    { type: 'float', numberFormat: { group: '.', decimal: ',' } },
    text.transform((sent) => Number(sent.replaceAll('.', '').replace(',', '.'))).pipe(z.number()),
    '1.234,5',
  ),
  currency: withField(
    { type: 'decimal', currency: '€' },
    z
      .string()
      .regex(/^€\d+\.\d\d$/)
      .transform((sent) => new Big(sent.slice(1))),
    '€19.95',
  ),
  'A boolean as text': withField({ type: 'boolean' }, z.stringbool(), 'yes'),
  'trueWords and falseWords': withField(
    { type: 'boolean', trueWords: ['ja'], falseWords: ['nein'] },
    z.stringbool({ truthy: ['ja'], falsy: ['nein'] }),
    'ja',
  ),
  dateOrder: withField(
    { type: 'date', dateOrder: 'DMY' },
    z
      .string()
      .regex(/^\d\d\/\d\d\/\d{4}$/)
      .transform((sent) => toDate(sent.split('/').reverse().join('-'))),
    '03/04/2020',
  ),
  'date as text': withField({ type: 'date', as: 'text' }, z.iso.date(), '2025-06-10'),
  'datetime as text': withField({ type: 'datetime', as: 'text' }, z.iso.datetime(), '2025-06-10T09:30:00.000Z'),
  'decimal as text': withField({ type: 'decimal', as: 'text' }, z.string().regex(/^\d+\.\d\d$/), '19.95'),
  'datetime with an offset': withField(
    { type: 'datetime' },
    z.iso.datetime({ offset: true }).transform(toDate),
    '2025-06-10T09:30:00.123+02:00',
  ),
  'An enum of numbers': withField({ type: 'enum', values: [1, 2, 3] }, z.literal([1, 2, 3]), 2),
  'An enum of 200 values': withField({ type: 'enum', values: CODES }, z.enum(CODES), (n) => CODES[n * 3]),
  'An enum with a transform': withField(
    { type: 'enum', values: ['asc', 'desc'], transform: 'downcase' },
    z
      .string()
      .toLowerCase()
      .pipe(z.enum(['asc', 'desc'])),
    'DESC',
  ),
  'file with maxSize and mimeTypes': withObject(
    { type: 'file', maxSize: 1000, mimeTypes: ['text/plain'] },
    z.file().max(1000).mime(['text/plain']),
    new File(['paid'], 'receipt.txt', { type: 'text/plain' }),
  ),
  'A class as a type': withObject({ type: URL }, z.instanceof(URL), new URL('https://example.com')),
};
