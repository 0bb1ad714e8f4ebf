// A page can give a part a content type only by appending a `Blob`, so JSON for a nested object arrives as a file.
import { isSpent, nextSegment, type Entry } from '../input/flat-keys';
import type { FieldPlan, Plan } from '../plan/plan';
import { nestingOf } from '../plan/walk';
import { kindOf } from './body';

/** Whether a file of a multipart body is JSON text for a nested, hash or array field, and so is read as text. */
export function isJsonPart(plan: Plan, name: string, type: string | undefined): boolean {
  if (kindOf(type) !== 'json') return false;
  const fields = fieldsNamed(plan, name);
  return fields.length > 0 && fields.every((field) => isContainer(field) && !mayHoldFile(field));
}

/** The fields that a flat key such as `rows[0][address]` may name. There are several where a tag picks the class. */
function fieldsNamed(plan: Plan, key: string): readonly FieldPlan[] {
  const first = nextSegment({ key, at: 0, value: undefined, merged: false });
  const root = plan.byWire.get(key) ?? plan.byWire.get(first.name);
  if (root === undefined) return [];
  let fields = [root];
  let rest: Entry | undefined = plan.byWire.has(key) ? undefined : first.rest;
  for (let depth = 0; rest !== undefined && !isSpent(rest) && fields.length > 0; depth++) {
    if (depth > plan.limits.depth) return [];
    const segment = nextSegment(rest);
    fields = [...new Set(fields.flatMap((field) => fieldsBelow(field, segment.name)))];
    rest = segment.rest;
  }
  return fields;
}

function fieldsBelow(field: FieldPlan, name: string): readonly FieldPlan[] {
  const { type, of } = field;
  if (of === undefined) return nestingOf(field)?.plans.flatMap(({ byWire }) => byWire.get(name) ?? []) ?? [];
  // A list of one row may leave out the index.
  const inRow = type === 'array' && of.type === 'nested' ? fieldsBelow(of, name) : [];
  return inRow.length > 0 ? inRow : [of];
}

function isContainer({ type, of }: FieldPlan): boolean {
  return type === 'nested' || of !== undefined;
}

function mayHoldFile({ type, of, options }: FieldPlan): boolean {
  if (of === undefined) return type === 'file' || [options.type].flat().includes('file');
  return (type === 'array' && of.type === 'any') || mayHoldFile(of);
}
