import { Failure } from '../../core/base/failure';
import { BLANK, INVALID_CHARACTERS } from '../../core/base/failures';
import { PathMap } from '../../core/base/path-map';
import { serialOf } from '../../core/base/fingerprint';
import { isObjectLiteral, isPlainRecord } from '../../core/base/records';
import { Branch } from '../../core/input/flat-keys';
import type { FieldPlan, Plan } from '../../core/plan/plan';
import { childrenOf, nestingOf, withChildren } from '../../core/plan/walk';
import { BadEntries, BadParts, Pending, Thrown } from '../../core/plan/read-failures';
import { admitsUnsent, type Hydration } from '../../core/engine/hydration';
import type { Reader, RunnerOf, ShapeRunner } from '../../core/engine/runner';
import { type InstanceState, notesOf, type Position } from '../../core/engine/state';
import { hasState } from '../../core/engine/state-store';
import type { Score } from '../../core/engine/hydration';
import { checkReadFailure, InBranch, SCORED } from '../../core/engine/validate/check-value';
import { isPure } from '../../core/engine/validate/run-rules';
import { bestOf, cannotPass, newScore, choiceMatters } from './best-branch';
import { EVERY_KIND, type Kind, kindOf, kindsOf, textFallbacksOf } from './json-kinds';
import { checkOnTrial, chooseOnce, scoreOf, withTrials } from './trial';

/** The failure for a value that matches none of a union's branches. */
export const NO_MATCH = new Failure('no_match');

type ReadArgs = Parameters<Reader>;

/** Storing which branch read a value takes about as much memory as this many fields. */
const FIELDS_PER_NOTE = 20;

/** Reads and checks a union: a value that matches one of several declarations, which are its branches. */
export function unionRunner(field: FieldPlan, branches: readonly FieldPlan[], runnerOf: RunnerOf): ShapeRunner {
  const union = new Union(field, branches, runnerOf);
  return {
    read: (sent, state, hydration, position) => union.read(sent, state, hydration, position),
    checkInside(value, state, validation, position) {
      const branch = union.branchOf(value, state, position);
      if (branch !== undefined) runnerOf(branch).check(value, state, validation, position);
      return branch !== undefined;
    },
    planOf(value, state, position) {
      const branch = union.branchOf(value, state, position);
      return branch === undefined ? field : runnerOf(branch).planOf(value, state, position);
    },
  };
}

class Union {
  private readonly byKind: ReadonlyMap<Kind, readonly FieldPlan[]>;
  private readonly textFallbacks: readonly FieldPlan[];
  /** The branches with a rule or a callback that may read a nested object. */
  private readonly needingObjects: readonly FieldPlan[];
  /** What the union adds to the budget of trials. */
  private readonly weight: number;
  /** Set if the branch for a sent object depends only on the classes. Unions of the same classes have the same key. */
  private readonly classesKey: string | undefined;

  constructor(
    private readonly field: FieldPlan,
    private readonly branches: readonly FieldPlan[],
    private readonly runnerOf: RunnerOf,
  ) {
    this.textFallbacks = field.options.coerce === false ? [] : textFallbacksOf(field);
    this.needingObjects = branches.filter((branch) => withChildren(branch).some(looksIntoObjects));
    // A union reads the winning branch a second time, so the work doubles for each level of nested unions.
    this.weight = branches.length * 2 ** (unionsDeep(field) - 1);
    const kinds = branches.map(kindsOf);
    this.byKind = new Map(EVERY_KIND.map((kind) => [kind, branches.filter((_, at) => kinds[at].includes(kind))]));
    const classes = this.byKind
      .get('object')
      ?.map((one) => (this.needingObjects.includes(one) ? undefined : onlyClassOf(one)));
    this.classesKey = classes?.every(Boolean) ? classes.map((plan) => serialOf(plan as Plan)).join() : undefined;
  }

