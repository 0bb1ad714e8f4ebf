// A trial reads and checks a value with one branch of a union. It changes nothing in the real object, and returns a
// score.
import { Branch } from '../../core/input/flat-keys';
import type { FieldPlan, Plan } from '../../core/plan/plan';
import { createInstance } from '../../core/engine/hydrate/instance';
import { admitsUnsent, extrasOf, type Hydration, type Score, tooMany } from '../../core/engine/hydration';
import { type PlanRunner, runnerOf } from '../../core/engine/runner';
import { type InstanceState, newState } from '../../core/engine/state';
import { attach, stateOf } from '../../core/engine/state-store';
import { type Outcome, TrialBudget, TrialCache } from './trial-cache';
import { checkInstance } from '../../core/engine/validate/check-instance';
import { SCORED } from '../../core/engine/validate/check-value';
import { newValidation, type Validation } from '../../core/engine/validation';
import { constantOf, newScore, passes } from './best-branch';

type CreateArgs = Parameters<PlanRunner['create']>;

/** Reads a value of a union whose branches may have to be tried. The cache lasts until the outermost union is read. */
export function withTrials<T>(hydration: Hydration, union: object, branches: number, read: () => T): T {
  const budget = (extrasOf(hydration).trials ??= new TrialBudget(hydration.limits.items, createOnTrial)) as TrialBudget;
  budget.allow(union, branches);
  if (budget.cache !== undefined) return read();
  budget.cache = new TrialCache();
  budget.size = budget.largest;
  budget.count(1, 0);
  try {
    return read();
  } finally {
    budget.cache = undefined;
  }
}

/**
 * Caches the choice among some classes for a sent object. Each class around the object is tried, and has its own union.
 * So without the cache, the work would be quadratic in the number of classes that nest each other.
 */
export function chooseOnce<T>(
  hydration: Hydration,
  classesKey: string,
  sent: object,
  options: readonly T[],
  choose: () => T | undefined,
): T | undefined {
  const { choices } = budgetOf(hydration).cache as TrialCache;
  const key = `${classesKey} ${hydration.policy}`;
  if (!choices.has(key)) choices.set(key, new WeakMap());
  const known = choices.get(key) as WeakMap<object, number>;
  const earlier = options[known.get(sent) ?? -1];
  if (earlier !== undefined) return earlier;
  const chosen = choose();
  known.set(sent, options.indexOf(chosen as T));
  return chosen;
}

const budgetOf = ({ extras }: Hydration): TrialBudget => extras?.trials as TrialBudget;

/** Runs `read` as a trial, and then restores the hydration. Exceeding a limit fails only the trial. */
export function scoreOf(hydration: Hydration, needsObjects: boolean, read: (score: Score) => void): Score {
  const { room, built, filled, score: outer, parsedTexts } = hydration;
  const budget = budgetOf(hydration);
  const { size } = budget;
  const score = (hydration.score = newScore());
  score.needsObjects = needsObjects;
  hydration.parsedTexts = budget.cache?.parsedTexts;
  budget.count(0, 1);
  if (budget.refusal === undefined) read(score);
  // An input that has used up the budget is refused as a whole, since no later choice could be trusted.
  const halted = budget.refusal;
  if ((halted ?? hydration.halted) !== undefined) score.issues = Infinity;
  score.fillsInTooMuch = hydration.halted?.details.wordedAs === 'too_many_unsent';
  budget.size = size;
  hydration.room = room;
  hydration.built = built;
  hydration.filled = filled;
  hydration.score = outer;
  hydration.parsedTexts = parsedTexts;
  hydration.halted = halted;
  return score;
}

/** Runs the rules that choose a branch, and adds their issues to a score. */
export function checkOnTrial(state: InstanceState, score: Score, check: (validation: Validation) => void): Validation {
  const validation = newValidation({ ...state, options: undefined }, state.options?.on);
  validation.isTrial = true;
  check(validation);
  score.issues += Math.max(validation.issues.length, validation.held ? 1 : 0);
  score.isSurelyInvalid ||= validation.issues.some((issue) => !validation.fromCallbacks?.has(issue));
  return validation;
}

