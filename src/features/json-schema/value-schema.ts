import { isOptionOfType } from '../../core/declare/planning/field-options';
import type { FieldPlan, Plan } from '../../core/plan/plan';
import { holdsSecret } from '../../core/plan/secrets';
import { type JsonSchema, listedCodecs } from '../../core/plan/type';
import { blanksOf, withoutBlanks } from './blanks';
import type { Closed, Context } from './context';
import { hasInvalidDefault, hasStaticDefault } from './defaults';
import { embedded } from './embedded-schema';
import { anyOf, both, NO_CONTROLS, NULL, orNull } from './keywords';
import { nestedSchema } from './nested-schema';
import { constantOf, takesNull } from './presence';
import { checksOf } from './pure-rules';

/** The settings that a container or a union passes to a value inside it. */
interface Outer {
  /** Overrides what the value's own declaration says of null. */
  readonly mayBeNull?: boolean;
  /** For a branch: whether blank text is valid in its union. */
  readonly mayBeBlank?: boolean;
  /** The keywords of the container's rules that test each item. */
  readonly rules?: readonly JsonSchema[];
}

/** The schema of a field, an item or a branch: its type, its rules, its presence and its notes. */
export function valueSchema(context: Context, field: FieldPlan, plan: Plan, closed: Closed, outer: Outer): JsonSchema {
  const { options, presence, shape } = field;
  const isInput = context.io === 'input';
  const isUnknown = !isInput && (field.formatted || field.extension?.write !== undefined);
  const isNullable = field.role !== 'branch' && takesNull(field, plan, context.io);
  const mayBeBlank = outer.mayBeBlank ?? (presence.allowBlank || isNullable || (!isInput && !presence.refusesEmpty));
  const mayBeNull = outer.mayBeNull ?? isNullable;

  let schema: JsonSchema = {};
  if (!isUnknown) {
    // The rules check the result of the user's transform, so they do not describe the input.
    const isOpaque = isInput && [options.transform].flat().some((one) => typeof one === 'function');
    const checks = isOpaque ? [] : checksOf(field);
    const keywords = (ofItems: boolean): JsonSchema[] =>
      checks.flatMap(({ jsonSchema, eachItem = false }) => (jsonSchema && eachItem === ofItems ? [jsonSchema] : []));
    const shaped = shapeSchema(context, field, plan, closed, { mayBeBlank, rules: keywords(true) });
    schema = [...keywords(false), ...(outer.rules ?? [])].reduce(both, shaped);
  }
  if (mayBeNull) {
    const isAnyText = Object.keys(schema).length === 1 && schema.type === 'string';
    const blanks = isAnyText ? [] : blanksOf(context, field);
    const isBranches = shape.kind !== 'scalar' && Object.keys(schema).join() === 'anyOf';
    schema = isBranches ? anyOf([...(schema.anyOf as JsonSchema[]), NULL, ...blanks]) : orNull(schema, blanks);
  } else if (!isUnknown && shape.kind === 'scalar') {
    if (!mayBeBlank) schema = withoutBlanks(schema, field);
    const isUntyped = !schema.type && !schema.enum && !field.codec.isUnion;
    const listsNull = field.codec.isExternalSchema && [schema.type, schema.enum].flat().some(isNull);
    if (isUntyped || listsNull) schema = both(schema, { not: NULL });
  }

  const offersDefault = isInput && hasStaticDefault(field) && !hasInvalidDefault(field, plan);
  const { desc, example, deprecated } = options;
  return {
    ...schema,
    ...(desc !== undefined && { description: desc }),
    ...(isInput && field.secret && field.role === 'field' && { writeOnly: true }),
    ...(offersDefault && !holdsSecret(field) && { default: constantOf(presence.default, field, plan) }),
    ...(example !== undefined && !isUnknown && { examples: [constantOf(example, field, plan)] }),
    ...(deprecated === true && { deprecated }),
    ...(!isOptionOfType(options, 'schema') && (options.schema as JsonSchema | undefined)),
  };
}

const isNull = (member: unknown): boolean => member === null || member === 'null';

/** The schema of the shape, without rules or presence. `inner` is passed to the values inside it. */
function shapeSchema(context: Context, field: FieldPlan, plan: Plan, closed: Closed, inner: Outer): JsonSchema {
  const { shape } = field;
  const { mayBeBlank, rules } = inner;
  switch (shape.kind) {
    case 'scalar':
      return scalarSchema(context, field);
    case 'object':
      return nestedSchema(context, shape.nesting, closed);
    case 'union':
      return anyOf(shape.branches.map((branch) => valueSchema(context, branch, plan, closed, { mayBeBlank })));
    case 'container':
      return shape.container.jsonSchema({
        io: context.io,
        refusesEmpty: field.presence.refusesEmpty,
        describe: (child, mayBeNull) =>
          context.value(child, plan, closed, mayBeNull, child.role === 'key' ? [] : rules),
      });
  }
}

function scalarSchema(context: Context, { codec, name, options }: FieldPlan): JsonSchema {
  const own = codec.jsonSchema(context.io);
  const schema = codec.isExternalSchema ? embedded(context, own, name) : own;
  if (context.io === 'output' || options.controlCharacters !== false) return schema;
  if (codec.isUntyped || codec.isExternalSchema) return both(schema, withoutControls(context));
  return listedCodecs(codec).some((one) => one.isText) ? both(schema, NO_CONTROLS) : schema;
}

/** Any value with no control character in a text or a key, at any depth. */
function withoutControls(context: Context): JsonSchema {
  const make = (): JsonSchema => {
    const inner = withoutControls(context);
    return { ...NO_CONTROLS, items: inner, additionalProperties: inner, propertyNames: NO_CONTROLS };
  };
  return context.define(withoutControls, 'NoControlCharacters', make, NO_CONTROLS);
}
