import { DeclarationError } from '../../src/core/base/declaration-error';
import { fail } from '../../src/core/base/failure';
import { resolveType } from '../../src/features/all';
import { type CustomType, defineType } from '../../src/types/custom';
import { codecOf, outcome, table } from './tables';

const digits = defineType({
  name: 'digits',
  options: ['radix'],
  coerce(sent, { radix }) {
    if (sent === '-') return fail('negative');
    const value = parseInt((sent as string).trim(), radix as number);
    return Number.isNaN(value) ? undefined : value;
  },
  is: (value) => typeof value === 'number',
  toJSON: (value) => value.toFixed(1),
  jsonSchema: { type: 'string' },
});
const link = defineType({ name: 'link', coerce: (sent) => new URL(String(sent)) });

table(
  { type: digits, radix: 2 },
  [
    ['5.0', '101'],
    ['0.0', '0'],
  ],
  { invalid: ['x', 5], negative: ['-'] },
);
table({ type: 'link' }, [['https://example.com/', 'https://example.com']], { invalid: ['no'] });

it('infers the value from what coerce returns', () => {
  const right: CustomType<number> = digits;
  // @ts-expect-error A URL is no number.
  const wrong: CustomType<number> = link;
  expect([right.name, wrong.name]).toEqual(['digits', 'link']);
});

it('holds what `is` accepts, or else anything defined', () => {
  expect([1, '1'].map(codecOf({ type: digits }).holds)).toEqual([true, false]);
  expect([1, undefined].map(codecOf({ type: link }).holds)).toEqual([true, false]);
});

it('passes on its options and its schema', () => {
  expect(resolveType(digits).options).toEqual(['radix']);
  expect(codecOf({ type: digits }).jsonSchema('input')).toEqual({ type: 'string' });
});

it('lets a name be defined again, while the earlier result keeps its meaning', () => {
  const first = defineType({ name: 'again', coerce: () => 1 });
  defineType({ name: 'again', coerce: () => 2 });
  expect([outcome({ type: first }, 'x'), outcome({ type: 'again' }, 'x')]).toEqual([{ json: 1 }, { json: 2 }]);
});

it.each([
  [undefined, 'defineType: it takes an object'],
  [{ coerce: String }, 'name must be text'],
  [{ name: 'date', coerce: String }, '"date" is a built-in type'],
  [{ name: 'array', coerce: String }, '"array" is a built-in type'],
  [{ name: 'x' }, 'defineType("x"): coerce must be a function'],
  [{ name: 'x', coerce: async () => 1 }, 'coerce cannot be async'],
  [{ name: 'x', coerce: String, toJson: String }, 'unknown option "toJson"'],
  [{ name: 'x', coerce: String, options: 'radix' }, 'options must be a list'],
  [{ name: 'x', coerce: String, jsonSchema: 'string' }, 'jsonSchema must be an object'],
])('does not take the definition %j', (definition, message) => {
  expect(() => defineType(definition as never)).toThrow(DeclarationError);
  expect(() => defineType(definition as never)).toThrow(message);
});
