// A union picks a branch by trying each one. In a recursive class, a trial holds further unions, so the trials would
// multiply at every level. The cache keeps their number linear in the input, and the budget refuses any input that
// gets round the cache.
import { Failure } from '../../core/base/failure';
import type { FieldPlan, Plan } from '../../core/plan/plan';
import type { Score, Trials } from '../../core/engine/hydration';

/** The result of trying a class on a sent object, and how much of each limit it used. */
export interface Outcome {
  readonly score: Score;
  readonly halted: Failure | undefined;
  readonly items: number;
  readonly built: number;
  readonly filled: number;
  readonly size: number;
}

/** The cache drops its instances each time that this many have been made. It keeps their outcomes. */
const MAX_INSTANCES = 200_000;

/**
 * The trials of one class, by the sent object. The keys are weak, because no trial can ask for an object that is gone.
 */
export class ClassTrials {
  readonly outcomes = new WeakMap<object, Outcome>();
  instances = new WeakMap<object, object>();
  /** An empty instance, which is used if no rule reads the instance. */
  placeholder: object | undefined;
  readonly #distinct = new Map<string, Outcome>();

  /** Most sent objects have the same outcome as some other, so equal outcomes are stored once. */
  remember(sent: object, outcome: Outcome): void {
    const { score, halted, items, built, filled, size } = outcome;
    const key = `${Object.values(score)} ${halted?.code} ${items} ${built} ${filled} ${size}`;
    if (!this.#distinct.has(key)) this.#distinct.set(key, outcome);
    this.outcomes.set(sent, this.#distinct.get(key) as Outcome);
  }
}

/** What the trials inside one outermost union can reuse. */
export class TrialCache {
  /** JSON text is parsed once, so that each trial of it gets the same objects. */
  readonly parsedTexts = new Map<string, unknown>();
  /** The results of other libraries' schemas, by the field and then by the sent value. */
  readonly answers = new Map<FieldPlan, Map<unknown, unknown>>();
  /** The position of the class that won, by the list of classes and then by the sent object. */
  readonly choices = new Map<string, WeakMap<object, number>>();
  readonly #classes = new Map<Plan, Map<string, ClassTrials>>();
  #instances = 0;

  /** The trials of a class. `setting` stands for everything but the sent object that an outcome depends on. */
  of(plan: Plan, setting: string): ClassTrials {
    let bySetting = this.#classes.get(plan);
    if (bySetting === undefined) this.#classes.set(plan, (bySetting = new Map()));
    let trials = bySetting.get(setting);
    if (trials === undefined) bySetting.set(setting, (trials = new ClassTrials()));
    return trials;
  }

  /** Counts an instance that a trial has made. Even an uncached one may be kept alive by a cached parent. */
  countInstance(): void {
    if (++this.#instances % MAX_INSTANCES !== 0) return;
    for (const bySetting of this.#classes.values()) for (const one of bySetting.values()) one.instances = new WeakMap();
  }
}

/** With the cache, a value is read up to six times for each branch that can reach it. */
const READS_PER_BRANCH = 8;

/** The work that all the trials of one input may do. It grows with the input's size and the number of branches. */
export class TrialBudget implements Trials {
  /** Set while a union that needs trials is being read. */
  cache: TrialCache | undefined;
  /** The number of values read before the current trial. Each union counts with only one of its branches. */
  size = 0;
  /** The largest that `size` has been, which is the size of the input so far. */
  largest = 0;
  /** Set once the budget is used up. */
  refusal: Failure | undefined;
  #spent = 0;
  #branches = 0;
  readonly #unions = new Set<object>();

  constructor(
    private readonly itemLimit: number,
    readonly create: Trials['create'],
  ) {}

  get answers(): Trials['answers'] {
    return this.cache?.answers;
  }

  /** Adds a union's branches to the budget, the first time that the union is read. */
  allow(union: object, branches: number): void {
    if (!this.#unions.has(union)) this.#branches += branches;
    this.#unions.add(union);
  }

  /** Counts values of the input, and the work that was done for them. */
  count(values: number, work: number): void {
    this.largest = Math.max(this.largest, (this.size += values));
    if ((this.#spent += work) <= READS_PER_BRANCH * this.#branches * this.largest) return;
    this.refusal ??= new Failure('too_many', { count: this.itemLimit }, { wordedAs: 'too_many_trials' });
  }
}
