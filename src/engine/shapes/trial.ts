// Trying a branch of a union: it is read and checked apart from the real input, and leaves only a score.
import { Failure } from '../../base/failure';
import { Branch } from '../../input/flat-keys';
import type { FieldPlan, Plan } from '../../plan/plan';
import { membersOf } from '../../types/scalars/enum';
import { createInstance } from '../hydrate/instance';
import { admits, extrasOf, type Hydration, type Score } from '../hydration';
import type { PlanRunner } from '../runner';
import type { InstanceState } from '../state';
import { stateOf } from '../state-store';
import { checkInstance } from '../validate/check-instance';
import { SCORED } from '../validate/check-value';
import { newValidation, type Validation } from '../validation';

/** What trying a class on a sent object gave. Remembering it keeps a recursive union linear in its input. */
interface Tried {
  readonly plan: Plan;
  /** What else the result depends on. */
  readonly setting: string;
  readonly result: object;
  readonly score: Score;
  readonly items: number;
  readonly halted: Failure | undefined;
}

/** A score with nothing against it. */
export function newScore(): Score {
  return { issues: 0, undeclared: 0, isRefused: false, isCoerced: false, wrongConstantAt: Infinity };
}

/** Whether a branch passes. */
export function passes(score: Score): boolean {
  return score.issues === 0 && !score.isRefused;
}

/** Whether no branch can do better. */
export function isPerfect(score: Score): boolean {
  return passes(score) && !score.isCoerced && score.undeclared === 0;
}

/** Whether a branch beats an earlier one. */
export function isBetter(score: Score, earlier: Score): boolean {
  if (passes(score) !== passes(earlier)) return passes(score);
  if (passes(score))
    return score.isCoerced === earlier.isCoerced ? score.undeclared < earlier.undeclared : earlier.isCoerced;
  if (score.wrongConstantAt !== earlier.wrongConstantAt) return score.wrongConstantAt > earlier.wrongConstantAt;
  return score.issues + score.undeclared < earlier.issues + earlier.undeclared;
}

/** Runs work that may try branches. What is remembered of them lasts until the outermost such work ends. */
export function remembering<T>(hydration: Hydration, work: () => T): T {
  const extras = extrasOf(hydration);
  if (extras.trials !== undefined) return work();
  extras.trials = new Map();
  try {
    return work();
  } finally {
    extras.trials = undefined;
  }
}

/** Reads something on trial, and puts the hydration back as it was. Passing a limit fails the trial alone. */
export function scoreOf(hydration: Hydration, read: (score: Score) => void): Score {
  const { room, score: outer } = hydration;
  const score = (hydration.score = newScore());
  read(score);
  if (hydration.halted !== undefined) score.issues = Infinity;
  hydration.room = room;
  hydration.score = outer;
  hydration.halted = undefined;
  return score;
}

/** Runs the rules that choose a branch, and adds their issues to a score. */
export function checkOnTrial(state: InstanceState, score: Score, check: (validation: Validation) => void): Validation {
  const validation = newValidation({ ...state, options: undefined }, state.options?.on);
  validation.isTrial = true;
  check(validation);
  score.issues += Math.max(validation.issues.length, validation.held ? 1 : 0);
  return validation;
}

/** Creates and checks an instance on trial. One that fails is dropped, since its issues are in the score. */
export function createOnTrial(plan: Plan, ...args: Parameters<PlanRunner['create']>): object {
  const [input, hydration] = args;
  // Flat keys are grouped anew for each class that reads them, and stand for the same object if they start alike.
  const first = input instanceof Branch ? input.entries[0] : undefined;
  const key = first ? (first.origin ?? first) : input;
  const setting = `${hydration.policy} ${first?.at} ${(input as Branch).entries?.length}`;
  const trials = plan.hasUnion ? hydration.extras?.trials : undefined;
  let tried = (trials?.get(key) as Tried[] | undefined)?.find((one) => one.plan === plan && one.setting === setting);
  if (tried === undefined) {
    tried = tryClass(plan, setting, args);
    trials?.set(key, [...(trials.get(key) ?? []), tried]);
  }
  add(tried.score, hydration.score as Score);
  hydration.halted ??= tried.halted;
  admits(hydration, tried.items);
  return hydration.halted ?? tried.result;
}

function tryClass(plan: Plan, setting: string, args: Parameters<PlanRunner['create']>): Tried {
  const [, hydration] = args;
  const { room } = hydration;
  let result: object = SCORED;
  let [items, halted] = [0, hydration.halted];
  const score = scoreOf(hydration, (own) => {
    const instance = createInstance(plan, ...args);
    [items, halted] = [room - hydration.room, hydration.halted];
    if (halted !== undefined) return;
    const state = stateOf(instance);
    const { issues } = checkOnTrial(state, own, (validation) => checkInstance(state, validation));
    if (issues.some(({ reporting }) => reporting && isConstant(reporting as FieldPlan))) own.wrongConstantAt = 0;
    if (passes(own)) result = instance;
  });
  return { plan, setting, result, score, items, halted };
}

/** Whether a field must have one value, and so tells its class from others as a tag does. */
function isConstant({ role, presence, options, type }: FieldPlan): boolean {
  if (role !== 'field' || !presence.required) return false;
  const isFixed = options.is !== undefined && typeof options.is !== 'function';
  return isFixed || (type === 'enum' && membersOf(options.values).length === 1);
}

function add(inner: Score, outer: Score): void {
  outer.issues += inner.issues;
  outer.undeclared += inner.undeclared;
  outer.isRefused ||= inner.isRefused;
  outer.isCoerced ||= inner.isCoerced;
  outer.wrongConstantAt = Math.min(outer.wrongConstantAt, inner.wrongConstantAt + 1);
}
