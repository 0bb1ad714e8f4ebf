// Each rule.
const { z } = require('zod');
const { library, list, text, toDate, UUID, withField, withFields } = require('./builders.cjs');

library.defineRule('startsWith', { check: (value, prefix) => value.startsWith(prefix), message: 'has a wrong start' });

const validations = (rules, type = 'string') => ({ type, validations: rules });

module.exports = {
  ...Object.fromEntries(
    [
      ['email', z.email(), 'ann@example.com'],
      ['uuid', z.uuid(), UUID],
      ['uri', z.url(), 'https://example.com/a?b=c'],
      ['http-url', z.httpUrl(), 'https://example.com/a?b=c'],
      ['guid', z.guid(), UUID],
      ['hostname', z.hostname(), 'api.example.com'],
      ['ipv4', z.ipv4(), '192.168.10.1'],
      ['ipv6', z.ipv6(), '2001:db8::1'],
    ].map(([format, schema, sent]) => [`format: ${format}`, withField({ format }, schema, sent)]),
  ),
  multipleOf: withField({ type: 'float', multipleOf: 0.01 }, z.number().multipleOf(0.01), 19.95),
  unique: withField(
    list('string', { unique: true }),
    z.array(text).refine((items) => new Set(items).size === items.length),
    ['a', 'b', 'c'],
  ),
  'A computed bound': withField(
    { type: 'integer', min: ({ id }) => id },
    z.int().refine((x) => x > 0),
    100,
  ),
  'in and notIn': withField({ in: ['S', 'M', 'L'], notIn: ['XL'] }, z.enum(['S', 'M', 'L']), 'M'),
  'in, with a range': withField({ type: 'integer', in: library.range(1, 9) }, z.int().min(1).max(9), 5),
  'in, on a list': withField(list('string', { in: ['a', 'b', 'c'] }), z.array(z.enum(['a', 'b', 'c'])), ['a', 'c']),
  is: withField({ is: 'v1' }, z.literal('v1'), 'v1'),
  'greaterThan and lessThan': withField({ type: 'float', greaterThan: 0, lessThan: 99 }, z.number().gt(0).lt(99), 1.5),
  'precision and scale': withField(
    { type: 'float', precision: 5, scale: 2 },
    z.number().lt(1000).multipleOf(0.01),
    19.95,
  ),
  length: withField({ length: 2 }, z.string().length(2), 'DE'),
  'The length of a list': withField(
    list('integer', { minLength: 1, maxLength: 5 }),
    z.array(z.int()).min(1).max(5),
    [1, 2],
  ),
  contains: withField({ contains: '-' }, z.string().includes('-'), 'desk-lamp'),
  'A computed date as a bound': withField(
    { type: 'date', max: () => new Date() },
    z.iso
      .date()
      .transform(toDate)
      .refine((day) => day <= new Date()),
    '1980-06-01',
  ),
  presence: withField(validations({ presence: true }), text, 'lamp'),
  absence: withField({ ...validations({ absence: true }), optional: true }, z.never().optional(), undefined),
  acceptance: withField(validations({ acceptance: true }, 'boolean'), z.literal(true), true),
  confirmation: withFields(
    { x: validations({ confirmation: true }), xConfirmation: {} },
    { x: text, xConfirmation: text.refine((x) => x === 'same') },
    () => ({ x: 'same', xConfirmation: 'same' }),
  ),
  'inclusion and exclusion': withField(
    validations({ inclusion: ['S', 'M'], exclusion: ['L'] }),
    z.enum(['S', 'M']),
    'M',
  ),
  'format, with and without': withField(
    validations({ format: { with: /^[a-z]+$/, without: /^admin/ } }),
    z
      .string()
      .regex(/^[a-z]+$/)
      .regex(/^(?!admin)/),
    'lamp',
  ),
  comparison: withField(
    validations({ comparison: { greaterThan: 0, otherThan: 7 } }, 'integer'),
    z
      .int()
      .gt(0)
      .refine((x) => x !== 7),
    4,
  ),
  numericality: withField(
    validations({ numericality: { onlyInteger: true, even: true } }),
    z.string().regex(/^\d*[02468]$/),
    '42',
  ),
  'A rule with if': withField(
    validations({ length: { minimum: 2, if: ({ active }) => active } }),
    text.refine((x) => x.length > 1),
    'lamp',
  ),
  'A rule with on': withField(validations({ length: { minimum: 2, on: 'create' } }), text, 'lamp'),
  defineRule: withField(
    validations({ startsWith: 'SKU' }),
    text.refine((x) => x.startsWith('SKU')),
    'SKU-1',
  ),
};
