import { asFailure, Failure } from '../../core/base/failure';
import { PathMap } from '../../core/base/path-map';
import { type Fields, put } from '../../core/base/records';
import { keyOf, type RawIssue, type Step } from '../../core/errors/raw-issue';
import type { BoundRule } from '../../core/plan/plan';
import { Thrown } from '../../core/plan/read-failures';
import { format } from '../../core/engine/hydrate/read-value';
import { type InstanceState, notesOf, unformatted } from '../../core/engine/state';
import { classifyValue } from '../../core/engine/tree';
import {
  type AsyncValue,
  deferredExceptionsOf,
  deferAnyException,
  type Validation,
} from '../../core/engine/validation';
import { hydrationIn } from '../../core/engine/validate/check-instance';
import { applies, issueOf, runsOnValue } from '../../core/engine/validate/run-rules';
import type { Scheduler } from './scheduler';

const NOT_FOUND = new Failure('not_found');

/** The progress of one value's async rules and lookup. */
interface Progress {
  /** `waiting` means that the objects nested in the value still have to get their entities. */
  stage: 'rules' | 'waiting' | 'passed' | 'failed';
  /** The value with entities in place of its keys. */
  result: unknown;
  readonly issues: RawIssue[];
  /** False if the field already holds the entities of these keys. */
  readonly looksUp: boolean;
  /** Set once its async rules have been started. */
  rulesRan?: boolean;
  rulesPassed?: boolean;
}

/** The entity that a lookup found for a field, before it is assigned. */
export interface Lookup {
  readonly value: AsyncValue;
  readonly entity: unknown;
}

/** The paths of the issues that the sync rules found. */
export class IssuePaths {
  readonly #paths = new PathMap<true>();

  /** Issues on the validated object itself, whose paths have the length `depth`, block nothing. */
  constructor(issues: readonly Pick<RawIssue, 'steps'>[], depth: number) {
    for (const { steps } of issues) if (steps.length > depth) this.#paths.set(steps.map(nameOf), true);
  }

  /** Whether a value, or a container around it, has an issue of its own. */
  blocks(steps: readonly Step[]): boolean {
    let node: PathMap<true> | undefined = this.#paths;
    for (const step of steps) {
      node = node.child(nameOf(step));
      if (node === undefined || node.value) return node !== undefined;
    }
    return false;
  }

  hasInside(steps: readonly Step[]): boolean {
    return steps.length > 0 && this.#paths.find(steps.map(nameOf)) !== undefined;
  }
}

const nameOf = (step: Step): string => String(keyOf(step));

/** The async rules and lookups of one validation. No entity is assigned while any of them runs. */
export class AsyncRules {
  readonly #progress = new Map<AsyncValue, Progress>();
  #lookups: Lookup[] = [];
  #found = 0;

  constructor(
    private readonly values: readonly AsyncValue[],
    private readonly validation: Validation,
    private readonly scheduler: Scheduler,
    private readonly paths: IssuePaths,
  ) {}

