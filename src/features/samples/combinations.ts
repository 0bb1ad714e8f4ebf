import type { FieldPlan, Plan } from '../../core/plan/plan';

/** Whether each field that a combination names is sent. */
export type Selection = ReadonlyMap<FieldPlan, boolean>;

/** The selections that every combination allows. `choicesFor` gives a field's choices, the better one first. */
export function* selectionsOf(plan: Plan, choicesFor: (field: FieldPlan) => readonly boolean[]): Generator<Selection> {
  // The order is reversed so that, if one of several fields must be sent, the sample has the first.
  const named = plan.fields.filter((field) => plan.combinations.some(({ fields }) => fields.includes(field))).reverse();
  const isPossible = (selection: Selection): boolean =>
    plan.combinations.every(({ fields, allows }) => {
      const sent = fields.filter((field) => selection.get(field)).length;
      const open = fields.filter((field) => !selection.has(field)).length;
      return Array.from({ length: open + 1 }, (_, more) => sent + more).some(allows);
    });
  function* extend(selection: Selection): Generator<Selection> {
    const field = named[selection.size];
    if (!isPossible(selection)) return;
    if (field === undefined) return yield selection;
    for (const isSent of choicesFor(field)) yield* extend(new Map([...selection, [field, isSent]]));
  }
  yield* extend(new Map());
}
