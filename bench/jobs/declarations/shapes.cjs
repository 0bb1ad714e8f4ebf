// Nested objects, containers and unions.
const { z } = require('zod');
const { varied } = require('../inputs.cjs');
const {
  alternating,
  define,
  inputsWith,
  library,
  list,
  nested,
  object,
  Params,
  PLACE,
  Place,
  place,
  text,
  union,
  UUID,
  withField,
} = require('./builders.cjs');

const [Home, Work] = [Params.define({ home: nested(PLACE) }), Params.define({ work: nested(PLACE) })];
const classes = { home: () => Home, work: () => Work };
const homeOrWork = alternating(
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
    alternating(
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
    alternating(
      () => ({ a: 'a' }),
      () => ({ b: 'b' }),
    ),
  ),
  'Tagged classes that nest': withField({ type: 'nested', by: 'kind', classes }, byKind, withKind),
  'unionOf with a tag': atRoot({ by: 'kind', classes }, byKind, withKind),
  'unionOf without a tag': atRoot(Object.values(classes), untagged, homeOrWork),

  'toObject() of tagged objects': () => {
    const { ours, ...rest } = withField(list({ type: 'nested', by: 'kind', classes }), z.array(byKind), (n) => [
      withKind(n),
      withKind(n + 1),
    ])();
    return { ...rest, ours: (input) => ours(input).toObject() };
  },
  'A union of two lists': withField(
    union(list('string'), list('integer')),
    z.union([z.array(text), z.array(z.int())]),
    alternating(
      () => ['a', 'b'],
      () => [1, 2],
    ),
  ),
  'A union of a class and a hash': withField(
    union(nested(PLACE), { type: 'hash', of: 'integer' }),
    z.union([Place, z.record(z.string(), z.int())]),
    alternating(place, (n) => ({ floor: n })),
  ),
  'A union of overlapping classes, with keys stripped': withField(
    union(nested(PLACE), nested({ city: {} })),
    z.union([z.object(Place.shape), z.object({ city: text })]),
    alternating(place, () => ({ city: 'Rome' })),
    { undefinedParams: 'strip' },
  ),
  'A number as a tag': withField(
    { type: 'nested', by: 'kind', classes: { 1: () => Home, 2: () => Work } },
    z.discriminatedUnion(
      'kind',
      byKind.options.map((one, at) => one.extend({ kind: z.literal(at + 1) })),
    ),
    (n) => ({ kind: 1 + (n % 2), ...homeOrWork(n) }),
  ),
  'An empty list': withField(list('string', { allowBlank: true }), z.array(text), []),
  'A list of anything': withField({ type: 'array' }, z.array(z.unknown()), ['a', 1, { b: 2 }]),
  'A hash of anything': withField({ type: 'hash' }, z.record(z.string(), z.unknown()), { a: 'a', b: 1, c: { d: 2 } }),
  'A hash of lists': withField({ type: 'hash', of: list('string') }, z.record(z.string(), z.array(text)), {
    a: ['b', 'c'],
    d: ['e'],
  }),
  'A hash of optional values': withField(
    { type: 'hash', of: { optional: true } },
    z.record(z.string(), text.optional()),
    { a: 'b', c: 'd' },
  ),
  'A hash as text, with separator': withField(
    { type: 'hash', of: 'string', separator: '=', delimiter: ';' },
    text
      .transform((sent) => Object.fromEntries(sent.split(';').map((pair) => pair.split('='))))
      .pipe(z.record(z.string(), text)),
    'a=b;c=d',
  ),
  'A list of tagged objects': withField(list({ type: 'nested', by: 'kind', classes }), z.array(byKind), (n) =>
    [0, 1, 2, 3].map((at) => withKind(n + at)),
  ),
  'A tag with otherwise': withField(
    { type: 'nested', by: 'kind', classes: { home: () => Home }, otherwise: () => Work },
    z.union([byKind.options[0], z.strictObject({ kind: text, work: Place })]),
    withKind,
  ),
};