  read(sent: unknown, state: InstanceState, hydration: Hydration, position: Position): unknown {
    const kind = kindOf(sent);
    const ofKind = this.byKind.get(kind) as readonly FieldPlan[];
    const candidates =
      kind === 'other' ? this.branches.filter((one) => ofKind.includes(one) || one.codec.holds(sent)) : ofKind;
    // The usual union has one branch for each kind of value, and needs no trial.
    const isPlain = candidates.length === 1 && surelyReads(candidates[0], sent) && !this.mayFallBack(sent, hydration);
    if (isPlain) return this.readIn(candidates[0], sent, state, hydration, position);
    return withTrials(hydration, this, this.weight, () => {
      const choose = (): FieldPlan | undefined => this.choose(candidates, [sent, state, hydration, position]);
      const isShared = this.classesKey !== undefined && hydration.score !== undefined && isObjectLiteral(sent);
      const branch = isShared ? chooseOnce(hydration, this.classesKey, sent, candidates, choose) : choose();
      return branch === undefined ? NO_MATCH : this.readIn(branch, sent, state, hydration, position);
    });
  }

  /**
   * The branch that read a value. For an assigned value, it chooses again among the branches that accept it without
   * coercion.
   */
  branchOf(value: unknown, state: InstanceState, position: Position): FieldPlan | undefined {
    const holders = this.holdersOf(value);
    // The app may have assigned the entity of a branch that has a lookup.
    if (holders.length < 2) return holders[0] ?? this.branches.find(({ lookup }) => lookup !== undefined);
    const note = state.notes?.branches?.find(this.pathOf(position))?.value;
    if (note !== undefined && Object.is(note.value, value)) return note.branch;
    // A formatter's result is not checked. So a branch with a formatter may only get a value that its formatter
    // returned.
    const formattingBranch = state.notes?.formattedBy?.get(value);
    const fitting = holders.filter((one) => one === formattingBranch || (!one.formatted && one.codec.holds(value)));
    return bestOf(fitting.length > 0 ? fitting : holders, (branch) => {
      const score = newScore();
      score.isCoerced = dropsTime(branch, value);
      checkOnTrial(state, score, (validation) =>
        this.runnerOf(branch).check(value, withoutNotes(state), validation, position),
      );
      return score;
    });
  }

  private choose(candidates: readonly FieldPlan[], args: ReadArgs): FieldPlan | undefined {
    const [sent, , hydration] = args;
    if (!choiceMatters(hydration)) return candidates[0];
    const isHopeless = (branch: FieldPlan): boolean =>
      nestingOf(branch)?.plans.every((plan) => cannotPass(plan, sent, hydration)) === true;
    const best = (among: readonly FieldPlan[]): FieldPlan | undefined =>
      bestOf(among, (branch) => this.tryBranch(branch, args), hydration, isHopeless);
    const mayCoerce = this.field.options.coerce !== false || hydration.medium === 'declaration';
    const ofKind = this.mayFallBack(sent, hydration) ? this.bestForText(candidates, args) : best(candidates);
    return ofKind ?? best(this.branches.filter((one) => mayCoerce && !candidates.includes(one))) ?? candidates[0];
  }

  private mayFallBack(sent: unknown, { medium, inText }: Hydration): boolean {
    const isText = typeof sent === 'string' && (medium === 'form' || medium === 'text') && !inText;
    return isText && this.textFallbacks.length > 0;
  }

  /** The best string branch. If none of them passes, another scalar branch that passes takes its place. */
  private bestForText(candidates: readonly FieldPlan[], args: ReadArgs): FieldPlan | undefined {
    const scores: Score[] = [];
    const tryOne = (branch: FieldPlan): Score | undefined => {
      const isFallback = !candidates.includes(branch);
      if (isFallback && (scores.length === 0 || scores.some(({ issues }) => issues === 0))) return undefined;
      const score = this.tryBranch(branch, args);
      if (score === undefined || (isFallback && score.issues > 0)) return undefined;
      scores.push(score);
      return score;
    };
    return bestOf([...candidates, ...this.textFallbacks], tryOne, args[2]);
  }

  /** The score of a branch, or undefined if the sent value is not of the branch's type. */
  private tryBranch(branch: FieldPlan, [sent, state, hydration, position]: ReadArgs): Score | undefined {
    const owner = withoutNotes(state);
    const { read, check } = this.runnerOf(branch);
    let isOfType = true;
    const score = scoreOf(hydration, this.needingObjects.includes(branch), (own) => {
      own.isCoerced = dropsTime(branch, sent);
      const value = read(sent, owner, hydration, position);
      if (hydration.halted !== undefined || !(isOfType = isRead(value))) return;
      // A nested object was scored as it was read.
      if (branch.shape.kind === 'object' && !own.needsObjects && (value === SCORED || hasState(value))) return;
      checkOnTrial(owner, own, (validation) =>
        value instanceof Failure
          ? checkReadFailure(branch, value, sent, owner, validation, position)
          : check(value, owner, validation, position),
      );
    });
    return isOfType ? score : undefined;
  }

