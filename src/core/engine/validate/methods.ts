// The methods that a class has marked: with `@BeforeValidation`, to run before its rules, or `@ValidateMethod`, after.
import { BLANK } from '../../base/failures';
import type { FieldPlan, Method, Plan } from '../../plan/plan';
import type { CallInfo } from '../../plan/rule';
import { Pending } from '../../plan/read-failures';
import { callInfo, immediate } from '../callbacks';
import { callFor } from '../running-issues';
import { type InstanceState, type ReadFailure, wasSent } from '../state';
import { hold, isStopped, type Validation } from '../validation';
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
  // `this.page ??= 1` cannot tell "abc" from a page that was not sent, and must not hide it.
  for (const [field, unread] of unreadable) {
    const isUnread = state.notes?.readFailures?.get(field) === unread;
    if (isUnread && state.target[field.name] !== undefined) state.self[field.name] = undefined;
  }
  // An issue or an exception is lost if the sync rules start again, so such methods then run again.
  if (issues.length === before && validation.held === undefined) agenda?.prepared.add(state);
}

function failuresOf({ notes }: InstanceState): [FieldPlan, ReadFailure][] {
  return [...(notes?.readFailures ?? [])];
}

/** Whether another library is still reading a field of this object or of one above. The sync rules then start again. */
function awaitsValue(state: InstanceState | undefined): boolean {
  if (state === undefined) return false;
  return failuresOf(state).some(([, { failure }]) => failure instanceof Pending) || awaitsValue(state.parent);
}

/** Calls a validating method. An async one's promise is returned. */
export function runMethod(method: Method, state: InstanceState, validation: Validation, call: CallInfo): unknown {
  return method.isBefore ? undefined : callMethod(method, state, validation, call);
}

/** Calls a method, whose `this.errors` is this validation's. */
function callMethod(method: Method, state: InstanceState, validation: Validation, call: CallInfo): unknown {
  if (isStopped(validation)) return undefined;
  return callFor(validation, () => {
    if (!applies(method.when, method, state, validation, call)) return undefined;
    try {
      const result = (state.self[method.name] as (call: unknown) => unknown)(call);
      return method.async ? result : immediate(result, state, method);
    } catch (error) {
      return isExcused(method, state, error) ? undefined : hold(validation, error);
    }
  });
}

/** Whether a method only tripped over a field that a PATCH left out. The error may be of another realm. */
export function isExcused({ mayMeetUnsent }: Method, state: InstanceState, error: unknown): boolean {
  if (!mayMeetUnsent || (error as Error | undefined)?.name !== 'TypeError') return false;
  return state.plan.fields.some((field) => !wasSent(state, field));
}
