import { Decimal } from 'simple-params';
import type { Random } from '../../fuzz/random';

/** Texts that one type or another reads, or nearly does. */
export const ODD_TEXTS = [
  ...[
    '',
    ' ',
    '\u00a0',
    'x',
    'TOP',
    '0',
    '-0',
    '3',
    ' 42 ',
    '1.9',
    '1e3',
    '1e999',
    '1,250',
    '$1,000.50',
    '４２',
    'NaN',
  ],
  ...[
    '9007199254740993',
    'yes',
    'off',
    'null',
    '2020-02-30',
    '03/04/2020',
    '12 Dec 1923',
    '2020-03-29 02:30',
    '2:30 pm',
  ],
  ...['#ABC', '%{value}', '__proto__', '9'.repeat(1001)],
];

const ODD_KEYS = ['extra', 'nam', '_csrf', 'constructor', '__proto__', 'toString', 'errors', 'valid', 'base', '', '0'];
const FLAT_KEYS = ['id[]', 'id[0]', 'name[id]', 'name.id', 'value[][id]', 'state[__proto__][polluted]', '$ACTION_ID'];

const POLLUTING = '{"__proto__":{"polluted":1},"constructor":{"prototype":{"polluted":1}}}';

function cycle(): object {
  const loop: any = {};
  return Object.assign(loop, { id: loop });
}

// Each is made anew, so that no two inputs share an object.
const ODD_VALUES: (() => unknown)[] = [
  ...[null, null, undefined, true, false, 0, -0, 7, 1.5, NaN, Infinity, 2 ** 53, 5n, '\ud800'].map((one) => () => one),
  ...['1,2', 'a:1,b:2', '[1,"2"]', '{"id":"1"}', '[{', POLLUTING].map((text) => () => text),
  ...['[]', '{}', '[[]]', '[null]', '[""]', '["1","2"]', '["0","1"]', '[{}]', '{"id":""}', '{"0":"1","2":"3"}']
    .concat(POLLUTING, '{"toString":1,"valueOf":1,"toJSON":1,"length":1e9}', '{"year":2020,"month":2,"day":29}')
    .map((text) => () => JSON.parse(text)),
  () => new Date(86_400_000),
  () => new Date(NaN),
  () => new Decimal('1.5'),
  () => new Map([['id', 1]]),
  () => new Array(2),
  () => Object.create(null),
  () => Object.create({ id: 1, name: 'inherited' }),
  () => Symbol.iterator,
  () => Math.abs,
  cycle,
];

/** A value that may be wrong for any field. */
export function oddValue(random: Random): unknown {
  return random.chance(0.4) ? random.pick(ODD_TEXTS) : random.pick(ODD_VALUES)();
}

/** A copy of a JSON value in which each part is, at the given rate, replaced, dropped, respelled or joined by a stray key. */
export function spoil(json: unknown, random: Random, rate: number): unknown {
  if (random.chance(rate)) {
    return random.pick([() => oddValue(random), () => oddValue(random), () => JSON.stringify(json), () => [json]])();
  }
  if (typeof json !== 'object' || json === null) return random.chance(rate) ? String(json) : json;
  if (Array.isArray(json)) return json.map((item) => spoil(item, random, rate));
  const entries = Object.entries(json)
    .filter(() => !random.chance(rate / 2))
    .map(([key, value]) => [key, spoil(value, random, rate)]);
  if (random.chance(rate)) entries.push([random.pick(random.pick([ODD_KEYS, FLAT_KEYS])), oddValue(random)]);
  if (random.chance(0.2)) entries.reverse();
  const object = Object.fromEntries(entries);
  return random.chance(0.1) ? Object.setPrototypeOf(object, null) : object;
}

/** An input for a class that is right, slightly wrong or very wrong. */
export function someInput(sample: (random: Random) => unknown, random: Random): unknown {
  return spoil(sample(random), random, random.pick([0, 0.03, 0.1, 0.25]));
}

/** Instance options, most often none. */
export function someOptions(random: Random): object | undefined {
  if (random.chance(0.7)) return undefined;
  const undefinedParams = random.pick(['throw', 'report', 'strip', 'keep']);
  return random.pick([{ on: 'create' }, { stopAtFirstError: true }, { undefinedParams }]);
}

/** The pairs that a form would send for a JSON value. */
export function pairsOf(json: unknown, random: Random, key = ''): [string, string][] {
  if (typeof json !== 'object' || json === null) return [[key, String(json ?? '')]];
  if (Array.isArray(json) && json.every((item) => typeof item !== 'object') && random.chance(0.5)) {
    return json.map((item) => [`${key}[]`, String(item)]);
  }
  return Object.entries(json).flatMap(([name, inner]) =>
    pairsOf(inner, random, key === '' ? name : random.pick([`${key}[${name}]`, `${key}.${name}`])),
  );
}
