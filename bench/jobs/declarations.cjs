// One ordinary class, with each type and option added in turn, beside the nearest Zod schema. A case that is much slower
// than its neighbours shows where generated code hands too much to the closures.
const Big = require('big.js');
const { z } = require('zod');
const library = require('../runner/build.cjs').loadCore();
const { varied } = require('./inputs.cjs');

const { Params } = library;

const FIELDS = { id: { type: 'integer', min: 1 }, name: { maxLength: 100 }, active: { type: 'boolean' } };
const SHAPE = { id: z.int().min(1), name: z.string().min(1).max(100), active: z.boolean() };
const ordinary = (n) => ({ id: n + 1, name: `Customer number ${n}`, active: n % 2 === 0 });

const define = (fields, options) => Params.define({ ...FIELDS, ...fields }, options);
const object = (shape) => z.strictObject({ ...SHAPE, ...shape });
const inputsWith = (more) => varied((n) => ({ ...ordinary(n), ...more(n) }));

/** A case with more fields. Both sides return their result, and throw for invalid input. */
const withFields = (fields, shape, more, options) => () => {
  const [Class, schema] = [define(fields, options), object(shape)];
  return { ours: (input) => Class.parse(input), zod: (input) => schema.parse(input), inputs: inputsWith(more) };
};
const withField = (field, schema, make, options) =>
  withFields({ x: field }, { x: schema }, (n) => ({ x: typeof make === 'function' ? make(n) : make }), options);

/** A case that uses a class with an address in some other way. */
const withCall =
  (ours, zod = (schema) => (input) => schema.parse(input), inputs = inputsWith((n) => ({ x: place(n) }))) =>
  () => ({ ours: ours(define({ x: nested(PLACE) })), zod: zod(object({ x: Place })), inputs });

/** A class with one more method, which is marked by a decorator if one is named. */
const withMethod = (decorator, name, method) => (Base) => {
  const Class = class extends Base {};
  const descriptor = { value: method, writable: true, configurable: true };
  Object.defineProperty(Class.prototype, name, descriptor);
  if (decorator) library[decorator]()(Class.prototype, name, descriptor);
  return (input) => Class.parse(input);
};
const refined = (schema) => {
  const checked = schema.refine(({ id }) => id > 0);
  return (input) => checked.parse(input);
};

const text = z.string().min(1);
const nested = (fields) => ({ type: 'nested', fields });
const list = (of, options) => ({ type: 'array', of, ...options });
const union = (...branches) => ({ type: 'union', branches });
const either = (first, second) => (n) => (n % 2 === 0 ? first(n) : second(n));
const PLACE = { city: {}, zip: { minLength: 5 } };
const Place = z.strictObject({ city: text, zip: z.string().min(5) });
const place = (n) => ({ city: `Town ${n}`, zip: `${10_000 + n}` });
const toDate = (sent) => new Date(sent);
const numbered = (count, value) => Object.fromEntries(Array.from({ length: count }, (_, at) => [`f${at}`, value]));
const UUID = '9b2f4f0e-6a1e-4c3b-8b7a-1f2e3d4c5b10';