  /** Whether a lookup or a formatter still waits for the entities of the last round. */
  get isWaiting(): boolean {
    return this.values.some((value) => this.#progress.get(value)?.stage === 'waiting');
  }

  /** Runs every rule and lookup that is ready, and returns the entities that were found. */
  async runRound(): Promise<Lookup[]> {
    this.#lookups = [];
    await this.scheduler.forEach(this.values, (value) => this.#run(value, true));
    return this.#lookups;
  }

  /** The issues found, in declaration order. */
  issues(values = this.values): RawIssue[] {
    if (this.#found === 0) return [];
    return values.flatMap((value) => [...this.issues(value.inner), ...(this.#progress.get(value)?.issues ?? [])]);
  }

  /** The values whose lookup or async rules were skipped because of an issue. */
  unfinished(): AsyncValue[] {
    return [...this.#progress].flatMap(([work, { stage, rulesRan }]) => {
      const { field, inner } = work;
      const hasWorkLeft = field.lookup !== undefined || inner.length > 0 || (field.asyncRules.length > 0 && !rulesRan);
      return stage === 'failed' && hasWorkLeft ? [work] : [];
    });
  }

  async #run(work: AsyncValue, parentLooksUp: boolean): Promise<void> {
    const { field, value, steps, inner } = work;
    const known = this.#progress.get(work);
    if (known !== undefined && known.stage !== 'waiting') return;
    const looksUp = field.role === 'field' ? !isLookedUp(work) : parentLooksUp;
    const progress = known ?? { stage: 'rules', result: value, issues: [], looksUp };
    this.#progress.set(work, progress);
    const isSet = value !== undefined && value !== null;
    const isEntity = isSet && field.lookup !== undefined && !field.formatted && !field.codec.holds(value);
    if (isEntity || this.paths.blocks(steps)) return void (progress.stage = isEntity ? 'passed' : 'failed');

    const isClean = !this.paths.hasInside(steps);
    const wasInnerDone = known !== undefined && inner.every((one) => this.#progress.get(one)?.stage !== 'waiting');
    const rules = known === undefined && (isClean || field.nests) ? field.asyncRules : [];
    progress.rulesRan ||= rules.length > 0;
    const [, ...passed] = await Promise.all([
      inner.length > 0 && this.scheduler.forEach(inner, (one) => this.#run(one, progress.looksUp)),
      ...rules.map((rule) => this.#runRule(rule, work, progress)),
    ]);
    progress.rulesPassed ??= passed.every(Boolean);

    const stages = new Set(inner.map((one) => this.#progress.get(one)?.stage));
    const isReady = isClean && progress.rulesPassed && !stages.has('failed');
    const needsEntities = (field.lookup !== undefined || field.formatted) && progress.looksUp && looksUpInObject(work);
    if (stages.has('waiting') || (isReady && needsEntities && !wasInnerDone)) progress.stage = 'waiting';
    else progress.stage = isReady && (await this.#finish(work, progress, needsEntities)) ? 'passed' : 'failed';
  }

  /** Rebuilds a value whose rules have passed with the entities found inside it, and then runs its own lookup. */
  async #finish(work: AsyncValue, progress: Progress, hasEntitiesInside: boolean): Promise<boolean> {
    const { field, value, state } = work;
    if (!progress.looksUp || value === undefined || value === null) return true;
    if (!field.formatted) progress.result = this.#withEntities(work);
    else if (hasEntitiesInside) {
      const again = format(field, unformatted(state, field, value), state, hydrationIn(state, this.validation));
      if (again instanceof Thrown) return (deferAnyException(this.validation, again.error), false);
      progress.result = again;
    }
    if (field.lookup !== undefined && !(await this.#lookUp(work, progress))) return false;
    const isReplaced = field.lookup !== undefined || progress.result !== value;
    if (isReplaced && field.role === 'field') this.#lookups.push({ value: work, entity: progress.result });
    return true;
  }

  #withEntities({ field, value, state, position, inner }: AsyncValue): unknown {
    const resultOf = (one: AsyncValue): unknown => this.#progress.get(one)?.result;
    const replaced = inner.filter((one) => one.field.role !== 'field' && resultOf(one) !== one.value);
    if (replaced.length === 0) return value;
    if (replaced[0].field.role === 'branch') return resultOf(replaced[0]);
    const held = classifyValue(field, value, state, position);
    if (held.kind !== 'container') return value;
    const entries = Array.isArray(held.entries) ? [...held.entries] : { ...(held.entries as Fields) };
    for (const one of replaced) put(entries, one.steps.at(-1) as number | string, resultOf(one));
    return held.container.build(entries);
  }

  #runRule(rule: BoundRule, { field, value, state, steps, call }: AsyncValue, progress: Progress): Promise<boolean> {
    return this.#runCallback(progress, false, async () => {
      if (!runsOnValue(rule, field, value) || !applies(rule.when, field, state, this.validation, call))
        return undefined;
      const checkResult = await rule.check.test(value, state.self, call);
      return checkResult === true ? undefined : issueOf(this.validation, rule, field, steps, checkResult, value);
    });
  }

  #lookUp({ field, steps, call }: AsyncValue, progress: Progress): Promise<boolean> {
    const key = progress.result;
    return this.#runCallback(progress, true, async () => {
      progress.result = (await field.lookup?.(key, call)) ?? undefined;
      const isNotFound = progress.result === undefined && field.notFound !== 'ignore';
      const failure = isNotFound ? NOT_FOUND : asFailure(progress.result);
      return failure && { steps, failure, reporting: field, message: undefined, value: key, unread: false };
    });
  }

  /** Runs a user's async callback within the limits, and returns whether it passed. An exception is deferred. */
  #runCallback(progress: Progress, isLookup: boolean, task: () => Promise<RawIssue | undefined>): Promise<boolean> {
    const { validation, scheduler } = this;
    return scheduler.run(async () => {
      if (!scheduler.isOpen || validation.issues.length + this.#found >= validation.most) return false;
      try {
        const issue = await task();
        if (issue === undefined) return true;
        progress.issues.push(issue);
        this.#found++;
      } catch (error) {
        scheduler.noteRejection();
        deferAnyException(validation, error);
        if (isLookup) deferredExceptionsOf(validation).lookup ??= { error };
      }
      return false;
    });
  }
}

function isLookedUp({ field, value, state }: AsyncValue): boolean {
  const earlier = state.notes?.lookedUp?.get(field);
  return (
    earlier !== undefined && Object.is(earlier.shown, state.target[field.name]) && Object.is(earlier.behind, value)
  );
}

/** Whether a nested object inside a value has a lookup, whose entity goes into that object and not into the value. */
function looksUpInObject({ inner }: AsyncValue, isInObject = false): boolean {
  return inner.some((one) => {
    const isBelow = isInObject || one.field.role === 'field';
    return (isBelow && one.field.lookup !== undefined) || looksUpInObject(one, isBelow);
  });
}

/** Assigns the entity to its field, and stores the key that it was found by. */
export function setEntity({ value: { field, value: key, state }, entity }: Lookup): void {
  state.self[field.name] = entity;
  const items = field.lookup === undefined && !field.formatted && Array.isArray(entity) ? [...entity] : undefined;
  (notesOf(state as InstanceState).lookedUp ??= new Map()).set(field, { shown: entity, behind: key, items });
}
