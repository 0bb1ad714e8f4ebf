import type { Fields } from '../../core/base/records';
import type { FieldPlan } from '../../core/plan/plan';
import { childPosition } from '../../core/engine/places';
import type { InstanceState, Position } from '../../core/engine/state';
import { forEachValue, classifyValue, keysOf } from '../../core/engine/tree';

/** Whether `assign` was called on any object nested in a field's value, at any depth. */
export type HoldsChange = (state: InstanceState, field: FieldPlan, value: unknown, position?: Position) => boolean;

/** Finds the objects in a tree that have changed since their parent's input was read. */
export function changesIn(root: InstanceState): HoldsChange {
  const [seen, changed] = [new Set<InstanceState>(), new Set<InstanceState>()];
  const visit = (state: InstanceState): void => {
    if (state.notes?.assigned !== undefined) changed.add(state);
    seen.add(state);
    forEachValue(state, (_, child) => {
      if (child !== undefined && !seen.has(child)) visit(child);
      if (child !== undefined && changed.has(child)) changed.add(state);
    });
  };
  visit(root);

  const holdsChange: HoldsChange = (state, field, value, position) => {
    if (!field.nests || !changed.has(state)) return false;
    const held = classifyValue(field, value, state, position);
    if (held.kind !== 'container') return held.kind === 'object' && changed.has(held.state);
    const { container, entries } = held;
    return [...keysOf(entries)].some((key) =>
      holdsChange(state, container.childAt(key), (entries as Fields)[key], childPosition(position, key)),
    );
  };
  return holdsChange;
}
