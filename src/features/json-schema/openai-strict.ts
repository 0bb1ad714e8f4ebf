// OpenAI's strict mode takes a small subset of JSON Schema, in which every key of an object is required. A model sends
// `null` in place of leaving a key out. The class still checks the rules that this subset cannot express.
import { declaring, Mistake } from '../../core/base/declaration-error';
import { isRecord, type Fields } from '../../core/base/records';
import type { FieldPlan, Plan } from '../../core/plan/plan';
import { nestingOf, withChildren } from '../../core/plan/walk';
import type { JsonSchema } from '../../core/plan/type';
import type { Closed, ExtraKey } from './context';
import { Describer } from './describer';
import { both, orNull } from './keywords';
import { takesNull } from './presence';
import { mapSchema } from './targets';

const KEYWORDS =
  /^(type|enum|const|properties|required|(prefixI|i)tems|anyOf|\$ref|\$defs|title|description|examples|pattern|multipleOf|(m|exclusiveM)(in|ax)(imum|Length|Items))$/;
const FORMATS = /^(date|time|date-time|duration|email|hostname|ipv4|ipv6|uuid|binary)$/;

/** Describes a class with one required key for each field. */
export class OpenAiDescriber extends Describer {
  override object(...args: Parameters<Describer['object']>): JsonSchema {
    const [{ choice, fields, combinations }] = args;
    if (this.io === 'output') throw new Mistake('"openai-strict" describes only input. Take "io" out.');
    if (choice) throw new Mistake('"openai-strict" cannot describe a unionOf. Declare its classes on a nested field.');
    if (fields.some(({ presence }) => presence.isPartial)) {
      throw new Mistake('"openai-strict" cannot describe a partialOf. Use a class with optional fields.');
    }
    if (combinations.some((one) => one.fields[0].presence.isStrict && !one.allows(one.fields.length))) {
      throw new Mistake('under "strict" a null counts for a combination. Use "coerce: false" in place of "strict".');
    }
    return super.object(...args);
  }

  override fields(
    plan: Plan,
    fields: readonly FieldPlan[],
    closed: Closed,
    extraKeys: readonly ExtraKey[],
  ): JsonSchema {
    const properties = new Map(fields.map((field) => [field.wire, this.#property(field, plan, closed)]));
    for (const [wire, schema, isNeeded] of extraKeys) {
      if (isNeeded) properties.set(wire, both(schema, properties.get(wire) ?? {}));
    }
    return {
      type: 'object',
      description: plan.options.desc,
      properties: Object.fromEntries(properties),
      required: [...properties.keys()],
    };
  }

  /** Only `null` means "not sent" here, so the schema does not allow blank text for that. */
  override value(...[field, plan, closed, mayBeNull, rules]: Parameters<Describer['value']>): JsonSchema {
    const { description, ...schema } = inStrictKeywords(super.value(field, plan, closed, false, rules));
    const isNullable = mayBeNull ?? (field.presence.ifNull !== 'build' && takesNull(field, plan, 'input'));
    return { ...(isNullable ? orNull(schema, []) : schema), description };
  }

  #property(field: FieldPlan, plan: Plan, closed: Closed): JsonSchema {
    return declaring(`${plan.name}.${field.name}`, () => {
      if (withChildren(field).some((one) => nestingOf(one)?.destroyed)) {
        throw new Mistake('"openai-strict" cannot describe "allowDestroy". Declare a boolean field in the rows.');
      }
      if (field.presence.ifMissing !== 'build' && !this.isRequired(field, plan) && !takesNull(field, plan, 'input')) {
        throw new Mistake(
          'under "openai-strict" a model sends null to leave it out, and the class would refuse that. ' +
            (field.presence.isStrict
              ? 'Use "coerce: false" in place of "strict".'
              : 'Take "nullable: false" out, or add @IsOptional() to a migrated field.'),
        );
      }
      return mapSchema(this.value(field, plan, closed), checked);
    });
  }
}

/** A schema with only the keywords that strict mode knows. It throws for a value that those cannot describe. */
export function toOpenAiStrict(schema: JsonSchema): JsonSchema {
  return mapSchema(inStrictKeywords(schema), checked);
}

function inStrictKeywords(whole: JsonSchema): JsonSchema {
  return mapSchema(whole, ({ allOf = [], ...own }) => {
    const parts = allOf as JsonSchema[];
    if (parts.some((part) => part.properties ?? part.$ref)) throw indescribable();
    // Where two parts have one keyword, the first is kept.
    const { oneOf, format, $ref, ...all } = Object.assign({}, ...parts, own) as JsonSchema;
    const schema = Object.fromEntries(Object.entries(all).filter(([keyword]) => KEYWORDS.test(keyword)));
    if (oneOf) schema.anyOf = oneOf;
    if (FORMATS.test(String(format))) schema.format = format;
    if (schema.properties) schema.additionalProperties = false;
    if (Array.isArray(schema.enum)) schema.type ??= typesOf(schema.enum);
    // Strict mode allows no other keyword beside a `$ref`.
    if ($ref) return Object.keys(schema).length > 0 ? { anyOf: [{ $ref }], ...schema } : { $ref };
    return schema;
  });
}

function typesOf(members: readonly unknown[]): string | string[] {
  const types = [...new Set(members.map((one) => (one === null ? 'null' : typeof one)))];
  return types.length === 1 ? types[0] : types;
}

const allowsNull = ({ type, anyOf = [] }: JsonSchema): boolean =>
  [type].flat().includes('null') || (anyOf as JsonSchema[]).some(allowsNull);

function checked(schema: JsonSchema): JsonSchema {
  const { type, anyOf, $ref, items, prefixItems, properties, format, required = [] } = schema;
  const types = [type].flat();
  const isOpen = (types.includes('object') && !properties) || (types.includes('array') && !isRecord(items));
  if (!(type ?? anyOf ?? $ref) || isOpen || prefixItems || format === 'binary') throw indescribable();
  if (!properties) return schema;
  // Only another library's schema can still have a key that is not required.
  for (const [key, one] of Object.entries(properties as Fields)) {
    if (!(required as string[]).includes(key) && !allowsNull(one as JsonSchema)) {
      throw new Mistake(`under "openai-strict" a model sends null to leave "${key}" out. Let its schema accept null.`);
    }
  }
  return { ...schema, required: Object.keys(properties) };
}

function indescribable(): Mistake {
  return new Mistake(
    '"openai-strict" needs a name for every key and one type for every item, so it cannot describe a hash, a tuple, ' +
      '"any", a file or an intersection. Use a nested class, or an array with "of".',
  );
}
