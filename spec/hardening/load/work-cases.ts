// Classes that make the library build or try more than it was sent, each with the costliest input that we know.
import { Params } from 'simple-params';
import { z } from 'zod';

/** A class, and JSON text for it that grows with a size. */
export interface WorkCase {
  readonly name: string;
  readonly Class: any;
  readonly json: (size: number) => string;
  /** The largest size within the limits. */
  readonly most: number;
  /** The outcomes at a tenth of that size, and at that size. */
  readonly outcomes: readonly [string, string];
  readonly isAsync?: boolean;
}

const optional = true;
const define = (fields: object, options?: object): any => Params.define(fields as never, options);
const nested = (Class: () => unknown, more?: object) => ({ type: 'nested', class: Class, ...more });
const listOf = (of: unknown) => ({ type: 'array', of });
const union = (...branches: unknown[]) => ({ type: 'union', branches });
const fieldsOf = (count: number, field: object) =>
  Object.fromEntries(Array.from({ length: count }, (_, at) => [`f${at}`, field]));
const items = (size: number, item: string): string => `[${Array(size).fill(item)}]`;

const Element = define({
  children: {
    optional,
    ...union(
      'string',
      listOf(
        union(
          'string',
          nested(() => Element),
        ),
      ),
    ),
  },
});

/** The first of some classes, each of which has a field of its own, and `kids` that may be of any of them. */
function family(count: number, kids: (members: object[]) => object, options?: object, own: object = { optional }): any {
  const members = Array.from({ length: count }, (_, at) => nested(() => classes[at]));
  const classes = members.map((_, at) => define({ kids: { optional, ...kids(members) }, [`f${at}`]: own }, options));
  return classes[0];
}
const mixed = (members: object[]) => listOf(union(...members));
const unmixed = (members: object[]) => union(...members.map(listOf));
const watched = (members: object[]) => ({ ...mixed(members), validate: (kids) => kids.every(Boolean) });
const STRIP = { undefinedParams: 'strip' };

const under = (depth: number, list: string): string =>
  `${'{"kids":['.repeat(depth)}{"kids":${list}}${']}'.repeat(depth)}`;
// A stripped key keeps every class from fitting perfectly, so that all of them are tried.
const imperfect = (size: number): string => items(size, '{"x":1}');

function rows(name: string, fields: object, outcomes: WorkCase['outcomes']): WorkCase {
  const Row = define(fields);
  const Class = define({ rows: listOf(nested(() => Row)) });
  return { name, Class, json: (size) => `{"rows":${items(size, '{}')}}`, most: 100_000, outcomes };
}

/** A long key above a list. Whatever joins a path into one string copies the key for each item. */
function belowLongKey(name: string, item: object, outcome: string): WorkCase {
  const Class = define({ lists: { type: 'hash', of: listOf(item) }, count: { type: 'integer', optional } });
  const rest = outcome === 'valid' ? '' : ',"count":"x"';
  const json = (size: number) => `{"lists":{"${'k'.repeat(10 * size)}":${items(size, '"a"')}}${rest}}`;
  return { name, Class, json, most: 50_000, outcomes: [outcome, outcome] };
}

const validateAsync = async () => true;
const EITHER = union('string', { type: 'enum', values: ['a'] });
const ASYNC_SCHEMA = { type: z.number().refine(validateAsync) };
const Scores = define(Object.fromEntries([...'abcdefgh'].map((name) => [name, ASYNC_SCHEMA])));
const Default = define({
  id: { type: 'integer', lookup: async (id) => ({ id }) },
  name: { default: 'a', validateAsync },
});
const Chain = define({ next: nested(() => Chain, { optional }), rows: { ...listOf(nested(() => Default)), optional } });
const Leaf = define({ name: { optional } });
const VALID = ['valid', 'valid'] as const;
const TOO_MANY = '1 too_many';