  private readIn(
    branch: FieldPlan,
    sent: unknown,
    state: InstanceState,
    hydration: Hydration,
    position: Position,
  ): unknown {
    const value = this.runnerOf(branch).read(sent, state, hydration, position);
    // Each row of a list keeps its own note of a default's branch.
    if (hydration.medium === 'declaration' && this.needsNote(value)) admitsUnsent(hydration, 0, FIELDS_PER_NOTE);
    return this.withBranchNoted(branch, value, state, position);
  }

  /** Records which branch read a value, so that validation uses the same branch. */
  private withBranchNoted(branch: FieldPlan, value: unknown, state: InstanceState, position: Position): unknown {
    if (value instanceof Failure) {
      if (value instanceof Pending) return value.map((later) => this.withBranchNoted(branch, later, state, position));
      return value === BLANK ? value : new InBranch(branch, value);
    }
    if (this.needsNote(value)) {
      (notesOf(state).branches ??= new PathMap()).set(this.pathOf(position), { value, branch });
      if (branch.formatted) (notesOf(state).formattedBy ??= new Map()).set(value, branch);
    }
    return value;
  }

  /** Whether several branches could hold the value, so that its branch has to be recorded. */
  private needsNote(value: unknown): boolean {
    return !(value instanceof Failure) && this.holdersOf(value).length > 1;
  }

  /** Where an object's notes keep the branch of the value at a position. */
  private pathOf(position: Position): unknown[] {
    if (position === undefined) return [this.branches];
    return typeof position === 'object' ? [this.branches, ...position] : [this.branches, position];
  }

  /** The branches that could hold a value. A formatter may return anything. */
  private holdersOf(value: unknown): FieldPlan[] {
    return this.branches.filter((one) => one.formatted || one.codec.holds(value));
  }
}

/** Whether a declaration reads its nested objects, and does not only count them. */
function looksIntoObjects({ nests, transforms, formatted, extension, rules, options }: FieldPlan): boolean {
  const onlyCounts = !options.allowDestroy && rules.every((rule) => /length$/i.test(rule.name) && isPure(rule));
  return nests && (transforms.length > 0 || formatted || extension !== undefined || !onlyCounts);
}

function onlyClassOf(branch: FieldPlan): Plan | undefined {
  const { plans, tag } = nestingOf(branch) ?? {};
  return plans?.length === 1 && tag === undefined && branch.rules.length === 0 ? plans[0] : undefined;
}

/** How deeply unions are nested in a declaration, not counting those inside a nested class. */
function unionsDeep({ shape }: FieldPlan): number {
  return Number(shape.kind === 'union') + Math.max(0, ...childrenOf(shape).map(unionsDeep));
}

/** Trying a branch must leave no note on the real object. */
const withoutNotes = (state: InstanceState): InstanceState => ({ ...state, notes: undefined });

/** A date accepts every `Date`, but a datetime branch is preferred for one with a time of day. */
const dropsTime = ({ codec }: FieldPlan, value: unknown): boolean => codec.losesPartOf?.(value) === true;

/** Whether the sent value has the branch's type, even if its contents have issues. */
function isRead(value: unknown): boolean {
  if (value instanceof InBranch) return isRead(value.failure);
  if (!(value instanceof Failure) || value === SCORED || value === BLANK || value === INVALID_CHARACTERS) return true;
  return (
    value instanceof BadEntries || value instanceof BadParts || value instanceof Thrown || value instanceof Pending
  );
}

/** Whether a value already has a branch's type, as far as can be told without calling the user's code. */
function surelyReads({ shape, codec }: FieldPlan, sent: unknown): boolean {
  if (shape.kind === 'object') return isPlainRecord(sent);
  return !codec.isUserDefined && !codec.isUnion && codec.holds(sent) && !(sent instanceof Branch);
}
