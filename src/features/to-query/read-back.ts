import { create } from '../../core/engine/parse';
import { fieldRunnerOf } from '../../core/engine/prepare-field';
import { findState, stateOf } from '../../core/engine/state-store';
import { type InstanceState, newState } from '../../core/engine/state';
import { newHydration } from '../../core/engine/hydration';
import { Branch } from '../../core/input/flat-keys';
import { listPairs, parseQuery } from '../../core/input/pairs';

/** Hydrates a query with the object's class and options. Only the rules that choose a union's branch run. */
export function readBack({ plan, options }: InstanceState, text: string): InstanceState {
  return stateOf(create(plan, parseQuery(text, plan.limits.items), options, false));
}

/** Whether the untagged `unionOf` that chose an object's class would choose another class for this query. */
export function choosesAnotherClass({ plan, options, parent, field }: InstanceState, text: string): boolean {
  if (parent !== undefined || field === undefined || field.shape.kind !== 'object' || field.shape.nesting.tag)
    return false;
  const { items } = plan.limits;
  const entries = listPairs(parseQuery(text, items), items).map(([key, value]) => ({
    key,
    at: 0,
    value,
    merged: false,
  }));
  const hydration = Object.assign(newHydration(plan), { medium: 'form' });
  const owner = newState({}, plan, undefined, options);
  const chosen = findState(fieldRunnerOf(field).read(new Branch(entries), owner, hydration, undefined));
  return chosen !== undefined && chosen.plan.Class !== plan.Class;
}
