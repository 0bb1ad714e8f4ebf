// Picking the branch of a union from the scores of its trials.
import { isObjectLiteral, own } from '../../core/base/records';
import type { FieldPlan, Plan } from '../../core/plan/plan';
import { inputKeyOf } from '../../core/engine/hydrate/wire-table';
import { extrasOf, type Hydration } from '../../core/engine/hydration';
import type { Score } from '../../core/engine/hydration';

/** A score with no issues. */
export function newScore(): Score {
  return {
    issues: 0,
    undeclared: 0,
    isRefused: false,
    isSurelyInvalid: false,
    isCoerced: false,
    wrongConstantAt: Infinity,
    fillsInTooMuch: false,
    needsObjects: true,
  };
}

/** Whether a branch passes. */
export function passes(score: Score): boolean {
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
  if (score.fillsInTooMuch !== earlier.fillsInTooMuch) return score.fillsInTooMuch;
  if (score.wrongConstantAt !== earlier.wrongConstantAt) return score.wrongConstantAt > earlier.wrongConstantAt;
  return score.issues + score.undeclared < earlier.issues + earlier.undeclared;
}

/**
 * The option with the best score, among those that have one. Options that are sure to fail are tried only if no other
 * passes, to find the closest.
 */
export function bestOf<T>(
  options: readonly T[],
  scoreOfOption: (option: T) => Score | undefined,
  hydration?: Hydration,
  isSureToFail?: (option: T) => boolean,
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
  const candidate = best(isSureToFail ? options.filter((option) => !isSureToFail(option)) : options);
  if (candidate !== undefined && passes(candidate[1])) return candidate[0];
  const [closest, score] = best(options) ?? [];
  if (hydration !== undefined && hydration.score === undefined && score?.isSurelyInvalid)
    extrasOf(hydration).failedUnions++;
  return closest;
}

/**
 * Whether the choice of a branch still matters. Once more unions have failed than the limit of issues, later ones are
 * not reported.
 */
export function choiceMatters({ extras, limits }: Hydration): boolean {
  return (extras?.failedUnions ?? 0) <= limits.issues;
}

const PLAIN_WORD = /^[\w:.-]+$/;

/** A quick test that an object is not of a class: it lacks a required key, or has a different constant. */
export function cannotPass({ fields }: Plan, sent: unknown, { medium }: Hydration): boolean {
  if (!isObjectLiteral(sent)) return false;
  let hasFlatKeys: boolean | undefined;
  return fields.some((field) => {
    const { wires, presence, options, transforms, tidy, formatted } = field;
    const value = own(sent, inputKeyOf(medium, field));
    if (wires.length > 1 || field.source !== undefined || presence.ifMissing !== 'refuse') return false;
    if (value === undefined) return !(hasFlatKeys ??= Object.keys(sent).some((key) => /[[.(]/.test(key)));
    const constant =
      transforms.length === 0 && !tidy && !formatted && !options.blankWords ? constantOf(field) : undefined;
    const isText =
      typeof constant === 'string' &&
      typeof value === 'string' &&
      (field.codec.isText || field.codec.members !== undefined);
    return isText && value !== constant && PLAIN_WORD.test(value);
  });
}

/** The one value that a field must have, which tells its class from others as a tag does. */
export function constantOf({ role, presence, options, codec }: FieldPlan): unknown {
  if (role !== 'field' || !presence.required) return undefined;
  if (options.is !== undefined && typeof options.is !== 'function') return options.is;
  return codec.members?.length === 1 ? codec.members[0] : undefined;
}
