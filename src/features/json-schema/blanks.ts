// What a schema says of blank text and empty containers. Under `strict` they are ordinary values, and it says nothing.
import { isBlank } from '../../core/base/blank';
import type { FieldPlan } from '../../core/plan/plan';
import { someField } from '../../core/plan/walk';
import type { JsonSchema } from '../../core/plan/type';
import type { Context } from './context';
import { anyOf, BLANK, both, NEVER, NULL } from './keywords';
import { builtPlansOf } from './presence';

/** What stands for nothing, beside `null`. Where a field coerces, that is a form's spelling, and is left out like "42". */
export function blanksOf(context: Context, field: FieldPlan): JsonSchema[] {
  const { options, presence } = field;
  if (context.io !== 'input' || options.coerce !== false || presence.takesAnything || presence.ifBlank === 'read')
    return [];
  if (!presence.dropsEmptyInputs) return [BLANK];
  const kept = keptBlanks(context, field);
  return [BLANK, kept ? { ...emptyBoxes(context), not: kept } : emptyBoxes(context)];
}

/** A scalar's schema that refuses blank text. */
export function withoutBlanks(schema: JsonSchema, { codec }: FieldPlan): JsonSchema {
  if (Array.isArray(schema.enum)) return schema.enum.some(isBlank) ? both(schema, { not: BLANK }) : schema;
  if (!codec.holds('') || schema.format) return schema;
  if (schema.type === undefined) return both(schema, { not: BLANK });
  return [schema.type].flat().includes('string') ? both(schema, { pattern: '\\S' }) : schema;
}

/** An object in which a field counts for a combination. */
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
function emptyBoxes(context: Context): JsonSchema {
  const make = (): JsonSchema => {
    const box = [BLANK, emptyBoxes(context)];
    const additionalProperties = anyOf([...box, { type: 'array', items: anyOf(box), minItems: 1 }]);
    return { type: 'object', minProperties: 1, additionalProperties };
  };
  return context.define(emptyBoxes, 'AllBlank', make, NEVER);
}

/** Of such objects, those that are read after all: a field allows its blank, and no required one is then missing. */
function keptBlanks(context: Context, field: FieldPlan): JsonSchema | undefined {
  if (field.shape.kind !== 'object') return field.presence.ifBlank === 'read' ? { type: 'string' } : undefined;
  const [plan] = builtPlansOf(field);
  const allowsBlank = ({ role, presence }: FieldPlan): boolean => role === 'field' && presence.ifBlank === 'read';
  if (!plan?.fields.some((one) => someField(one, allowsBlank))) return undefined;
  return context.define(plan, `${plan.name}Blanks`, () => {
    const allowed = plan.fields.map((one) => {
      const blank = keptBlanks(context, one);
      return blank ? anyOf(one.wires.map((wire) => ({ required: [wire], properties: { [wire]: blank } }))) : NEVER;
    });
    const needed = allowed.filter((_, at) => ['refuse', 'build'].includes(plan.fields[at].presence.ifMissing));
    return { type: 'object', ...(needed.length > 0 ? { allOf: needed } : { anyOf: allowed }) };
  });
}
