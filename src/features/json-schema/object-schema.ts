import { put } from '../../core/base/records';
import type { FieldPlan, Plan } from '../../core/plan/plan';
import { isWritten } from '../../core/plan/walk';
import type { JsonSchema } from '../../core/plan/type';
import { countsAsSent } from './blanks';
import type { Closed, Context, ExtraKey, Io } from './context';
import { both, combined } from './keywords';
import { isRequired } from './presence';

const refuses = (closed: Closed): boolean => closed === true || closed === 'throw' || closed === 'report';

/** Whether an object's undeclared keys are refused. `around` is the setting that it inherits. */
export function isClosed({ policy }: Plan, around: Closed): Closed {
  return policy === undefined || typeof around === 'string' ? around : refuses(policy);
}

/** The fields that documentation shows. */
export function documented(plan: Plan, io: Io = 'input'): FieldPlan[] {
  return fieldsFor(plan, io).filter(({ options }) => options.document !== false);
}

/** The fields of the input or the output, without those that `@Exclude` or `secret` remove. */
function fieldsFor({ fields }: Plan, io: Io): FieldPlan[] {
  return fields.filter((field) => (io === 'input' ? field.extension?.isRead !== false : isWritten(field)));
}

/** The schema of an object with some of a class's fields, and the combinations among those. */
export function objectSchema(
  context: Context,
  plan: Plan,
  fields: readonly FieldPlan[],
  closed: Closed,
  extraKeys: readonly ExtraKey[],
): JsonSchema {
  const isInput = context.io === 'input';
  const properties: Record<string, JsonSchema> = {};
  const required = new Set<string>();
  const acrossFields: JsonSchema[] = [];
  for (const field of fields) {
    const wires = isInput ? field.wires : [field.wire];
    const needed = !context.supply?.(field) && isRequired(field, plan, context.io, context.supply);
    for (const wire of wires) put(properties, wire, context.value(field, plan, closed));
    if (wires.length === 1 && needed) required.add(field.wire);
    const spellings = wires.map((wire) => ({ required: [wire] }));
    if (wires.length > 1) acrossFields.push(combined(needed ? 'exactlyOneOf' : 'atMostOneOf', spellings));
  }
  for (const [wire, schema, needed] of extraKeys) {
    put(properties, wire, Object.hasOwn(properties, wire) ? both(properties[wire], schema) : schema);
    if (needed) required.add(wire);
  }
  if (isInput) {
    const skipped = [...plan.skipped].filter((wire) => !plan.fields.some(({ wires }) => wires.includes(wire)));
    if (refuses(closed)) for (const wire of skipped) put(properties, wire, {});
    for (const { kind, fields: members } of plan.combinations) {
      if (!members.every((member) => fields.includes(member))) continue;
      const sent = members.map((member) => countsAsSent(context, member));
      acrossFields.push(combined(kind, sent));
    }
  }
  const hasAllKeys = isInput || fields.length === fieldsFor(plan, 'output').length;
  return acrossFields.reduce(both, {
    type: 'object',
    ...(plan.options.desc !== undefined && { description: plan.options.desc }),
    properties,
    ...(required.size > 0 && { required: [...required] }),
    ...(refuses(closed) && hasAllKeys && { additionalProperties: false }),
  });
}
