import type { Step } from '../errors/raw-issue';
import type { FieldPlan } from '../plan/plan';
import type { InstanceState, Position } from './state';

const NO_STEPS: readonly Step[] = [];

/** The position of an entry inside the container at `position`. */
export function childPosition(position: Position, key: number | string): Position {
  return position === undefined ? key : typeof position === 'object' ? [...position, key] : [position, key];
}

/** The object at the top of the tree. */
export function rootOf(state: InstanceState): InstanceState {
  let root = state;
  while (root.parent !== undefined) root = root.parent;
  return root;
}

/** The path from the root to an object. */
export function stepsTo({ parent, field, position }: InstanceState): readonly Step[] {
  return parent === undefined ? NO_STEPS : stepsAt(parent, field as FieldPlan, position);
}

/** The path from the root to a value in an object. */
export function stepsAt(state: InstanceState, { path }: FieldPlan, position: Position): readonly Step[] {
  const own =
    position === undefined ? path : typeof position === 'object' ? [path[0], ...position] : [path[0], position];
  if (state.parent === undefined) return own;
  const steps = stepsTo(state);
  // `concat` and spreading are several times slower on lists this short.
  const all = new Array<Step>(steps.length + own.length);
  for (let at = 0; at < all.length; at++) all[at] = at < steps.length ? steps[at] : own[at - steps.length];
  return all;
}