const [Home, Work] = [Params.define({ home: nested(PLACE) }), Params.define({ work: nested(PLACE) })];
const classes = { home: () => Home, work: () => Work };
const homeOrWork = either(
  (n) => ({ home: place(n) }),
  (n) => ({ work: place(n) }),
);
const withKind = (n) => ({ kind: n % 2 === 0 ? 'home' : 'work', ...homeOrWork(n) });
const untagged = z.union([z.strictObject({ home: Place }), z.strictObject({ work: Place })]);
const byKind = z.discriminatedUnion(
  'kind',
  ['home', 'work'].map((kind) => z.strictObject({ kind: z.literal(kind), [kind]: Place })),
);
const atRoot = (members, schema, make) => () => {
  const Union = library.unionOf(members);
  return { ours: (input) => Union.parse(input), zod: (input) => schema.parse(input), inputs: varied(make) };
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
    '2025-06-10T09:30:00',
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
    either(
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

  ...Object.fromEntries(
    [
      ['email', z.email(), 'ann@example.com'],
      ['uuid', z.uuid(), UUID],
      ['uri', z.url(), 'https://example.com/a?b=c'],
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
    either(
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

  'An optional nested object': withField({ ...nested(PLACE), optional: true }, Place.optional(), place),
  'A list of lists': withField(list(list('integer')), z.array(z.array(z.int())), [
    [1, 2],
    [3, 4],
  ]),
  'A list as text': withField(list('string'), text.transform((sent) => sent.split(',')).pipe(z.array(text)), 'a,b,c'),
  compact: withField(list('string', { compact: true }), z.array(text), ['a', 'b', 'c']),
  allowDestroy: withField(list(nested(PLACE), { allowDestroy: true }), z.array(Place), (n) => [place(n), place(n + 1)]),
  'A tuple': withField({ type: 'tuple', items: ['float', 'float'] }, z.tuple([z.number(), z.number()]), [52.5, 13.4]),
  'A hash of objects': withField({ type: 'hash', of: nested(PLACE) }, z.record(z.string(), Place), (n) => ({
    home: place(n),
    work: place(n + 1),
  })),
  'A hash with keyRules': withField(
    { type: 'hash', of: 'string', keyRules: { maxLength: 9 } },
    z.record(text.max(9), text),
    { en: 'lamp', de: 'Lampe' },
  ),
  'Flat keys': () => {
    const [Class, schema, { parse }] = [define({ x: nested(PLACE) }), object({ x: Place }), require('qs')];
    const inputs = inputsWith((n) => ({ 'x[city]': place(n).city, 'x[zip]': place(n).zip }));
    return { ours: (input) => Class.parse(input), zod: (input) => schema.parse(parse(input)), inputs };
  },

  'A union of two formats': withField(
    union({ format: 'uuid' }, { format: 'email' }),
    z.union([z.uuid(), z.email()]),
    either(
      () => UUID,
      () => 'ann@example.com',
    ),
  ),
  'A list of unions': withField(list(union({}, { type: 'integer' })), z.array(z.union([text, z.int()])), ['a', 1, 'b']),
  'A union of classes that nest': withField(
    union({ type: 'nested', class: () => Home }, { type: 'nested', class: () => Work }),
    untagged,
    homeOrWork,
  ),
  'A union that differs by a constant': withField(
    union(...['a', 'b'].map((is) => nested({ kind: { is }, ...PLACE }))),
    z.union(['a', 'b'].map((kind) => Place.extend({ kind: z.literal(kind) }))),
    (n) => ({ kind: 'ab'[n % 2], ...place(n) }),
  ),
  'A union of classes with a callback': withField(
    union(nested({ a: { validate: (a) => a !== 'x' } }), nested({ b: {} })),
    z.union([z.strictObject({ a: text.refine((a) => a !== 'x') }), z.strictObject({ b: text })]),
    either(
      () => ({ a: 'a' }),
      () => ({ b: 'b' }),
    ),
  ),
  'Tagged classes that nest': withField({ type: 'nested', by: 'kind', classes }, byKind, withKind),
  'unionOf with a tag': atRoot({ by: 'kind', classes }, byKind, withKind),
  'unionOf without a tag': atRoot(Object.values(classes), untagged, homeOrWork),

  '@ValidateMethod': withCall(
    withMethod('ValidateMethod', 'check', function () {
      if (this.id < 0) this.errors.add('id', 'invalid');
    }),
    refined,
  ),
  '@BeforeValidation': withCall(
    withMethod('BeforeValidation', 'fill', function () {
      this.name ??= 'nobody';
    }),
    refined,
  ),
  'An overridden valid()': withCall(
    withMethod(undefined, 'valid', function (on) {
      return Params.prototype.valid.call(this, on) && this.id > 0;
    }),
    refined,
  ),
  partialOf: withCall(
    (Class) => {
      const Patch = library.partialOf(Class);
      return (input) => Patch.parse(input);
    },
    (schema) => schema.partial().parse,
    varied((n) => ({ name: `Customer number ${n}`, x: place(n) })),
  ),
  fromObject: withCall((Class) => (input) => library.fromObject(Class, input).assertValid()),
  parseMany: withCall(
    (Class) => (rows) => Class.parseMany(rows),
    (schema) => z.array(schema).parse,
    varied((n) => Array.from({ length: 10 }, (_, at) => ({ ...ordinary(n + at), x: place(at) }))),
  ),
  'JSON.stringify': withCall(
    (Class) => (input) => JSON.stringify(Class.parse(input)),
    (schema) => (input) => JSON.stringify(schema.parse(input)),
  ),
  'toObject() of tagged objects': () => {
    const { ours, ...rest } = withField(list({ type: 'nested', by: 'kind', classes }), z.array(byKind), (n) => [
      withKind(n),
      withKind(n + 1),
    ])();
    return { ...rest, ours: (input) => ours(input).toObject() };
  },
};
