// The options that any field or class may have.
const { z } = require('zod');
const { alternating, list, nested, PLACE, Place, place, text, withField, withFields } = require('./builders.cjs');

const numbered = (count, value) => Object.fromEntries(Array.from({ length: count }, (_, at) => [`f${at}`, value]));

module.exports = {
  requiredIf: withField({ requiredIf: ({ active }) => active }, text.optional(), 'yes'),
  'A named transform': withField({ transform: ['trim', 'downcase'] }, z.string().trim().toLowerCase(), ' Ann '),
  'A transform function': withField(
    { transform: (sent) => sent.slice(1) },
    text.transform((sent) => sent.slice(1)),
    '#lamp',
  ),
  'A list as a default': withField(list('string', { default: [] }), z.array(text).default([]), undefined),
  'A computed default': withField(
    { default: () => 'new' },
    text.default(() => 'new'),
    undefined,
  ),
  'A blank optional text': withField({ optional: true }, z.string().optional(), ''),
  secret: withField({ secret: true }, text, 'correct horse'),
  Aliases: withFields(
    { x: { from: ['x', 'y'] } },
    { x: text.optional(), y: text.optional() },
    alternating(
      () => ({ x: 'a' }),
      () => ({ y: 'b' }),
    ),
  ),
  'A header field': withField({ source: 'headers' }, text, 'abc'),
  strict: withField(nested(PLACE), Place, place, { strict: true }),
  controlCharacters: withField(nested(PLACE), Place, place, { controlCharacters: false }),
  combinations: withFields(
    { x: { optional: true }, y: { optional: true } },
    { x: text.optional(), y: text.optional() },
    () => ({ x: 'a' }),
    { combinations: [{ exactlyOneOf: ['x', 'y'] }] },
  ),
  '60 more fields': withFields(numbered(60, {}), numbered(60, text), () => numbered(60, 'text')),

  'An unsent optional field': withField({ optional: true }, text.optional(), undefined),
  nullable: withField({ nullable: true }, text.nullable(), null),
  allowBlank: withField({ allowBlank: true }, z.string(), ''),
  'null for a default': withField(
    { default: 'new' },
    text.nullish().transform((x) => x ?? 'new'),
    null,
  ),
  'null as a default': withField({ nullable: true, default: null }, text.nullable().default(null), undefined),
  'An object as a default': withField(
    { type: 'hash', of: 'string', default: {} },
    z.record(z.string(), text).default({}),
    undefined,
  ),
  'A date as a default': withField(
    { type: 'date', default: '2025-01-01' },
    z.date().default(() => new Date(1.7e12)),
    undefined,
  ),
  'An unsent object of defaults': withField(
    nested({ size: { type: 'integer', default: 20 } }),
    z.strictObject({ size: z.int().default(20) }).prefault({}),
    undefined,
  ),
  'message and label': withField({ message: 'is wrong', label: 'Code' }, text, 'lamp'),
  noValue: withField({ type: 'boolean', noValue: true }, z.boolean(), true),
  blankWords: withField(
    { blankWords: ['undefined'] },
    text.refine((x) => x !== 'undefined'),
    'lamp',
  ),
  squish: withField(
    { transform: 'squish' },
    z.string().transform((x) => x.trim().replace(/\s+/g, ' ')),
    ' a  b ',
  ),
  newlines: withField(
    { transform: 'newlines' },
    text.transform((x) => x.replace(/\r\n?/g, '\n')),
    'a\r\nb',
  ),
  'coerce: false': withField(nested(PLACE), Place, place, { coerce: false }),
  keys: withFields({ firstName: {} }, { first_name: text }, () => ({ first_name: 'Ann' }), { keys: 'snake_case' }),
  'A stripped key with a dot': withFields({}, { 'trace.id': z.unknown() }, (n) => ({ 'trace.id': n }), {
    undefinedParams: 'strip',
  }),
  skipParams: withFields({}, { _csrf: z.unknown() }, () => ({ _csrf: 'token' }), { skipParams: ['_csrf'] }),
  limits: withField(list('integer'), z.array(z.int()).max(50), [1, 2, 3], { limits: { items: 50 } }),
};
