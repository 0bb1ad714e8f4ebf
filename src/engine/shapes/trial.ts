// Trying a branch of a union: it is read and checked apart from the real input, and leaves only a score.
import { Failure } from '../../base/failure';
import { isObjectLiteral, own } from '../../base/records';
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
  return {
    issues: 0,
    undeclared: 0,
    isRefused: false,
    isSurelyInvalid: false,
    isCoerced: false,
    wrongConstantAt: Infinity,
  };
}

/** Whether a branch passes. */
function passes(score: Score): boolean {
  return score.issues === 0 && !score.isRefused;
}

/** Whether no branch can do better. */
function isPerfect(score: Score): boolean {
  return passes(score) && !score.isCoerced && score.undeclared === 0;
}

/** Whether a branch beats an earlier one. */
function isBetter(score: Score, earlier: Score): boolean {
  if (passes(score) !== passes(earlier)) return passes(score);
  if (passes(score))
    return score.isCoerced === earlier.isCoerced ? score.undeclared < earlier.undeclared : earlier.isCoerced;
  if (score.wrongConstantAt !== earlier.wrongConstantAt) return score.wrongConstantAt > earlier.wrongConstantAt;
  return score.issues + score.undeclared < earlier.issues + earlier.undeclared;
}

/**
 * The option with the best score, among those that have one. The hopeless ones cannot pass, and are tried only to
 * find the closest if no other does.
 */
export function bestOf<T>(
  options: readonly T[],
  scoreOfOption: (option: T) => Score | undefined,
  hydration?: Hydration,
  isHopeless?: (option: T) => boolean,
): T | undefined {
  const scores = new Map<T, Score | undefined>();
  const best = (among: readonly T[]): [T, Score] | undefined => {
    let found: [T, Score] | undefined;
    for (const option of among) {
      if (!scores.has(option)) scores.set(option, scoreOfOption(option));
      const score = scores.get(option);
      if (score !== undefined && (found === undefined || isBetter(score, found[1]))) found = [option, score];
      if (score !== undefined && isPerfect(score)) break;
    }
    return found;
  };
  const hopeful = best(isHopeless ? options.filter((option) => !isHopeless(option)) : options);
  if (hopeful !== undefined && passes(hopeful[1])) return hopeful[0];
  const [closest, score] = best(options) ?? [];
  if (hydration !== undefined && hydration.score === undefined && score?.isSurelyInvalid)
    extrasOf(hydration).failedUnions++;
  return closest;
}

/** Whether a choice can still matter. Once more unions have failed than issues are reported, no later one is seen. */
export function stillChooses({ extras, limits }: Hydration): boolean {
  return (extras?.failedUnions ?? 0) <= limits.issues;
}

const PLAIN_WORD = /^[\w:.-]+$/;

/** Whether a glance shows that an object is not of a class: it lacks a required key, or has another constant. */
export function cannotPass({ fields }: Plan, sent: unknown): boolean {
  if (!isObjectLiteral(sent)) return false;
  let hasFlatKeys: boolean | undefined;
  return fields.some((field) => {
    const { wire, wires, presence, options, transforms, tidy, formatted } = field;
    const value = own(sent, wire);
    if (wires.length > 1 || field.source !== undefined || presence.ifMissing !== 'refuse') return false;
    if (value === undefined) return !(hasFlatKeys ??= Object.keys(sent).some((key) => /[[.(]/.test(key)));
    const constant =
      transforms.length === 0 && !tidy && !formatted && !options.blankWords ? constantOf(field) : undefined;
    const isText = typeof constant === 'string' && typeof value === 'string' && ['string', 'enum'].includes(field.type);
    return isText && value !== constant && PLAIN_WORD.test(value);
  });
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
  score.isSurelyInvalid ||= validation.issues.some((issue) => !validation.fromCallbacks?.has(issue));
  return validation;
}

/** Creates and checks an instance on trial. One that fails is dropped, since its issues are in the score. */
export function createOnTrial(plan: Plan, ...args: Parameters<PlanRunner['create']>): object {
  const [input, hydration] = args;
  // Flat keys are grouped anew for each class that reads them, and stand for the same object if they start alike.
  const entries = input instanceof Branch ? input.entries : undefined;
  const first = entries?.[0];
  const key = first ? (first.origin ?? first) : input;
  const setting = `${hydration.policy} ${first?.at} ${entries?.length}`;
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
  const score = scoreOf(hydration, (its) => {
    const instance = createInstance(plan, ...args);
    [items, halted] = [room - hydration.room, hydration.halted];
    if (halted !== undefined) return;
    const state = stateOf(instance);
    const { issues } = checkOnTrial(state, its, (validation) => checkInstance(state, validation));
    if (issues.some(({ reporting }) => reporting && constantOf(reporting as FieldPlan) !== undefined))
      its.wrongConstantAt = 0;
    if (passes(its)) result = instance;
  });
  return { plan, setting, result, score, items, halted };
}

/** The one value that a field must have, which tells its class from others as a tag does. */
function constantOf({ role, presence, options, type }: FieldPlan): unknown {
  if (role !== 'field' || !presence.required) return undefined;
  if (options.is !== undefined && typeof options.is !== 'function') return options.is;
  const members = type === 'enum' ? membersOf(options.values) : [];
  return members.length === 1 ? members[0] : undefined;
}

function add(inner: Score, outer: Score): void {
  outer.issues += inner.issues;
  outer.undeclared += inner.undeclared;
  outer.isRefused ||= inner.isRefused;
  outer.isSurelyInvalid ||= inner.isSurelyInvalid;
  outer.isCoerced ||= inner.isCoerced;
  outer.wrongConstantAt = Math.min(outer.wrongConstantAt, inner.wrongConstantAt + 1);
}
