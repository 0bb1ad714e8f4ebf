import { Failure } from '../base/failure';
import { isWithin, keyStep, type Step } from '../errors/raw-issue';
import { nearMatch } from '../base/near-match';
import { NO_VALUE } from '../input/pairs';
import type { UndefinedParams } from '../plan/options';
import type { Extra } from './gather';
import { inspect } from './inspect';
import { stepsTo } from './places';
import { admits, type Run } from './run';
import { notesOf, type State, type Undeclared } from './state';
import { BadPart } from './unread';
import { UNKNOWN } from '../base/failures';

const MOST_SUGGESTIONS = 5;

/** An object's policy for undeclared keys. */
export function policyOf(state: State, inherited: UndefinedParams): UndefinedParams {
  return state.options?.undefinedParams ?? state.plan.policy ?? inherited;
}

/** The policy that an object hands to those nested in it. */
export function handedDown(policy: UndefinedParams): UndefinedParams {
  return policy === 'keep' ? 'strip' : policy;
}

/** Keeps, drops or notes the keys that no field declares. */
export function settleExtras(extras: readonly Extra[], state: State, policy: UndefinedParams, run: Run): void {
  if (!admits(run, extras.length) || policy === 'strip') return;
  for (const { key, value, asSent } of extras) {
    if (isSkipped(key, state)) continue;
    if (policy === 'keep') keep(key, value === NO_VALUE ? '' : value, state, run);
    else {
      const suggestion = run.undeclared < MOST_SUGGESTIONS ? nearMatch(key, state.plan.byWire.keys()) : undefined;
      const failure = suggestion ? new Failure('unknown', { suggestion }, { wordedAs: 'unknown_near' }) : UNKNOWN;
      if (policy === 'throw' && (run.refused ??= []).length <= run.limits.issues) {
        run.refused.push({ steps: [...stepsTo(state), keyStep(key)], failure, asSent });
      }
      note([keyStep(key)], failure, state, run);
    }
  }
}

function isSkipped(key: string, { plan, slot }: State): boolean {
  if (key.startsWith('$ACTION_') || key === slot?.nesting?.tag?.step.wire) return true;
  if (key === '_destroy' && slot?.nesting?.destroyed !== undefined) return true;
  return plan.skipped.size > 0 && (plan.skipped.has(key) || plan.skipped.has(key.split('[', 1)[0]));
}

function note(steps: readonly Step[], failure: Failure, state: State, run: Run): void {
  run.undeclared++;
  const list = (notesOf(state).undeclared ??= []);
  // `assign` may bring a key again.
  const isKnown = (one: Undeclared): boolean => one.steps.length === steps.length && isWithin(one, steps);
  if (list.length <= run.limits.issues && !list.some(isKnown)) list.push({ steps, failure });
}

function keep(key: string, value: unknown, state: State, run: Run): void {
  const { self, plan } = state;
  const hides = key in self || key === 'prototype' || plan.hidden.has(key) || plan.construction.properties.has(key);
  if (hides && !state.notes?.kept?.has(key)) return;
  const failure = inspect(value, run);
  if (failure instanceof BadPart) note([keyStep(key), ...failure.steps], UNKNOWN, state, run);
  if (failure !== undefined) return;
  self[key] = value;
  (notesOf(state).kept ??= new Set()).add(key);
}
