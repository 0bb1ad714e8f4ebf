import type { FieldPlan } from '../plan/plan';
import { DeclarationError } from '../base/declaration-error';
import { abandon, isThenable } from '../base/promises';
import type { CallInfo } from '../rules/rule';
import type { State } from './state';

/** The last argument of a user's callback on this object. */
export function callInfo(state: State, on: string | undefined = state.options?.on): CallInfo {
  return { context: state.options?.context, parent: state.parent?.self, on };
}

/** The result of a callback that must answer at once. A promise would be truthy, and so pass for anything. */
export function immediate<T>(result: T, state: State, where: Pick<FieldPlan, 'name'>): T {
  if (!isThenable(result)) return result;
  abandon(result);
  throw new DeclarationError(
    `${state.plan.name}.${where.name}: a callback that must answer at once returned a promise. ` +
      'Use "validateAsync", "lookup" or @ValidateMethod({ async: true }), or mark its constraint { async: true }.',
  );
}
