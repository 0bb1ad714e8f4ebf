// @nestjs/swagger puts a schema among a document's components only if a class carries it, as metadata. That metadata is
// written here by its keys, so that an app without the package can load this one.
import type { Fields } from '../../../core/base/records';
import { SWAGGER_PROPERTY } from '../../../features/nest-swagger';
import { planOf } from '../../../core/engine/prepare';
import { Components, SCHEMAS } from '../../../openapi/components';
import { plainSchema } from '../../../openapi/plain-schema';
import type { FieldPlan, ParamsClass, Plan } from '../../../core/plan/plan';
import { Describer, schemaNameOf } from '../../../features/json-schema/describer';
import { documented, isClosed } from '../../../features/json-schema/object-schema';
import { mapSchema, toOpenApi30 as inOpenApi30 } from '../../../features/json-schema/targets';
import type { JsonSchema } from '../../../core/plan/type';
import { EXTENSIONS, EXTRA_MODELS, SCHEMA_NOTES } from './keys';
import { asKeywords, notesOn, writeProperty } from './notes';

/** The keywords that @nestjs/swagger carries from a property into both a body and a query. */
const CARRIED =
  /^(type|format|pattern|enum|items|nullable|default|example|title|description|deprecated|readOnly|writeOnly|multipleOf|uniqueItems|(exclusiveM|m)(in|ax)(imum|Length|Items))$/;

/** Describes a field by its declaration, with the app's notes on it. */
class NotedDescriber extends Describer {
  override value(...args: Parameters<Describer['value']>): JsonSchema {
    const [field, plan] = args;
    const schema = super.value(...args);
    return field.role !== 'field' ? schema : { ...schema, ...asKeywords(notesOn(plan.Class, field.name)) };
  }
}

const { nameOf } = new Components().input;

/** The suffix keeps these schemas from replacing the one that @nestjs/swagger makes under a class's own name. */
export const describer = new NotedDescriber('input', SCHEMAS, {}, (plan) => {
  const name = nameOf?.(plan);
  return name && `${name}Input`;
});

/** A schema in the dialect of the documents that Nest makes. */
export function toOpenApi30(schema: JsonSchema): JsonSchema {
  return mapSchema(plainSchema(schema), inOpenApi30);
}

/** A class for each definition that some schemas refer to, directly or not. */
export function modelsFor(schemas: readonly JsonSchema[]): object[] {
  const names = new Set<string>();
  const note = (schema: JsonSchema): JsonSchema => {
    if (typeof schema.$ref === 'string') names.add(schema.$ref.slice(SCHEMAS.length));
    return schema;
  };
  for (const schema of schemas) mapSchema(schema, note);
  for (const name of names) mapSchema(describer.definitions[name], note);
  return Array.from(names, (name) => model(name, describer.definitions[name]));
}

function model(name: string, schema: JsonSchema, others: readonly object[] = []): object {
  const Model = Object.defineProperty(class {}, 'name', { value: name });
  // Extensions are laid over the empty object that a class without properties would be.
  Reflect.defineMetadata(EXTENSIONS, { type: undefined, properties: undefined, ...toOpenApi30(schema) }, Model);
  Reflect.defineMetadata(EXTRA_MODELS, others, Model);
  return Model;
}

/** Gives each field of a class what `@ApiProperty()` would, and the class what `@ApiSchema()` would. */
export function describeProperties(Class: ParamsClass): void {
  const plan = planOf(Class);
  const fields = documented(plan);
  for (const field of fields) {
    const notes = notesOn(Class, field.name);
    const required = describer.isRequired(field, plan);
    writeProperty(Class, field.name, { ...propertyOf(field, plan), ...notes, name: field.wire, required }, notes);
  }
  Reflect.defineMetadata(
    `${SWAGGER_PROPERTY}Array`,
    fields.map(({ name }) => `:${name}`),
    Class.prototype,
  );
  // An `@ApiSchema()` of the app's own stays.
  const { name, desc } = plan.options;
  if ((name ?? desc) === undefined || Reflect.hasOwnMetadata(SCHEMA_NOTES, Class)) return;
  Reflect.defineMetadata(SCHEMA_NOTES, [{ name, ...(desc !== undefined && { description: desc }) }], Class);
}

/** What a property cannot say by itself becomes a component. */
function propertyOf(field: FieldPlan, plan: Plan): Fields {
  const schema = describer.value(
    field,
    plan,
    isClosed(plan, true),
    field.presence.nullable && !field.presence.takesAnything,
  );
  const others = modelsFor([schema]);
  const referred = ($ref: string): object => {
    const name = $ref.slice(SCHEMAS.length);
    return model(name, describer.definitions[name], others);
  };
  const { $ref, ...rest } = schema;
  const plain = toOpenApi30(rest);
  const itemRef = (plain.items as JsonSchema | undefined)?.$ref;
  if (Object.keys(plain).every((key) => CARRIED.test(key))) {
    if (typeof $ref === 'string') return { ...plain, type: referred($ref) };
    if (typeof itemRef === 'string') return { ...plain, type: referred(itemRef), isArray: true };
    if (others.length === 0 && plain.type !== undefined) return plain;
  }
  return { type: model(`${schemaNameOf(plan)}.${field.name}`.replace(/[^\w.-]/g, '_'), schema, others) };
}
