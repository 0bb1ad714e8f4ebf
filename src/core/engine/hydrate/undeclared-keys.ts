import { Failure } from '../../base/failure';
import { UNKNOWN } from '../../base/failures';
import { nearMatch } from '../../base/near-match';
import { isWithin, keyStep, type Step } from '../../errors/raw-issue';
import { NO_VALUE } from '../../input/pairs';
import { undeclaredKeyStep } from '../../plan/undeclared-key';
import type { Plan } from '../../plan/plan';
import { nestingOf } from '../../plan/walk';
import { type BadPart, BadParts } from '../../plan/read-failures';
import { admits, extrasOf, type Hydration, type Medium, type Policy } from '../hydration';
import { stepsTo } from '../places';
import { type InstanceState, notesOf } from '../state';
import type { UndeclaredKey } from './group-input';
import { inspect } from './inspect';
import { inputKeyOf } from './wire-table';

const MOST_SUGGESTIONS = 5;

/** An object's policy for undeclared keys. */
export function policyOf({ options, plan }: Pick<InstanceState, 'options' | 'plan'>, inherited: Policy): Policy {
  if (inherited === 'keepAll' && !plan.insistsOnPolicy) return inherited;
  return options?.undefinedParams ?? plan.policy ?? inherited;
}

/** The policy that an object hands to those nested in it. */
export function handedDown(policy: Policy): Policy {
  return policy === 'keep' ? 'strip' : policy;
}

/** The policy that an object which is already in its tree gets from those around it. */
export function inheritedPolicy({ parent, plan }: InstanceState): Policy {
  return parent ? handedDown(policyOf(parent, inheritedPolicy(parent))) : plan.defaultPolicy;
}

/** Keeps, drops or notes the keys that no field declares. */
export function handleUndeclaredKeys(
  keys: readonly UndeclaredKey[],
  state: InstanceState,
  policy: Policy,
  hydration: Hydration,
): void {
  const { score } = hydration;
  const { onDroppedKey } = state.plan;
  if (!admits(hydration, keys.length) || (policy === 'strip' && score === undefined && !onDroppedKey)) return;
  for (const { key, value, asSent } of keys) {
    if (isSkipped(key, state, hydration.medium)) continue;
    if (score !== undefined) {
      score.undeclared++;
      score.isRefused ||= policy === 'throw' || policy === 'report';
      score.isSurelyInvalid ||= score.isRefused;
    } else if (policy === 'strip') onDroppedKey?.(key, state.self);
    else if (policy === 'keep' || policy === 'keepAll')
      keep(key, value === NO_VALUE ? '' : value, state, policy, hydration);
    else {
      const suggests = extrasOf(hydration).undeclared < MOST_SUGGESTIONS;
      const suggestion = suggests ? suggestionFor(key, state.plan, hydration.medium) : undefined;
      // A field's own key is undeclared in a part of the input that the field is not read from.
      const isNear = suggestion !== undefined && suggestion !== key;
      const failure = isNear ? new Failure('unknown', { suggestion }, { wordedAs: 'unknown_near' }) : UNKNOWN;
      reportUndeclaredKey([undeclaredKeyStep(key, state.plan)], failure, state, policy, hydration, asSent);
    }
  }
}

/** Notes an undeclared key at a path below an object. Under `'throw'`, the constructor throws for it. */
export function reportUndeclaredKey(
  steps: readonly Step[],
  failure: Failure,
  state: InstanceState,
  policy: Policy,
  hydration: Hydration,
  asSent?: string,
): void {
  const extras = extrasOf(hydration);
  const { issues } = hydration.limits;
  extras.undeclared++;
  if (policy === 'throw' && extras.refused.length <= issues) {
    addOnce(extras.refused, { steps: [...stepsTo(state), ...steps], failure, asSent });
  }
  const list = (notesOf(state).undeclared ??= []);
  if (list.length <= issues) addOnce(list, { steps, failure });
}

/** `assign` may bring a key again. */
function addOnce<T extends BadPart>(list: T[], part: T): void {
  if (!list.some((one) => one.steps.length === part.steps.length && isWithin(one, part.steps))) list.push(part);
}

function suggestionFor(key: string, { byName, byWire }: Plan, medium: Medium): string | undefined {
  return medium === 'object' ? (byWire.get(key)?.name ?? nearMatch(key, byName.keys())) : nearMatch(key, byWire.keys());
}

function isSkipped(key: string, { plan, field }: InstanceState, medium: Medium): boolean {
  const nesting = field && nestingOf(field);
  if (key.startsWith('$ACTION_') || (nesting?.tag && key === inputKeyOf(medium, nesting.tag.step))) return true;
  if (key === '_destroy' && nesting?.destroyed !== undefined) return true;
  return plan.skipped.size > 0 && (plan.skipped.has(key) || plan.skipped.has(key.split('[', 1)[0]));
}

function keep(key: string, value: unknown, state: InstanceState, policy: Policy, hydration: Hydration): void {
  const { self, plan } = state;
  // A field's own key is undeclared where its `source` is another part, and must not stand for it in `toJSON()`.
  const tag = state.field && nestingOf(state.field)?.tag?.step;
  if (plan.byWire.has(key) || plan.byName.has(key) || key === tag?.wire) return;
  const hides = key in self || key === 'prototype' || plan.hidden.has(key) || plan.construction.properties.has(key);
  // class-transformer also sets a property that has no decorator.
  const overwrites = policy === 'keepAll' && plan.construction.properties.has(key) && typeof self[key] !== 'function';
  if (hides && !overwrites && !state.notes?.kept?.has(key)) return plan.onDroppedKey?.(key, self);
  const allowsControls = plan.options.controlCharacters !== false;
  const failure = inspect(key, hydration, allowsControls) ?? inspect(value, hydration, allowsControls);
  if (failure === undefined) {
    self[key] = value;
    (notesOf(state).kept ??= new Set()).add(key);
  } else if (hydration.halted === undefined) {
    const [part] = failure instanceof BadParts ? failure.parts : [{ steps: [], failure }];
    reportUndeclaredKey([keyStep(key), ...part.steps], part.failure, state, 'report', hydration);
  }
}
