// Whether a part of a multipart body is text, JSON or a file depends on the field that it is for. For example, a page
// can give a part a content type only by appending a `Blob`, so JSON for a nested object arrives as a file.
import { advance, isFullyRead, nextSegment, type Entry } from '../../core/input/flat-keys';
import { asJsonPart, fromJsonText } from '../../core/input/json-text';
import { MALFORMED } from '../../core/input/refusals';
import { Refused } from '../../core/input/sources';
import type { FieldPlan, Plan } from '../../core/plan/plan';
import type { Traits } from '../../core/plan/type';
import { childrenOf, membersOf } from '../../core/plan/walk';
import { kindOf } from './body';
import { alternativesOf, placedFieldsOf, takesWholeBody, typesOf } from '../placed-fields';

const known = new WeakMap<FieldPlan, boolean>();

/** Whether an uploaded file is really JSON for a nested object or a container, and so is read as text. */
export function isJsonPart(plan: Plan, name: string, type: string | undefined): boolean {
  if (kindOf(type) !== 'json') return false;
  const fields = fieldsNamed(plan, name);
  return fields.length > 0 && fields.every(takesJson);
}

/**
 * Whether a part with no file name is a file, as Python's and .NET's clients can send one. It must be for a file field,
 * and have a content type other than `text/plain`. If the field also takes other values, text and JSON stay text.
 */
export function isNamelessFile(plan: Plan, name: string, type: string | undefined): boolean {
  if (!type || /^text\/plain\s*(?:;|$)/i.test(type)) return false;
  const types = fieldsNamed(plan, name).flatMap(partTypesOf);
  if (!types.some((one) => one.isFile)) return false;
  return types.every((one) => one.isFile) || !(/^text\//i.test(type) || kindOf(type) === 'json');
}

/** The types that one part may be read as: the field's own, or its items' if it is a list. */
function partTypesOf(field: FieldPlan): readonly Traits[] {
  return alternativesOf(field).flatMap((one) =>
    typesOf(one.shape.kind === 'container' && one.shape.isList ? (one.of ?? one) : one),
  );
}

/**
 * The value of a text part. It is usually the text, since a field parses JSON text itself. A union would pick its
 * string branch for that text, so a JSON part for a union is parsed here. Returns a `Failure` for bad JSON.
 */
export function partValue(plan: Plan, name: string, type: string | undefined, text: string): unknown {
  if (type === undefined || text === '' || kindOf(type) !== 'json') return text;
  const fields = fieldsNamed(plan, name);
  // Each part of a repeated name is one item of a list.
  const isItem = /^\s*\{/.test(text) && fields.some(isListOfUnions);
  if (!isItem && !fields.some(({ shape }) => shape.kind === 'union')) return text;
  if (!fields.every(takesJson)) return text;
  const value = fromJsonText(text, plan.readsDigits);
  if (value instanceof Refused) return MALFORMED;
  // A number stays text, so that it keeps all of its digits.
  return typeof value === 'number' ? text : asJsonPart(value);
}

function isListOfUnions({ shape, of }: FieldPlan): boolean {
  return shape.kind === 'container' && shape.isList && of?.shape.kind === 'union';
}

function takesJson(field: FieldPlan): boolean {
  let takes = known.get(field);
  if (takes === undefined) known.set(field, (takes = holdsOthers(field) && !mayHoldFile(field)));
  return takes;
}

/** The fields that a flat key such as `rows[0][address]` may name. A union or a tag can make that several. */
function fieldsNamed(plan: Plan, key: string): readonly FieldPlan[] {
  const entry: Entry = { key, at: 0, value: undefined, merged: false };
  const { whole } = placedFieldsOf(plan);
  const { depth } = plan.limits;
  let fields = fieldsAt(whole, entry, depth);
  for (const member of membersOf(plan)) {
    if (whole.length > 0 && takesWholeBody(member)) continue;
    const { byWire } = member.wireNamesIn?.('body', true) ?? member;
    const { name, rest } = byWire.has(key) ? { name: key, rest: advance(entry, key.length) } : nextSegment(entry);
    const root = byWire.get(name);
    if (root !== undefined) fields = [...fields, ...fieldsAt([root], rest, depth)];
  }
  return fields;
}

/** The fields that the rest of a key leads to from these. */
function fieldsAt(start: readonly FieldPlan[], entry: Entry, levels: number): readonly FieldPlan[] {
  let fields = start;
  for (let rest = entry, depth = 0; !isFullyRead(rest) && fields.length > 0; depth++) {
    if (depth > levels) return [];
    const segment = nextSegment(rest);
    fields =
      fields.length === 1
        ? fieldsBelow(fields[0], segment.name)
        : [...new Set(fields.flatMap((field) => fieldsBelow(field, segment.name)))];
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
  if (field.codec.hasItems && field.of?.codec.isUntyped) return true;
  return field.codec.isFile || childrenOf(field.shape).some(mayHoldFile);
}
