// A claim needs `await` only if it depends on something async. Usually the declarations show that. But a
// class-validator constraint may just return a promise, so the sync rules are run to find out.
import { plansIn, withChildren } from '../src/core/plan/walk';
import type { FieldPlan } from '../src/core/plan/plan';
import { checkAlone, checkSyncRules } from '../src/features/async/partial-validation';
import type { InstanceState } from '../src/core/engine/state';
import { Pending } from '../src/core/plan/read-failures';
import type { Trial } from './trial';
import type { Steps } from './claim-result';

/** Names what makes the validation of a whole object async, if anything does. */
export function asyncInObject(state: InstanceState, on: string | undefined): string | undefined {
  const { asyncAt, mayWait, name } = state.plan;
  return asyncAt ?? (mayWait && checkSyncRules(state, on).isWaiting ? name : undefined);
}

/** Names the async rule or lookup that applies to the value of a trial's field, if there is one. */
export function asyncInField({ owner, field }: Trial): string | undefined {
  if (field === undefined || !owner.plan.mayWait) return undefined;
  const here = `${owner.plan.name}.${field.name}`;
  const declared = declaredAsyncRule(field, owner.self[field.name], here);
  if (declared !== undefined) return declared;
  return checkAlone(field, owner, true).isWaiting ? here : undefined;
}

/** A value of a trial, once an async schema has finished reading it. */
export function* settled(value: unknown, { path }: Trial): Steps<unknown> {
  return value instanceof Pending ? yield { at: path, work: () => value.result(async (task) => task()) } : value;
}

function declaredAsyncRule(field: FieldPlan, value: unknown, here: string): string | undefined {
  if (value === undefined || value === null) {
    return field.asyncRules.some(({ check }) => check.seesUnset) ? here : undefined;
  }
  if (withChildren(field).some(({ lookup, asyncRules }) => lookup !== undefined || asyncRules.length > 0)) return here;
  return plansIn(field).find(({ asyncAt }) => asyncAt)?.asyncAt;
}
