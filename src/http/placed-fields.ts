// Sums up what the fields with their own `source` need from a request.
import type { FieldPlan, Plan } from '../core/plan/plan';
import { listedCodecs, type Traits } from '../core/plan/type';
import { membersOf } from '../core/plan/walk';
import { SOURCE_NAMES, type SourceName } from './sources';

/** The fields with a `source` in a class, or in any class of a `unionOf`. */
export interface PlacedFields {
  /** The parts that they are read from. */
  readonly parts: readonly SourceName[];
  /** The fields with `source: 'wholeBody'`. */
  readonly whole: readonly FieldPlan[];
  /** Whether a `wholeBody` field takes a `text/*` body as a string. */
  readonly takesText: boolean;
  /** When a `wholeBody` field takes the body as a file. `'otherwise'` means only if the body cannot be parsed. */
  readonly takesFile: 'always' | 'otherwise' | 'never';
}

const NONE: PlacedFields = { parts: [], whole: [], takesText: false, takesFile: 'never' };
const known = new WeakMap<Plan, PlacedFields>();

/** The fields of a plan that have a `source`. */
export function placedFieldsOf(plan: Plan): PlacedFields {
  if (plan.wireNamesIn === undefined && plan.choice === undefined) return NONE;
  let placed = known.get(plan);
  if (placed === undefined) known.set(plan, (placed = findPlacedFields(membersOf(plan))));
  return placed;
}

/** Whether a class reads the body on a route that reads these parts. */
export function readsBody(plan: Plan, names: readonly SourceName[]): boolean {
  return names.includes('body') || placedFieldsOf(plan).parts.includes('body');
}

/** Whether a field of a class takes the whole body. */
export function takesWholeBody(plan: Plan): boolean {
  return placedFieldsOf(plan).whole.length > 0;
}

/** A field's branches at any depth if it is a union, or else the field itself. */
export function alternativesOf(field: FieldPlan): readonly FieldPlan[] {
  return field.shape.kind === 'union' ? field.shape.branches.flatMap(alternativesOf) : [field];
}

/** The types that a field's own value may be of. */
export function typesOf(field: FieldPlan): readonly Traits[] {
  return alternativesOf(field).flatMap(({ codec }) => listedCodecs(codec));
}

function findPlacedFields(members: readonly Plan[]): PlacedFields {
  const fields = members.flatMap((member) => member.fields);
  const names = fields.map(({ source }) => (source?.name === 'wholeBody' ? 'body' : source?.name));
  const whole = fields.filter(({ source }) => source?.name === 'wholeBody');
  const types = whole.flatMap(typesOf);
  const isOnlyFiles = whole.length === members.length && types.every((type) => type.isFile);
  return {
    parts: SOURCE_NAMES.filter((name) => names.includes(name)),
    whole,
    takesText: types.some((type) => type.isText),
    takesFile: isOnlyFiles ? 'always' : types.some((type) => type.isFile) ? 'otherwise' : 'never',
  };
}
