// `jsonSchema()` is exact, and that can mislead tools that read OpenAPI. They make sample values from bounds and
// patterns, such as -9007199254740991 or a date in the year 7391. Java's tools match `\S` against the whole text.
import { anyOf, both, distinct } from '../features/json-schema/keywords';
import { mapSchema } from '../features/json-schema/targets';
import { dateType } from '../types/dates/date';
import { datetimeType } from '../types/dates/datetime';
import type { JsonSchema } from '../core/plan/type';

const DATES = [dateType, datetimeType].map((type) => type.prepare({}).jsonSchema('input'));

/**
 * Copies a schema, and describes safe integers, dates, enums, tuples and non-blank text in the way that tools expect.
 */
export function plainSchema(schema: JsonSchema): JsonSchema {
  return mapSchema(schema, (exact) => {
    const { allOf, ...plain } = exact;
    if (plain.minimum === Number.MIN_SAFE_INTEGER) delete plain.minimum;
    if (plain.maximum === Number.MAX_SAFE_INTEGER) delete plain.maximum;
    if (DATES.some(({ format, pattern }) => plain.format === format && plain.pattern === pattern)) {
      delete plain.pattern;
      delete plain.maxLength;
    }
    // Some tools want a schema for the items of every list, and look at no `prefixItems`.
    if (Array.isArray(plain.prefixItems)) {
      if (plain.items === false) plain.maxItems ??= plain.prefixItems.length;
      const isFull = (plain.maxItems as number) <= plain.prefixItems.length;
      plain.items = isFull ? anyOf(distinct(plain.prefixItems)) : (plain.items ?? {});
    }
    // Without a type, as from `@IsEnum`, an enum is shown and generated as "any".
    if (Array.isArray(plain.enum) && plain.enum.every((one) => typeof one === 'string')) plain.type ??= 'string';
    const { pattern, ...others } = plain;
    return ((allOf ?? []) as JsonSchema[]).reduce(both, pattern === '\\S' ? both(others, { minLength: 1 }) : plain);
  });
}
