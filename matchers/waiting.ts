// A claim must be awaited only if something async has a say in it. Most of that is declared, but a class-validator
// constraint may show that it is async only by answering with a promise, so the sync rules are tried to find out.
import { plansIn, withChildren } from '../src/core/plan/walk';
import type { FieldPlan } from '../src/core/plan/plan';
import { checkAlone, checkSyncRules } from '../src/features/async/in-part';
import type { InstanceState } from '../src/core/engine/state';
import { Pending } from '../src/core/plan/read-failures';
import type { Trial } from './trial';
import type { Steps } from './verdict';

/** What makes the validation of a whole object async. */
export function asyncInObject(state: InstanceState, on: string | undefined): string | undefined {
  const { asyncAt, mayWait, name } = state.plan;
  return asyncAt ?? (mayWait && checkSyncRules(state, on).isWaiting ? name : undefined);
}

/** The async rule or lookup that has a say about the value of a trial's field. */
export function asyncInField({ owner, field }: Trial): string | undefined {
  if (field === undefined || !owner.plan.mayWait) return undefined;
  const here = `${owner.plan.name}.${field.name}`;
  const declared = declaredIn(field, owner.self[field.name], here);
  if (declared !== undefined) return declared;
  return checkAlone(field, owner, true).isWaiting ? here : undefined;
}

/** A value of a trial, once an async schema has finished reading it. */
export function* settled(value: unknown, { path }: Trial): Steps<unknown> {
  return value instanceof Pending ? yield { at: path, work: () => value.result(async (task) => task()) } : value;
}

function declaredIn(field: FieldPlan, value: unknown, here: string): string | undefined {
  if (value === undefined || value === null) {
    return field.asyncRules.some(({ check }) => check.seesUnset) ? here : undefined;
  }
  if (withChildren(field).some(({ lookup, asyncRules }) => lookup !== undefined || asyncRules.length > 0)) return here;
  return plansIn(field).find(({ asyncAt }) => asyncAt)?.asyncAt;
}
