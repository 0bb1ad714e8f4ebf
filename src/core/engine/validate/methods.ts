// Calls a class's `@BeforeValidation` methods before its rules, and its `@ValidateMethod` methods after them.
import { BLANK } from '../../base/failures';
import type { FieldPlan, Method, Plan } from '../../plan/plan';
import type { CallInfo } from '../../plan/rule';
import { Pending } from '../../plan/read-failures';
import { callInfo, requireSync } from '../callbacks';
import { callFor } from '../running-issues';
import { type InstanceState, type ReadFailure, wasSent } from '../state';
import { deferException, isStopped, type Validation } from '../validation';
import { applies } from './run-rules';

/** Whether a class has a `@BeforeValidation` method. */
export function hasBeforeMethods({ methods }: Plan): boolean {
  return methods.length > 0 && methods.some(({ isBefore }) => isBefore);
}

/** Calls an object's `@BeforeValidation` methods. */
export function runBeforeMethods(state: InstanceState, validation: Validation): void {
  const { agenda, issues } = validation;
  if (validation.isTrial || (agenda !== undefined && (agenda.prepared.has(state) || awaitsValue(state)))) return;
  const unreadable = failuresOf(state).filter(([, { failure }]) => failure !== BLANK);
  const [call, before] = [callInfo(state, validation.on), issues.length];
  for (const method of state.plan.methods) if (method.isBefore) callMethod(method, state, validation, call);
  // `this.page ??= 1` cannot tell an unreadable "abc" from a missing page. Undo it, so that the issue is still
  // reported.
  for (const [field, unread] of unreadable) {
    const isUnread = state.notes?.readFailures?.get(field) === unread;
    if (isUnread && state.target[field.name] !== undefined) state.self[field.name] = undefined;
  }
  // If the sync rules restart, their issues and exceptions are discarded. Methods that produced any must then run
  // again.
  if (issues.length === before && validation.held === undefined) agenda?.prepared.add(state);
}

function failuresOf({ notes }: InstanceState): [FieldPlan, ReadFailure][] {
  return [...(notes?.readFailures ?? [])];
}

/**
 * Whether another library is still reading a field of this object or of a parent. If so, the sync rules will restart.
 */
function awaitsValue(state: InstanceState | undefined): boolean {
  if (state === undefined) return false;
  return failuresOf(state).some(([, { failure }]) => failure instanceof Pending) || awaitsValue(state.parent);
}

/** Calls a validating method, and returns its promise if it is async. */
export function runMethod(method: Method, state: InstanceState, validation: Validation, call: CallInfo): unknown {
  return method.isBefore ? undefined : callMethod(method, state, validation, call);
}

/** Calls a method, with `this.errors` directed to this validation. */
function callMethod(method: Method, state: InstanceState, validation: Validation, call: CallInfo): unknown {
  if (isStopped(validation)) return undefined;
  return callFor(validation, () => {
    if (!applies(method.when, method, state, validation, call)) return undefined;
    try {
      const result = (state.self[method.name] as (call: unknown) => unknown)(call);
      return method.async ? result : requireSync(result, state, method);
    } catch (error) {
      return isTypeErrorFromUnsentField(method, state, error) ? undefined : deferException(validation, error);
    }
  });
}

/** Whether a method threw a `TypeError` on a PATCH that has unsent fields. The error may come from another realm. */
export function isTypeErrorFromUnsentField({ runsOnPartial }: Method, state: InstanceState, error: unknown): boolean {
  if (!runsOnPartial || (error as Error | undefined)?.name !== 'TypeError') return false;
  return state.plan.fields.some((field) => !wasSent(state, field));
}