/** Creates and checks an instance on trial. One that fails is dropped, since its issues are in the score. */
export function createOnTrial(plan: Plan, ...args: CreateArgs): object {
  const [, hydration] = args;
  // A class with no union inside cannot multiply the trials, so it is not worth the memory.
  const [{ score, halted, items, built, filled, size }, instance] = (plan.hasUnion ? tryOnce : tryClass)(plan, args);
  addScore(score, hydration.score as Score);
  budgetOf(hydration).count(size, 0);
  hydration.halted ??= halted;
  if ((hydration.room -= items) < 0) tooMany(hydration);
  admitsUnsent(hydration, built, filled);
  return hydration.halted ?? instance;
}

/** Tries a class on a sent object, or returns the cached result if that is enough for the caller. */
function tryOnce(plan: Plan, args: CreateArgs): [Outcome, object] {
  const [input, hydration] = args;
  // Flat keys are grouped again for each class that reads them. So a group is identified by its first entry and its
  // length.
  const entries = input instanceof Branch ? input.entries : undefined;
  const first = entries?.[0];
  const sent = (first ? (first.origin ?? first) : (input ?? {})) as object;
  const setting = first ? `${hydration.policy} ${first.at} ${entries.length}` : hydration.policy;
  const trials = (budgetOf(hydration).cache as TrialCache).of(plan, setting);
  const known = trials.outcomes.get(sent);
  if (known !== undefined) {
    if (!passes(known.score)) return [known, SCORED];
    if (!hydration.score?.needsObjects) return [known, (trials.placeholder ??= emptyInstance(plan))];
    const cached = trials.instances.get(sent);
    if (cached !== undefined) return [known, cached];
  }
  const [outcome, instance] = tryClass(plan, args);
  trials.remember(sent, outcome);
  if (instance !== SCORED) trials.instances.set(sent, instance);
  return [outcome, instance];
}

function emptyInstance(plan: Plan): object {
  const self = new (runnerOf(plan).Blank)();
  attach(self, newState(self, plan, undefined, undefined));
  return self;
}

function tryClass(plan: Plan, args: CreateArgs): [Outcome, object] {
  const [, hydration] = args;
  const { room, built, filled } = hydration;
  const budget = budgetOf(hydration);
  const { size } = budget;
  let result: object = SCORED;
  let outcome: Outcome | undefined;
  budget.cache?.countInstance();
  const score = scoreOf(hydration, true, (trialScore) => {
    budget.count(1, 0);
    const instance = createInstance(plan, ...args);
    outcome = {
      score: trialScore,
      halted: hydration.halted,
      items: room - hydration.room,
      built: hydration.built - built,
      filled: hydration.filled - filled,
      size: budget.size - size,
    };
    if (hydration.halted !== undefined) return;
    const state = stateOf(instance);
    const { issues } = checkOnTrial(state, trialScore, (validation) => checkInstance(state, validation));
    if (issues.some(({ reporting }) => reporting && constantOf(reporting as FieldPlan) !== undefined))
      trialScore.wrongConstantAt = 0;
    if (passes(trialScore)) result = instance;
  });
  return [outcome ?? { score, halted: hydration.halted, items: 0, built: 0, filled: 0, size: 0 }, result];
}

function addScore(inner: Score, outer: Score): void {
  outer.issues += inner.issues;
  outer.undeclared += inner.undeclared;
  outer.isRefused ||= inner.isRefused;
  outer.isSurelyInvalid ||= inner.isSurelyInvalid;
  outer.isCoerced ||= inner.isCoerced;
  outer.wrongConstantAt = Math.min(outer.wrongConstantAt, inner.wrongConstantAt + 1);
}
