import { Decimal, defineType, range } from 'simple-params';
import type { Random } from '../../fuzz/random';

/** What the generator knows of a type, written apart from the library so that it can judge it. */
export interface Scalar {
  /** The options that declare it. */
  readonly options: object;
  /** The JSON form of a random value. */
  readonly sample: (random: Random) => unknown;
  /** Whether a value is of the declared TypeScript type. */
  readonly holds: (value: any) => boolean;
  /** Rules and options that fit it. Most samples pass each. */
  readonly extras: readonly object[];
}

const WORDS = ['ab', 'abc', 'Abe Bo', ' ab ', 'a,b', 'a&b=c', 'aé日🐕', 'a+b%', 'ab@example.com'];
const isText = (value: unknown): boolean => typeof value === 'string';
const isInstant = (value: any): boolean => value instanceof Date && !Number.isNaN(value.getTime());
const instant = (random: Random): string => new Date(random.between(0, 2e9) * 1001).toISOString();

const isColour = (value: any): boolean => isText(value) && /^#[\da-f]{3}$/.test(value);
const colour = defineType({
  name: 'generatedColour',
  coerce: (sent) => (typeof sent === 'string' && /^#[\da-f]{3}$/i.test(sent) ? sent.toLowerCase() : undefined),
  is: isColour,
  jsonSchema: { type: 'string', pattern: '^#[0-9a-fA-F]{3}$' },
});

const string: Scalar = {
  options: {},
  sample: (random) => random.pick(WORDS),
  holds: isText,
  extras: [
    { minLength: 3 },
    { maxLength: 8 },
    { format: /a/gi },
    { format: 'email' },
    { contains: 'a' },
    { notIn: ['abc'] },
    { allowBlank: true },
    { transform: 'trim' },
    { transform: ['squish', 'upcase'] },
    { validations: { presence: true, length: { in: range(2, 9) } } },
    { validations: { exclusion: { in: ['ab'], on: 'create' } } },
  ],
};

const integer: Scalar = {
  options: { type: 'integer' },
  sample: (random) => random.between(-5, 99),
  holds: Number.isSafeInteger,
  extras: [
    { min: 0 },
    { min: 0, lessThan: 90 },
    { in: range(0, 95) },
    { multipleOf: 2 },
    { validations: { numericality: { otherThan: 7, message: 'is %{value}' } } },
  ],
};

/** Every type that holds one value and has a JSON form. The commonest are there twice. */
export const SCALARS: readonly Scalar[] = [
  string,
  string,
  integer,
  integer,
  {
    options: { type: 'bigint' },
    sample: (random) => random.between(1, 9) + random.digits(random.between(0, 25)),
    holds: (value) => typeof value === 'bigint',
    extras: [{ min: 5 }],
  },
  {
    options: { type: 'float' },
    sample: (random) => random.between(-80, 8000) / 8,
    holds: Number.isFinite,
    extras: [{ greaterThan: 0 }, { max: 900.5 }],
  },
  {
    options: { type: 'decimal' },
    sample: (random) => `${random.between(-5, 999)}.${random.digits(random.between(1, 3))}`,
    holds: (value) => value instanceof Decimal,
    extras: [{ scale: 2 }, { precision: 6, scale: 3 }, { min: '0.5' }],
  },
  {
    options: { type: 'boolean' },
    sample: (random) => random.chance(0.7),
    holds: (value) => typeof value === 'boolean',
    extras: [{ is: true }, { noValue: false }, { validations: { acceptance: true } }],
  },
  {
    options: { type: 'date' },
    sample: (random) => instant(random).slice(0, 10),
    holds: isInstant,
    extras: [{ min: '1975-01-01' }, { dateOrder: 'DMY' }],
  },
  {
    options: { type: 'datetime' },
    sample: instant,
    holds: isInstant,
    extras: [{ max: '2030-01-01T00:00:00Z' }, { timeZone: 'Europe/Berlin' }],
  },
  {
    options: { type: 'time' },
    sample: (random) => instant(random).slice(11, 19),
    holds: (value) => isText(value) && /^\d\d:\d\d:\d\d(\.\d+)?$/.test(value),
    extras: [{ min: '02:00' }],
  },
  {
    options: { type: 'enum', values: ['new', 'top', 3] },
    sample: (random) => random.pick(['new', 'top', 3]),
    holds: (value) => ['new', 'top', 3].includes(value),
    extras: [{ transform: 'downcase' }],
  },
  {
    options: { type: ['integer', 'string'] },
    sample: (random) => random.pick([integer, string]).sample(random),
    holds: (value) => integer.holds(value) || isText(value),
    extras: [{ label: 'Either' }],
  },
  {
    options: { type: colour },
    sample: (random) => `#${random.digits(2)}F`,
    holds: isColour,
    extras: [{ message: 'is no colour' }],
  },
  {
    options: { type: 'any' },
    sample: (random) => random.pick(['ab', 'cd', { a: 'b' }, { a: { b: ['c', 'd'] } }]),
    holds: () => true,
    extras: [{ label: 'Anything' }],
  },
];
