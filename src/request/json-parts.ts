// A page can give a part a content type only by appending a `Blob`, so JSON for a nested object arrives as a file.
import { isSpent, nextSegment, type Entry } from '../input/flat-keys';
import type { FieldPlan, Plan } from '../plan/plan';
import { childrenOf, membersOf } from '../plan/walk';
import { kindOf } from './body';
import { alternativesOf, placedFieldsOf, typesOf } from './placed-fields';

/** Whether a file of a multipart body is JSON text for a field that holds other values, and so is read as text. */
export function isJsonPart(plan: Plan, name: string, type: string | undefined): boolean {
  if (kindOf(type) !== 'json') return false;
  const fields = fieldsNamed(plan, name);
  return fields.length > 0 && fields.every((field) => holdsOthers(field) && !mayHoldFile(field));
}

/** The fields that a flat key such as `rows[0][address]` may name. There are several where there is a choice of class. */
function fieldsNamed(plan: Plan, key: string): readonly FieldPlan[] {
  const entry: Entry = { key, at: 0, value: undefined, merged: false };
  const { whole } = placedFieldsOf(plan);
  const roots = membersOf(plan).flatMap((member) => {
    if (member.fields.some((field) => whole.includes(field))) return [];
    const { byWire } = member.wireNamesIn?.('body', true) ?? member;
    const named = byWire.get(key);
    if (named !== undefined) return [named];
    const { name, rest } = nextSegment(entry);
    const root = byWire.get(name);
    return root === undefined ? [] : fieldsAt([root], rest, plan.limits.depth);
  });
  return whole.length === 0 ? roots : [...roots, ...fieldsAt(whole, entry, plan.limits.depth)];
}

/** The fields that the rest of a key leads to from these. */
function fieldsAt(start: readonly FieldPlan[], entry: Entry, levels: number): readonly FieldPlan[] {
  let fields = start;
  for (let rest = entry, depth = 0; !isSpent(rest) && fields.length > 0; depth++) {
    if (depth > levels) return [];
    const segment = nextSegment(rest);
    fields = [...new Set(fields.flatMap((field) => fieldsBelow(field, segment.name)))];
    rest = segment.rest;
  }
  return fields;
}

function fieldsBelow({ shape, of }: FieldPlan, name: string): readonly FieldPlan[] {
  switch (shape.kind) {
    case 'scalar':
      return [];
    case 'object':
      return shape.nesting.plans.flatMap(({ byWire }) => byWire.get(name) ?? []);
    case 'union':
      return shape.branches.flatMap((branch) => fieldsBelow(branch, name));
    case 'container': {
      if (of === undefined) return childrenOf(shape).filter((_item, at) => name === '' || name === String(at));
      // A list of one row may leave out the index.
      const rows = shape.isList ? alternativesOf(of).filter((row) => row.shape.kind === 'object') : [];
      const inRow = rows.flatMap((row) => fieldsBelow(row, name));
      return inRow.length > 0 ? inRow : [of];
    }
  }
}

function holdsOthers(field: FieldPlan): boolean {
  return alternativesOf(field).some(({ shape }) => shape.kind !== 'scalar');
}

function mayHoldFile(field: FieldPlan): boolean {
  if (field.type === 'array' && field.of?.type === 'any') return true;
  return typesOf(field).includes('file') || childrenOf(field.shape).some(mayHoldFile);
}
