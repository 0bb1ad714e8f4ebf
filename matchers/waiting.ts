// A claim must be awaited only if something async has a say in it. Most of that is declared, but a class-validator
// constraint may show that it is async only by answering with a promise, so the sync rules are tried to find out.
import type { FieldPlan } from '../src/plan/plan';
import { checkField } from '../src/engine/check-value';
import { newPass, type Pass } from '../src/engine/pass';
import { rootOf } from '../src/engine/places';
import { runnerOf } from '../src/engine/runner';
import type { State } from '../src/engine/state';
import type { Trial } from './trial';

/** Runs an object's sync rules, and neither its async ones nor its validating methods. */
export function syncPass(state: State, on: string | undefined): Pass {
  const pass = newPass(rootOf(state), on ?? state.options?.on, []);
  runnerOf(state.plan).check(state, pass);
  return pass;
}

/** What makes the validation of a whole object async. */
export function asyncInObject(state: State, on: string | undefined): string | undefined {
  const { asyncAt, mayWait, name } = state.plan;
  return asyncAt ?? (mayWait && syncPass(state, on).waiting ? name : undefined);
}

/** The async rule or lookup that has a say about the value of a trial's field. */
export function asyncInField({ owner, field, states: [root] }: Trial): string | undefined {
  if (field === undefined || !owner.plan.mayWait) return undefined;
  const here = `${owner.plan.name}.${field.name}`;
  const declared = declaredIn(field, owner.self[field.name], here);
  if (declared !== undefined) return declared;
  const pass = newPass(root, root.options?.on, []);
  checkField(field, owner, pass);
  return pass.waiting && here;
}

function declaredIn(field: FieldPlan, value: unknown, here: string): string | undefined {
  if (value === undefined || value === null) {
    return field.asyncTests.some(({ check }) => check.seesUnset) ? here : undefined;
  }
  for (let slot: FieldPlan | undefined = field; slot !== undefined; slot = slot.of) {
    if (slot.lookup !== undefined || slot.asyncTests.length > 0) return here;
    if (slot.nesting !== undefined) return slot.nesting.plans.find(({ asyncAt }) => asyncAt)?.asyncAt;
  }
  return undefined;
}
