import { inspect } from 'node:util';
import { IsIn, IsInt, IsNotEmpty, IsPositive, Length, Matches, Max, Min } from 'class-validator';
import { range } from 'simple-params';
import { z } from 'zod';

/** A type, values that it reads (the first also passes every rule), and rules that a schema can say. */
type Scalar = readonly [options: object, values: readonly unknown[], rules?: readonly object[]];

const numeric = [
  { rules: [Min(1), Max(3)] },
  { rules: [IsPositive(), IsInt()] },
  { min: 2 },
  { max: 3 },
  { greaterThan: 1, lessThan: 4 },
  { min: 1, greaterThan: 1 },
  { min: 2, greaterThan: 0, max: 3, lessThan: 6 },
  { in: [1, 2] },
  { notIn: [3] },
  { in: range(0, 3) },
  { notIn: range(3, 4) },
  { is: 2 },
  { validations: { numericality: { otherThan: 3, onlyInteger: true } } },
  { validations: { presence: true } },
];

/** A schema of another library that holds itself. */
export const Tree = z.strictObject({
  get kids() {
    return z.array(Tree).optional();
  },
});
const Code = z.string().max(2).meta({ id: 'Code' });

const shown = (name: string, schema: object) => Object.assign(schema, { [inspect.custom]: () => name });

export const SCALARS: readonly Scalar[] = [
  [
    {},
    ['ab', 'abc', 'b', ' ab', '🐕🐕', 'a.b'],
    [
      { rules: [Length(2, 3), Matches(/b$/)] },
      { rules: [IsNotEmpty(), IsIn(['ab', 'b'])] },
      { minLength: 2 },
      { maxLength: 2 },
      { length: 2 },
      { in: ['ab', 'b', ''] },
      { notIn: ['b'] },
      { is: 'ab' },
      { contains: 'a' },
      { format: /^a/ },
      { contains: 'b', validations: { format: { without: /c/ } } },
      { validations: { presence: true } },
    ],
  ],
  [{ format: 'email' }, ['ada@example.com', 'a.b+c@example.co.uk']],
  [{ format: 'uuid' }, ['0b6e1f0e-5c0d-4c5e-9d57-2f6b3a1c9e10']],
  [
    { type: 'integer' },
    [2, 0, 1, 3, 4, -1, 2 ** 53 - 1],
    [...numeric, { multipleOf: 2 }, { validations: { numericality: { even: true } } }],
  ],
  [{ type: 'float' }, [2, 0, 1, 1.5, 3, 4, -0.5], numeric],
  [{ type: 'bigint' }, ['12', '-3', '90071992547409930']],
  [{ type: 'decimal' }, ['1.5', '-3', '0.10']],
  [{ type: 'boolean' }, [true, false], [{ is: true }, { validations: { acceptance: true } }]],
  [{ type: 'date' }, ['2024-02-29', '0001-01-01']],
  [{ type: 'datetime' }, ['2024-02-29T12:30:00Z', '2024-02-29t12:30:00.5+02:00']],
  [{ type: 'time' }, ['14:30:00', '00:00:59.25']],
  [{ type: 'enum', values: ['ab', 'b'] }, ['ab', 'b'], [{ notIn: ['b'] }]],
  [{ type: 'enum', values: [1, 2] }, [2, 1]],
  [{ type: 'enum', values: [1, 'b', true] }, [1, 'b', true]],
  [{ type: 'any' }, ['ab', 2, false, [1], { a: null }], [{ in: ['ab', 2] }]],
  [{ type: shown('Tree', Tree) }, [{ kids: [{}] }, {}, { kids: [{ kids: 1 }] }]],
  [
    { type: shown('two Codes', z.object({ a: Code, b: Code.nullable() })) },
    [
      { a: 'ab', b: null },
      { a: '', b: 'b' },
      { a: 'abc', b: 'b' },
    ],
  ],
  [{ type: shown('short text or null', z.string().max(2).nullable()) }, ['ab', 'abc']],
  [{ type: ['integer', 'string'] }, [2, 'ab']],
  [{ type: ['boolean', 'date'] }, [true, '2024-02-29']],
];

/** Values that may be wrong for any field, many of them only just. */
export const STRAYS: readonly unknown[] = [
  ...[null, null, null, '', '', ' ', '\u00a0', [], [], {}, {}, [null], [''], { a: '' }, [[]], ['ab'], [2, 2], { a: 2 }],
  ...[true, false, 0, 1, 2, 1.5, 2 ** 53, 'ab', '2', ' 2', 'true', '1e3', '1.', '+1', 'ada@', '[1]', '{}'],
  ...['2023-02-29', '0000-01-01', '2024-2-9', '2024-02-29T12:30:00', '2024-02-29 12:30:00Z', '2024-02-29T23:59:60Z'],
  ...['a\0', ['\u0085'], { 'a\u001b': 1 }, { id: '' }, { id: ' ', zip_code: '' }, { type: { id: '' } }],
  ...['14:30', '24:00:00', '1'.repeat(1001)],
];
