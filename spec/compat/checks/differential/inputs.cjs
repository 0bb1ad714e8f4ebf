const { randomFrom } = require('./random.cjs');

const parsed = (text) => () => JSON.parse(text);
const JSON_VALUES = [
  'null',
  '1',
  '0',
  '3',
  'true',
  '""',
  '"bad"',
  '" ab "',
  '"$& $property"',
  '[]',
  '{}',
  '[null, 1, "bad"]',
  '[[{}], 2]',
  '{"id": 1, "kind": "x"}',
].map(parsed);

/** What no JSON body holds, but another transport or an earlier pipe may give. */
const OTHER_VALUES = [
  () => undefined,
  () => new Date(9),
  () => Buffer.from('x'),
  () => Object.assign(new Array(3), { 1: 'ab' }),
  () => new Set(['ab']),
  () => new Map([['id', 3]]),
  () => 10n,
];

const KEYS = ['extra', 'kind', 'method', 'computed', 'stored', 'toString', 'hasOwnProperty', 'then', 'name'];
const DANGEROUS_KEYS = ['__proto__', 'constructor', 'prototype'];

/** The same input for the same seed, made anew each time, since a pipe may change it. */
exports.generateInput = (dto, seed) => {
  const random = randomFrom(seed);
  const { pick, chance } = random;
  const faults = pick([0, 0, 0.1, 0.3]);
  const anything = () => pick(chance(0.15) ? OTHER_VALUES : JSON_VALUES)();
  const addKeys = (input) => {
    while (chance(faults)) {
      const key = pick(chance(0.15) ? DANGEROUS_KEYS : KEYS);
      Object.defineProperty(input, key, { value: anything(), enumerable: true, writable: true, configurable: true });
    }
    // As the query parsers of Express and Fastify make them.
    return chance(0.1) ? Object.setPrototypeOf(input, pick([null, Object.create(null)])) : input;
  };
  const spoil = (value) => (chance(faults) ? anything() : value);
  return chance(0.06) ? anything() : dto.sample({ ...random, faults, spoil, addKeys });
};
