import { type Fields, isPlainRecord } from '../../core/base/records';
import { Decimal } from '../../types/numbers/decimal';
import type { JsonSchema } from '../../core/plan/type';
import { cluesIn, keywordsIn } from './clues';
import { jsonGuessers } from './guesses';

const MAX_DEPTH = 8;

/** Guesses from a JSON Schema. They are used for an enum, a user's type, or another library's schema. */
export function* guessesForSchema(schema: JsonSchema, serial: number, root = schema, level = 0): Generator<unknown> {
  if (level > MAX_DEPTH) return;
  const inside = (inner: unknown, at = serial): Generator<unknown> =>
    guessesForSchema(isPlainRecord(inner) ? inner : {}, at, root, level + 1);
  const first = (inner: unknown, at?: number): unknown => inside(inner, at).next().value;
  const { $ref, anyOf, oneOf, allOf, examples, properties = {}, required = [], prefixItems, items } = schema;

  if ('const' in schema) return yield schema.const;
  if (Array.isArray(schema.enum)) return yield* schema.enum;
  if (Array.isArray(examples)) yield* examples;
  if (typeof $ref === 'string') {
    const keys = $ref.split('/').slice(1);
    return yield* inside(keys.reduce<unknown>((holder, key) => (holder as Fields | undefined)?.[key], root));
  }
  for (const branch of [anyOf ?? [], oneOf ?? []].flat()) yield* inside(branch);
  if (Array.isArray(allOf)) {
    const parts = allOf.map((part) => first(part));
    yield* parts.every(isPlainRecord) ? [Object.assign({}, ...parts)] : parts;
  }
  for (const type of [schema.type ?? 'any'].flat()) {
    if (type === 'object') {
      yield Object.fromEntries((required as string[]).map((key) => [key, first((properties as Fields)[key])]));
    } else if (type === 'array' && Array.isArray(prefixItems)) yield prefixItems.map((item) => first(item));
    else if (type === 'array') {
      // Near the last level a recursive schema has to end.
      const length = Number(schema.minItems ?? (level < MAX_DEPTH / 2 && schema.maxItems !== 0 ? 1 : 0));
      yield Array.from({ length }, (_, at) => first(items, serial + at));
    } else if (type === 'null') yield null;
    else {
      const guesser = jsonGuessers[type as string];
      for (const guess of guesser?.(cluesIn(keywordsIn(schema)), serial) ?? []) if (fits(guess, schema)) yield guess;
    }
  }
}

/** The type can check only a whole value, so each part is checked here against its own keywords. */
function fits(guess: unknown, schema: JsonSchema): boolean {
  const limit = (key: string, otherwise: number): number => Number(schema[key] ?? otherwise);
  if (typeof guess === 'string') {
    const { patterns } = cluesIn(keywordsIn(schema));
    const isLongEnough = guess.length >= limit('minLength', 0) && guess.length <= limit('maxLength', Infinity);
    return isLongEnough && patterns.every((pattern) => pattern.test(guess));
  }
  if (typeof guess !== 'number') return true;
  const step = schema.multipleOf ?? (schema.type === 'integer' ? 1 : undefined);
  return (
    guess >= limit('minimum', -Infinity) &&
    guess <= limit('maximum', Infinity) &&
    guess > limit('exclusiveMinimum', -Infinity) &&
    guess < limit('exclusiveMaximum', Infinity) &&
    (step === undefined || new Decimal(String(guess)).mod(String(step)).eq('0'))
  );
}
