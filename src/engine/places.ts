import type { Slot } from '../declare/plan';
import type { Step } from '../errors/finding';
import { behind, keyIn, type Position, type State } from './state';

/** The position of an item inside the container at `position`. */
export function within(position: Position, key: number | string): Position {
  return position === undefined ? key : [position, key].flat();
}

/** The object at the top of the tree. */
export function rootOf(state: State): State {
  let root = state;
  while (root.parent !== undefined) root = root.parent;
  return root;
}

/** The path from the root to an object. */
export function stepsTo({ parent, slot, position }: State): Step[] {
  return parent === undefined ? [] : stepsAt(parent, slot as Slot, position);
}

/** The path from the root to a value in an object. */
export function stepsAt(state: State, slot: Slot, position: Position): Step[] {
  const own: Step[] =
    position === undefined ? [slot] : typeof position === 'object' ? [slot, ...position] : [slot, position];
  if (state.parent === undefined) return own;
  const steps = stepsTo(state);
  // `concat` and spreading cost several times as much on lists this short.
  const all = new Array<Step>(steps.length + own.length);
  for (let at = 0; at < all.length; at++) all[at] = at < steps.length ? steps[at] : own[at - steps.length];
  return all;
}

/** Makes `child` a part of `state`, where it now lies. It refuses an object that would then hold itself. */
export function adopt(child: State, state: State, slot: Slot, position: Position): boolean {
  return (
    (child.parent === state && child.position === position && child.slot === slot) || move(child, state, slot, position)
  );
}

function move(child: State, state: State, slot: Slot, position: Position): boolean {
  if (child.parent !== state) {
    for (let above: State | undefined = state; above; above = above.parent) if (above === child) return false;
    child.parent = state;
    child.options = state.options ?? child.options;
    child.findings = undefined;
  }
  child.slot = slot;
  child.position = position;
  return true;
}

/** Makes an object a root again if its parent no longer holds it there. */
export function leaveIfRemoved(state: State): void {
  const { parent, slot, position } = state;
  if (parent === undefined) return;
  const field = parent.plan.fields[(slot as Slot).index];
  let value = behind(parent.notes?.unformatted, field, keyIn(parent, field));
  for (const key of [position ?? []].flat()) value = (value as Record<string | number, unknown> | undefined)?.[key];
  if (value === state.self) leaveIfRemoved(parent);
  else state.parent = undefined;
}
