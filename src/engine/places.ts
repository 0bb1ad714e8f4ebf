import type { FieldPlan } from '../plan/plan';
import type { Step } from '../errors/raw-issue';
import { isRecord } from '../base/records';
import { behind, hasState, keyIn, stateOf, type Position, type State } from './state';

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
  return parent === undefined ? [] : stepsAt(parent, slot as FieldPlan, position);
}

/** The path from the root to a value in an object. */
export function stepsAt(state: State, slot: FieldPlan, position: Position): Step[] {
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
export function adopt(child: State, state: State, slot: FieldPlan, position: Position): boolean {
  return (
    (child.parent === state && child.position === position && child.slot === slot) || move(child, state, slot, position)
  );
}

function move(child: State, state: State, slot: FieldPlan, position: Position): boolean {
  if (child.parent !== state) {
    for (let above: State | undefined = state; above; above = above.parent) if (above === child) return false;
    child.parent = state;
    if (state.options !== undefined && state.options !== child.options) share(state.options, child);
    child.findings = undefined;
  }
  child.slot = slot;
  child.position = position;
  return true;
}

/** Gives an object, and those in it that shared its options, the options of its new tree. */
function share(options: State['options'], state: State): void {
  const before = state.options;
  state.options = options;
  const visit = (slot: FieldPlan | undefined, value: unknown): void => {
    if (hasState(value)) {
      if (stateOf(value).options === before) share(options, stateOf(value));
    } else if (slot !== undefined && (Array.isArray(value) || (slot.type === 'hash' && isRecord(value)))) {
      for (const item of Object.values(value)) visit(slot.foreign?.loose ? slot : slot.of, item);
    }
  };
  for (const field of state.plan.fields) if (field.nests) visit(field, heldIn(state, field));
}

/** What a field holds, behind any lookup and formatter. */
function heldIn(state: State, field: FieldPlan): unknown {
  return behind(state.notes?.unformatted, field, keyIn(state, field));
}

/** Makes an object a root again if its parent no longer holds it there. */
export function leaveIfRemoved(state: State): void {
  const { parent, slot, position } = state;
  if (parent === undefined) return;
  let value = heldIn(parent, parent.plan.fields[(slot as FieldPlan).index]);
  for (const key of [position ?? []].flat()) value = (value as Record<string | number, unknown> | undefined)?.[key];
  if (value === state.self) leaveIfRemoved(parent);
  else state.parent = undefined;
}
