import { BLANK_PATTERN } from '../../core/base/blank';
import type { JsonSchema } from '../../core/plan/type';

/** `null`. */
export const NULL: JsonSchema = { type: 'null' };

/** No value at all. */
export const NEVER: JsonSchema = { not: {} };

/** Text that is empty, or all whitespace and invisible marks. */
export const BLANK: JsonSchema = { type: 'string', pattern: BLANK_PATTERN };

/**
 * Refuses control characters. Lone surrogates pass, because a validator that matches UTF-16 units would refuse every
 * emoji.
 */
export const NO_CONTROLS: JsonSchema = { pattern: '^[^\\x00-\\x08\\x0b\\x0c\\x0e-\\x1f\\x7f-\\x9f]*$' };

/** The schema that accepts what any of these does. */
export function anyOf(schemas: readonly JsonSchema[]): JsonSchema {
  return schemas.length === 1 ? schemas[0] : { anyOf: schemas };
}

/** Some schemas, without those that repeat an earlier one. */
export function distinct(schemas: readonly JsonSchema[]): JsonSchema[] {
  return [...new Map(schemas.map((schema) => [JSON.stringify(schema), schema])).values()];
}

/** The schema that accepts what both do. It stays flat unless their keywords clash. */
export function both(first: JsonSchema, second: JsonSchema): JsonSchema {
  const flat = { ...first };
  for (const [keyword, value] of Object.entries(second)) {
    flat[keyword] = keyword in first ? stricter(keyword, first[keyword], value) : value;
    if (flat[keyword] === undefined) return { ...first, allOf: [...((first.allOf ?? []) as JsonSchema[]), second] };
  }
  return flat;
}

function stricter(keyword: string, a: unknown, b: unknown): unknown {
  if (a === b) return a;
  // Fastify's serializer merges the members of an `allOf`, and fails on two of these.
  if (keyword === 'not') return anyOf([a, b] as JsonSchema[]);
  if (/^min|Minimum$/.test(keyword)) return Math.max(a as number, b as number);
  if (/^max|Maximum$/.test(keyword)) return Math.min(a as number, b as number);
  if (keyword === 'type' && [a, b].includes('number') && [a, b].includes('integer')) return 'integer';
  const shared = keyword === 'enum' ? (a as unknown[]).filter((one) => (b as unknown[]).includes(one)) : [];
  return shared.length > 0 ? shared : undefined;
}

/** The schema that also accepts `null`, and these others. */
export function orNull(schema: JsonSchema, others: readonly JsonSchema[]): JsonSchema {
  const { type, enum: members } = schema;
  if (Object.keys(schema).length === 0) return schema;
  if (
    typeof type !== 'string' ||
    Object.keys(schema).some((keyword) => /^(const|not|if|\$ref|(all|any|one)Of)$/.test(keyword))
  ) {
    return anyOf([schema, NULL, ...others]);
  }
  return anyOf([
    { ...schema, type: [type, 'null'], ...(Array.isArray(members) && { enum: [...members, null] }) },
    ...others,
  ]);
}

/** The schema of a combination. Each of `members` is the schema of an object in which that member is sent. */
export function combined(kind: string, members: readonly JsonSchema[]): JsonSchema {
  const some = anyOf(members);
  if (kind === 'anyOf') return some;
  if (kind === 'exactlyOneOf') return { oneOf: members };
  return anyOf([{ [kind === 'atMostOneOf' ? 'oneOf' : 'allOf']: members }, { not: some }]);
}
