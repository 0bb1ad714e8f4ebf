import Ajv from 'ajv/dist/2020';
import addFormats from 'ajv-formats';
import { Failure } from '../../src/core/base/failure';
import { codecOf, mistakes, table } from './tables';

table({ type: URL }, [['https://example.com/', new URL('https://example.com')]], {
  invalid: ['https://example.com/', {}],
});
table({ type: 'any' }, [
  [
    [' a ', 1],
    [' a ', 1],
  ],
]);

mistakes([
  [{ type: 'integr' }, 'Did you mean "integer"?'],
  [{ type: 'aray' }, 'Did you mean "array"?'],
  [{ type: 'number' }, 'Use "integer", "float" or "decimal".'],
  [{ type: String }, 'Use "string".'],
  [{ type: Date }, 'Use "date" or "datetime".'],
  [{ type: [Boolean] }, 'Use "boolean".'],
  [{ type: () => URL }, 'no class'],
  [{ type: [] }, 'type must be'],
  [{ type: { name: 'string' } }, 'type must be'],
  [{ type: undefined }, 'type must be'],
]);

const SCALARS = [
  'string',
  'integer',
  'bigint',
  'float',
  'decimal',
  'boolean',
  'date',
  'datetime',
  'time',
  'enum',
  ['integer', 'date'],
];
const options = { values: ['a', 1], epoch: 'seconds' };

const ODD = [
  Symbol('odd'),
  10n ** 400n,
  Object.create(null),
  Object.create(Date.prototype),
  { [Symbol.toStringTag]: 'Date' },
  { toString: 1, valueOf: 1, constructor: 1 },
  { year: Symbol('odd'), month: Object.create(null), day: 1n },
  [Symbol('odd'), Object.create(null)],
  () => 1,
  new Map(),
  '\ud800',
  ...['1', ' ', '1,', 'a ', '(', '0:'].map((piece) => `${piece.repeat(1e6)}x`),
];

it.each([...SCALARS, 'file', 'any', URL].map((type) => [type]))(
  '%p gives a failure or a value of its own for anything',
  (type) => {
    const codec = codecOf({ type, ...options });
    for (const sent of ODD) {
      const value = codec.read(sent);
      expect(value instanceof Failure || codec.holds(value)).toBe(true);
      expect(codec.isAbsent?.(sent) ?? false).toBe(false);
    }
  },
);

const JSON_VALUES = [
  1,
  1.5,
  2 ** 53,
  true,
  {},
  'a',
  '1',
  '-01',
  '+1',
  '1.0',
  '1.',
  '1e3',
  '1\n',
  '1'.repeat(1001),
  '2024-02-29',
  '2023-02-29',
  '0000-01-01',
  '0001-01-01',
  '09:30',
  '09:30:00',
  '09:30:00.50',
  '09:30:00Z',
  '0000-01-01T00:00:00Z',
  ...[
    'T09:30:00Z',
    't09:30:00.1234z',
    ' 09:30:00Z',
    'T09:30:00',
    'T09:30:00+02:00',
    'T09:30:00+0200',
    'T09:30:00+02',
    'T23:59:60Z',
    'T24:59:00+01:00',
  ].map((time) => `2024-06-01${time}`),
];

it.each(SCALARS.map((type) => [type]))('the input schema of %p takes what coerce: false takes', (type) => {
  const codec = codecOf({ type, ...options, coerce: false });
  const fits = addFormats(new Ajv()).compile(codec.jsonSchema('input'));
  const read = JSON_VALUES.filter((sent) => !(codec.read(sent) instanceof Failure));
  expect(JSON_VALUES.filter((sent) => fits(sent))).toEqual(read);
  expect(read).not.toEqual([]);
});