export const WORK_CASES: readonly WorkCase[] = [
  {
    name: 'a lone object for a list, in a recursive union',
    Class: Element,
    json: (size) => `${'{"children":'.repeat(size)}"x"${'}'.repeat(size)}`,
    most: 32,
    outcomes: VALID,
  },
  {
    name: 'a long list below lone objects',
    Class: Element,
    json: (size) => `${'{"children":'.repeat(30)}${items(size, '{}')}${'}'.repeat(30)}`,
    most: 99_900,
    outcomes: VALID,
  },
  {
    name: '3 recursive classes, items as JSON text',
    Class: family(3, mixed),
    json: (size) => under(1, items(size, '"{}"')),
    most: 99_900,
    outcomes: VALID,
  },
  {
    name: '3 recursive classes, all in one JSON text',
    Class: family(3, mixed, STRIP),
    json: (size) => under(3, JSON.stringify(`[${under(20, imperfect(size))}]`)),
    most: 49_900,
    outcomes: VALID,
  },
  {
    name: '3 recursive classes that all fit, with a callback',
    Class: family(3, watched, STRIP),
    json: (size) => under(25, imperfect(size)),
    most: 49_900,
    outcomes: VALID,
  },
  {
    name: '3 recursive lists that all fit',
    Class: family(3, unmixed, STRIP),
    json: (size) => under(25, imperfect(size)),
    most: 49_900,
    outcomes: VALID,
  },
  {
    name: '12 recursive classes, told apart by a key',
    Class: family(12, mixed, undefined, { type: 'integer' }),
    json: (size) => `{"f0":1,"kids":[{"f11":1,"kids":${items(size, '{"f11":"1"}')}}]}`,
    most: 99_900,
    outcomes: VALID,
  },
  {
    name: '12 recursive classes that all fit',
    Class: family(12, mixed, STRIP),
    json: (size) => under(25, imperfect(size)),
    most: 49_900,
    outcomes: VALID,
  },
  rows(
    'empty rows with 1 required object',
    fieldsOf(
      1,
      nested(() => Leaf),
    ),
    VALID,
  ),
  rows(
    'empty rows with 12 required objects',
    fieldsOf(
      12,
      nested(() => Leaf),
    ),
    [TOO_MANY, TOO_MANY],
  ),
  rows(
    'empty rows with 5 objects as defaults',
    fieldsOf(
      5,
      nested(() => Leaf, { default: {} }),
    ),
    ['valid', TOO_MANY],
  ),
  rows('empty rows with 30 dates as defaults', fieldsOf(30, { type: 'date', default: '2020-01-01' }), [
    'valid',
    TOO_MANY,
  ]),
  rows('empty rows with 12 unions as defaults', fieldsOf(12, { ...EITHER, default: 'a' }), ['valid', TOO_MANY]),
  ...[
    rows('empty rows with 30 optional async fields', fieldsOf(30, { optional, validateAsync }), VALID),
    rows('empty rows with 2 async defaults', fieldsOf(2, { default: 'a', validateAsync }), VALID),
    rows('empty rows with 8 async defaults', fieldsOf(8, { default: 'a', validateAsync }), ['valid', TOO_MANY]),
    {
      name: 'rows with 8 async schemas',
      Class: define({ rows: listOf(nested(() => Scores)) }),
      json: (size: number) => `{"rows":${items(size, '{"a":1,"b":1,"c":1,"d":1,"e":1,"f":1,"g":1,"h":1}')}}`,
      most: 20_000,
      outcomes: VALID,
    },
    rows('empty rows with 8 async schemas that have defaults', fieldsOf(8, { ...ASYNC_SCHEMA, default: 1 }), [
      'valid',
      TOO_MANY,
    ]),
    {
      name: 'async defaults, 60 levels deep',
      Class: Chain,
      json: (size: number) => `${'{"next":'.repeat(60)}{"rows":${items(size, '{"id":1}')}}${'}'.repeat(60)}`,
      most: 100_000,
      outcomes: ['valid', TOO_MANY] as const,
    },
    belowLongKey('async rules below a long key, beside an issue', { validateAsync }, '1 not_a_number'),
  ].map((one) => ({ ...one, isAsync: true })),
  belowLongKey('unions below a long key', EITHER, 'valid'),
  rows('empty rows with 100 optional fields', fieldsOf(100, { optional }), VALID),
  rows('empty rows with 400 optional fields', fieldsOf(400, { optional }), [TOO_MANY, TOO_MANY]),
];
