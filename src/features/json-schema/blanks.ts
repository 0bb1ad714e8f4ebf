// Schemas for blank text and empty containers. Under `strict` these are ordinary values, and need no special schema.
import { isBlank } from '../../core/base/blank';
import type { FieldPlan } from '../../core/plan/plan';
import { someField } from '../../core/plan/walk';
import type { JsonSchema } from '../../core/plan/type';
import type { Context } from './context';
import { anyOf, BLANK, both, NEVER, NULL } from './keywords';
import { builtPlansOf } from './presence';

/**
 * The schemas of the blank values that count as not sent, other than `null`. If the field coerces they are omitted, as
 * is all coerced input such as "42".
 */
export function blanksOf(context: Context, field: FieldPlan): JsonSchema[] {
  const { options, presence } = field;
  if (context.io !== 'input' || options.coerce !== false || presence.takesAnything || presence.ifBlank === 'read')
    return [];
  if (!presence.dropsEmptyInputs) return [BLANK];
  const kept = acceptedBlanks(context, field);
  return [BLANK, kept ? { ...allBlankObject(context), not: kept } : allBlankObject(context)];
}

/** A scalar's schema that refuses blank text. */
export function withoutBlanks(schema: JsonSchema, { codec }: FieldPlan): JsonSchema {
  if (Array.isArray(schema.enum)) return schema.enum.some(isBlank) ? both(schema, { not: BLANK }) : schema;
  if (!codec.holds('') || schema.format) return schema;
  if (schema.type === undefined) return both(schema, { not: BLANK });
  return [schema.type].flat().includes('string') ? both(schema, { pattern: '\\S' }) : schema;
}

/** The schema of an object in which a field counts as sent, for a combination. */
export function countsAsSent(context: Context, field: FieldPlan): JsonSchema {
  const { wires, presence, shape, codec } = field;
  if (presence.isStrict) return anyOf(wires.map((wire) => ({ required: [wire] })));
  const isText = codec.isText || (shape.kind === 'union' && codec.holds(''));
  const blanks = isText && presence.ifBlank !== 'read' ? [BLANK] : blanksOf(context, field);
  const not = anyOf([NULL, ...blanks, ...(presence.allowBlank ? [] : emptyValuesOf(field))]);
  return anyOf(wires.map((wire) => ({ required: [wire], properties: { [wire]: { not } } })));
}

function emptyValuesOf({ shape }: FieldPlan): JsonSchema[] {
  if (shape.kind === 'union') return shape.branches.flatMap(emptyValuesOf);
  if (shape.kind !== 'container') return [];
  return [shape.isList ? { type: 'array', items: {}, maxItems: 0 } : { type: 'object', maxProperties: 0 }];
}

/** An object with blank strings and nothing else in it, at any depth. */
function allBlankObject(context: Context): JsonSchema {
  const make = (): JsonSchema => {
    const blank = [BLANK, allBlankObject(context)];
    const additionalProperties = anyOf([...blank, { type: 'array', items: anyOf(blank), minItems: 1 }]);
    return { type: 'object', minProperties: 1, additionalProperties };
  };
  return context.define(allBlankObject, 'AllBlank', make, NEVER);
}

/** The all-blank objects that are still read: some field allows blank text, and no required field is missing. */
function acceptedBlanks(context: Context, field: FieldPlan): JsonSchema | undefined {
  if (field.shape.kind !== 'object') return field.presence.ifBlank === 'read' ? { type: 'string' } : undefined;
  const [plan] = builtPlansOf(field);
  const allowsBlank = ({ role, presence }: FieldPlan): boolean => role === 'field' && presence.ifBlank === 'read';
  if (!plan?.fields.some((one) => someField(one, allowsBlank))) return undefined;
  return context.define(plan, `${plan.name}Blanks`, () => {
    const allowed = plan.fields.map((one) => {
      const blank = acceptedBlanks(context, one);
      return blank ? anyOf(one.wires.map((wire) => ({ required: [wire], properties: { [wire]: blank } }))) : NEVER;
    });
    const needed = allowed.filter((_, at) => ['refuse', 'build'].includes(plan.fields[at].presence.ifMissing));
    return { type: 'object', ...(needed.length > 0 ? { allOf: needed } : { anyOf: allowed }) };
  });
}
