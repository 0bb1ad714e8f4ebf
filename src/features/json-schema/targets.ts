import { isRecord } from '../../core/base/records';
import type { JsonSchema } from '../../core/plan/type';
import { anyOf, distinct } from './keywords';

/** Copies a schema, and applies `change` to it and to each schema in it, the innermost first. */
export function mapSchema(schema: JsonSchema, change: (schema: JsonSchema) => JsonSchema): JsonSchema {
  const inner = (one: unknown): unknown =>
    Array.isArray(one) ? one.map(inner) : isRecord(one) ? mapSchema(one, change) : one;
  const given = Object.entries(schema).filter(([, value]) => value !== undefined);
  const entries = given.map(([keyword, value]) => {
    if (/^(properties|patternProperties|\$defs|definitions)$/.test(keyword)) {
      return [keyword, Object.fromEntries(Object.entries(value as object).map(([key, one]) => [key, inner(one)]))];
    }
    const holdsSchemas =
      /^(items|prefixItems|additionalProperties|propertyNames|contains|not|if|then|else|(all|any|one)Of)$/.test(
        keyword,
      );
    return [keyword, holdsSchemas ? inner(value) : JSON.parse(JSON.stringify(value) ?? 'null')];
  });
  return change(Object.fromEntries(entries));
}

/** Before draft 2019-09, any keyword beside a `$ref` is ignored. */
function withRefAlone(schema: JsonSchema): JsonSchema {
  const { $ref, ...rest } = schema;
  if ($ref === undefined || Object.keys(rest).length === 0) return schema;
  return { ...rest, allOf: [{ $ref }, ...((rest.allOf ?? []) as JsonSchema[])] };
}

/** One schema of 2020-12 in draft 7. */
export function toDraft07({ prefixItems, ...schema }: JsonSchema): JsonSchema {
  if (prefixItems === undefined) return withRefAlone(schema);
  const { items } = schema;
  return withRefAlone({ ...schema, items: prefixItems, ...(items !== undefined && { additionalItems: items }) });
}

/** Keywords that OpenAPI 3.0 forbids. Without them a schema only accepts more. */
const NEWER_KEYWORDS =
  /^(\$(?!ref)|(content|dependen|unevaluated)[a-zA-Z]+$|(propertyNames|(c|minC|maxC)ontains|if|then|else|id)$)/;

/** Removes what OpenAPI 3.0 cannot express, such as rules for keys, and the positions of a tuple's items. */
export function withoutNewerKeywords(schema: JsonSchema): JsonSchema {
  const { prefixItems, patternProperties, ...rest } = Object.fromEntries(
    Object.entries(schema).filter(([keyword]) => !NEWER_KEYWORDS.test(keyword)),
  );
  if (isRecord(patternProperties)) {
    const others = rest.additionalProperties ?? true;
    const values = [...Object.values(patternProperties), others].filter(Boolean) as JsonSchema[];
    rest.additionalProperties = values.length > 0 && (!values.every(isRecord) || anyOf(distinct(values)));
  }
  if (Array.isArray(prefixItems)) {
    const isFull = rest.items === false || (rest.maxItems as number) <= prefixItems.length;
    if (isFull) rest.maxItems ??= prefixItems.length;
    rest.items = anyOf(distinct(isFull ? prefixItems : [...prefixItems, rest.items ?? {}]));
  }
  return withRefAlone(rest);
}

/** One schema of 2020-12 in OpenAPI 3.0. */
export function toOpenApi30(schema: JsonSchema): JsonSchema {
  const { type, const: only, examples, ...rest } = withoutNewerKeywords(schema);
  const types = [type ?? []].flat().filter((one) => one !== 'null');
  const nullable = [type].flat().includes('null') && { nullable: true };
  if ((rest.required as unknown[] | undefined)?.length === 0) delete rest.required;
  if (only !== undefined) rest.enum = [only];
  if (Array.isArray(examples)) rest.example = examples[0];
  for (const [side, exclusive, sign] of [
    ['minimum', 'exclusiveMinimum', 1],
    ['maximum', 'exclusiveMaximum', -1],
  ] as const) {
    const bound = rest[exclusive];
    if (typeof bound !== 'number') continue;
    if (sign * (rest[side] as number) > sign * bound) delete rest[exclusive];
    else Object.assign(rest, { [side]: bound, [exclusive]: true });
  }
  // `nullable` counts only beside a type, and there is no type for null alone.
  if (type === 'null') return { type: 'string', ...nullable, enum: [null], ...rest };
  const typed = types.map((one) => ({ type: one, ...nullable, ...(one === 'array' && { items: rest.items ?? {} }) }));
  return types.length > 1 ? { allOf: [{ anyOf: typed }, rest] } : { ...typed[0], ...rest };
}
