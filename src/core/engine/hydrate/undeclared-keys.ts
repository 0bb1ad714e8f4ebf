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
import { checkUntypedValue } from './inspect';
import { inputKeyOf } from './wire-table';

const MAX_SUGGESTIONS = 5;

/** An object's policy for undeclared keys. */
export function policyOf({ options, plan }: Pick<InstanceState, 'options' | 'plan'>, inherited: Policy): Policy {
  if (inherited === 'keepAll' && !plan.insistsOnPolicy) return inherited;
  return options?.undefinedParams ?? plan.policy ?? inherited;
}

/** Returns the policy that nested objects inherit from an object with this policy. */
export function handedDown(policy: Policy): Policy {
  return policy === 'keep' ? 'strip' : policy;
}

/** Returns the policy that an existing object inherits from its parents. */
export function inheritedPolicy({ parent, plan }: InstanceState): Policy {
  return parent ? handedDown(policyOf(parent, inheritedPolicy(parent))) : plan.defaultPolicy;
}

/** Keeps, drops or reports the keys that no field declares. */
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
      const suggests = extrasOf(hydration).undeclared < MAX_SUGGESTIONS;
      const suggestion = suggests ? suggestionFor(key, state.plan, hydration.medium) : undefined;
      // A field's own key is undeclared in a part that the field is not read from. Do not suggest the same key there.
      const isNear = suggestion !== undefined && suggestion !== key;
      const failure = isNear ? new Failure('unknown', { suggestion }, { wordedAs: 'unknown_near' }) : UNKNOWN;
      reportUndeclaredKey([undeclaredKeyStep(key, state.plan)], failure, state, policy, hydration, asSent);
    }
  }
}

/** Records an undeclared key at a path below an object. Under `'throw'`, the constructor then throws. */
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

/** Adds a part unless its path is already in the list, since `assign` may send the same key again. */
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
  // A field's own key is undeclared if its `source` is another part. Keeping it would replace the field in `toJSON()`.
  const tag = state.field && nestingOf(state.field)?.tag?.step;
  if (plan.byWire.has(key) || plan.byName.has(key) || key === tag?.wire) return;
  const hides = key in self || key === 'prototype' || plan.hidden.has(key) || plan.construction.properties.has(key);
  // class-transformer also sets a property that has no decorator.
  const overwrites = policy === 'keepAll' && plan.construction.properties.has(key) && typeof self[key] !== 'function';
  if (hides && !overwrites && !state.notes?.kept?.has(key)) return plan.onDroppedKey?.(key, self);
  const allowsControls = plan.options.controlCharacters !== false;
  const failure =
    checkUntypedValue(key, hydration, allowsControls) ?? checkUntypedValue(value, hydration, allowsControls);
  if (failure === undefined) {
    self[key] = value;
    (notesOf(state).kept ??= new Set()).add(key);
  } else if (hydration.halted === undefined) {
    const [part] = failure instanceof BadParts ? failure.parts : [{ steps: [], failure }];
    reportUndeclaredKey([keyStep(key), ...part.steps], part.failure, state, 'report', hydration);
  }
}
