// Walks the current values of an instance. The app may have moved or replaced them since hydration.
import type { Fields } from '../base/records';
import type { FieldPlan } from '../plan/plan';
import type { Container, Entries } from '../plan/container';
import { childPosition } from './places';
import { runnerOf } from './runner';
import { type InstanceState, keyIn, type Position, unformatted } from './state';

/** A current value, classified as a leaf, a nested object or a container. */
export type ClassifiedValue =
  | { readonly kind: 'leaf'; readonly field: FieldPlan }
  | { readonly kind: 'object'; readonly state: InstanceState }
  | { readonly kind: 'container'; readonly container: Container<FieldPlan>; readonly entries: Entries };

/** Classifies a current value of an object. A value that does not match its declaration is a leaf. */
export function classifyValue(
  declared: FieldPlan,
  value: unknown,
  state: InstanceState,
  position: Position,
): ClassifiedValue {
  if (value === undefined || value === null || declared.shape.kind === 'scalar')
    return { kind: 'leaf', field: declared };
  const runner = runnerOf(state.plan).runnerOf(declared);
  const field = runner.planOf(value, state, position);
  const { shape } = field;
  switch (shape.kind) {
    case 'container': {
      const { container } = shape;
      if (container.misfit(value) === undefined)
        return { kind: 'container', container, entries: container.entriesOf(value) };
      break;
    }
    case 'object': {
      const child = runner.stateOf(value, state, position);
      if (child !== undefined) return { kind: 'object', state: child };
      break;
    }
    case 'union':
    case 'scalar':
      break;
    default:
      shape satisfies never;
  }
  return { kind: 'leaf', field };
}

/** The positions of a list, or the keys of a record. */
export function keysOf(entries: Entries): Iterable<number | string> {
  return Array.isArray(entries) ? entries.keys() : Object.keys(entries);
}

/**
 * Visits every value in an object's fields and containers. It passes a nested object's state, but does not enter it.
 */
export function forEachValue(state: InstanceState, visit: (value: unknown, child?: InstanceState) => void): void {
  const walk = (field: FieldPlan, value: unknown, position: Position): void => {
    const held = field.shape.kind === 'scalar' ? undefined : classifyValue(field, value, state, position);
    visit(value, held?.kind === 'object' ? held.state : undefined);
    if (held?.kind !== 'container') return;
    for (const key of keysOf(held.entries)) {
      walk(held.container.childAt(key), (held.entries as Fields)[key], childPosition(position, key));
    }
  };
  for (const field of state.plan.fields) walk(field, originalValueIn(state, field), undefined);
}

/** Returns a field's value from before any lookup and formatter. */
function originalValueIn(state: InstanceState, field: FieldPlan): unknown {
  return unformatted(state, field, keyIn(state, field));
}

/** Makes `state` the parent of `child`, at this position. Returns false if that would create a cycle. */
export function adopt(child: InstanceState, state: InstanceState, field: FieldPlan, position: Position): boolean {
  return (
    (child.parent === state && child.position === position && child.field === field) ||
    move(child, state, field, position)
  );
}

function move(child: InstanceState, state: InstanceState, field: FieldPlan, position: Position): boolean {
  if (child.parent !== state) {
    for (let above: InstanceState | undefined = state; above; above = above.parent) if (above === child) return false;
    child.parent = state;
    if (state.options !== undefined && state.options !== child.options) share(state.options, child);
    child.issues = undefined;
  }
  child.field = field;
  child.position = position;
  return true;
}

/** Gives a moved object the options of its new tree. Nested objects that shared its old options get them too. */
function share(options: InstanceState['options'], state: InstanceState): void {
  const before = state.options;
  state.options = options;
  forEachValue(state, (_, child) => child !== undefined && child.options === before && share(options, child));
}

/** Makes an object a root again if it is no longer at its position in its parent. */
export function detachIfRemoved(state: InstanceState): void {
  const { parent } = state;
  if (parent === undefined) return;
  let field = parent.plan.fields[(state.field as FieldPlan).index];
  let value = originalValueIn(parent, field);
  let position: Position;
  for (const key of [state.position ?? []].flat()) {
    const held = classifyValue(field, value, parent, position);
    value = held.kind === 'container' ? (held.entries as Fields)[key] : undefined;
    if (held.kind !== 'container' || value === undefined) break;
    field = held.container.childAt(key);
    position = childPosition(position, key);
  }
  if (value === state.self) detachIfRemoved(parent);
  else state.parent = undefined;
}
