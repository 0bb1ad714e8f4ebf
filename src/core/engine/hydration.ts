import { Failure } from '../base/failure';
import { outranks } from '../base/always-thrown';
import type { Step } from '../errors/raw-issue';
import type { RequestValues } from '../input/sources';
import type { UndefinedParams } from '../plan/options';
import type { FieldPlan, Plan } from '../plan/plan';

/** A policy for undeclared keys. `'keepAll'` keeps them at every depth, whatever the options and the classes say. */
export type Policy = UndefinedParams | 'keepAll';

/**
 * Where a value comes from.
 * - `data`: JSON, or an object with wire names.
 * - `object`: the program's own object, with field names.
 * - `form`: a query or a form.
 * - `text`: other text, such as a header.
 * - `declaration`: a value in the declaration, such as a default.
 */
export type Medium = 'data' | 'object' | 'form' | 'text' | 'declaration';

/** How well a value matches the union branch that is being tried. */
export interface Score {
  issues: number;
  undeclared: number;
  /** Whether the policy refuses any of the undeclared keys. */
  isRefused: boolean;
  /** Whether it has an issue that does not depend on siblings that are read later. */
  isSurelyInvalid: boolean;
  isCoerced: boolean;
  /**
   * The depth of the nearest constant field (one with a single allowed value) that has a wrong value, or `Infinity`.
   */
  wrongConstantAt: number;
  /** Whether it exceeds the limit on objects and defaults built for unsent fields. That is then the issue to report. */
  fillsInTooMuch: boolean;
  /** Whether a rule or a callback may read the nested objects. If not, only their scores are kept. */
  needsObjects: boolean;
}

/**
 * State shared by the trials of a union. The unions feature supplies it, even to nested classes without that feature.
 */
export interface Trials {
  /** Counts values of the input, and the work that was done for them. */
  count(values: number, work: number): void;
  /** Creates and scores an instance in a branch that is being tried. The arguments are those of `create`. */
  create(plan: Plan, ...args: never[]): object;
  /** Caches the results of other libraries' schemas while a union is being read, by field and then by sent value. */
  readonly answers: Map<FieldPlan, Map<unknown, unknown>> | undefined;
}

/** The part of a hydration that only unusual input needs. It is created on first use. */
export class HydrationExtras {
  /** The number of undeclared keys to report so far. */
  undeclared = 0;
  /** The undeclared keys that the constructor throws for. */
  refused: { readonly steps: readonly Step[]; readonly failure: Failure; readonly asSent: string | undefined }[] = [];
  /** The exceptions from callbacks so far, up to a limit. */
  exceptions: unknown[] = [];
  /** The fields whose type has returned a promise. Their remaining values are read later. */
  waiting = new Set<FieldPlan>();
  /** The number of union values that matched no branch. */
  failedUnions = 0;
  /** Set once a union needs a trial. */
  trials: Trials | undefined;
}

/** The state of reading one input into fields: the counters for its limits, and what it has found so far. */
export interface Hydration {
  readonly limits: Plan['limits'];
  readonly readsDigits: boolean;
  /** How many more items the input may hold. */
  room: number;
  /** How many more levels the input may nest. */
  levels: number;
  /** How many nested objects have been built for fields that were not sent. */
  built: number;
  /** The size of everything else that was filled in for unsent fields. The unit is the memory of one field. */
  filled: number;
  medium: Medium;
  /** Whether the value is inside JSON text. If so, it is read as JSON whatever `medium` says. */
  inText: boolean;
  /** The policy of an object that has none of its own. */
  policy: Policy;
  /** The failure of a limit that was exceeded. Once it is set, nothing more is read. */
  halted: Failure | undefined;
  /** Set while a branch of a union is being tried. */
  score: Score | undefined;
  /** Set if nested classes or rows have fields that are read from the request's headers, cookies or path. */
  request: RequestValues | undefined;
  /**
   * A cache of parsed JSON text, set only during a trial. The real read parses again, so that values are never shared.
   */
  parsedTexts: Map<string, unknown> | undefined;
  extras: HydrationExtras | undefined;
  /** Whether generated code has read every value so far, and each passed its rules. If so, validation is skipped. */
  isValidSoFar: boolean;
  /** Set while generated code reads a value as the union class that it has guessed. */
  isGuess: boolean;
}

/** Creates a hydration with the limits of the root class. */
export function newHydration({ limits, readsDigits, defaultPolicy }: Plan): Hydration {
  return {
    limits,
    readsDigits,
    room: limits.items,
    levels: limits.depth,
    built: 0,
    filled: 0,
    medium: 'data',
    inText: false,
    policy: defaultPolicy,
    halted: undefined,
    score: undefined,
    request: undefined,
    parsedTexts: undefined,
    extras: undefined,
    isValidSoFar: false,
    isGuess: false,
  };
}

/** Returns the extras, and creates them on first use. */
export function extrasOf(hydration: Hydration): HydrationExtras {
  return (hydration.extras ??= new HydrationExtras());
}

/** Stops the hydration because the input exceeds `limits.depth`. */
export function tooDeep(hydration: Hydration): Failure {
  return (hydration.halted ??= new Failure('too_deep', { count: hydration.limits.depth }));
}

/** Stops the hydration because the input exceeds `limits.items`. */
export function tooMany(hydration: Hydration): Failure {
  return (hydration.halted ??= new Failure('too_many', { count: hydration.limits.items }));
}

/** Counts items against the limit. Returns false if the hydration has stopped. */
export function admits(hydration: Hydration, count: number): boolean {
  if ((hydration.room -= count) < 0) tooMany(hydration);
  if (hydration.score !== undefined) hydration.extras?.trials?.count(count, count);
  return hydration.halted === undefined;
}

/** The lowest value of `mostUnsent`, so that a low `limits.items` does not reject a class with many nested objects. */
const LEAST_BUILT = 100_000;
const FIELDS_PER_OBJECT = 100;

/** The maximum number of nested objects to build for unsent fields. */
export function mostUnsent({ items }: Plan['limits']): number {
  return Math.max(items, LEAST_BUILT);
}

/** Creates the failure for an input whose unsent fields need too many objects and defaults. */
export function tooManyUnsent(limits: Plan['limits']): Failure {
  return new Failure('too_many', { count: mostUnsent(limits) }, { wordedAs: 'too_many_unsent' });
}

/**
 * Counts what the library creates for unsent fields. Returns false if the hydration has stopped.
 * `objects` is a number of nested objects. `fields` is other memory, such as a default's, in units of one field.
 */
export function admitsUnsent(hydration: Hydration, objects: number, fields: number): boolean {
  const most = mostUnsent(hydration.limits);
  if ((hydration.built += objects) > most || (hydration.filled += fields) > most * FIELDS_PER_OBJECT) {
    hydration.halted ??= tooManyUnsent(hydration.limits);
  }
  return hydration.halted === undefined;
}

/**
 * Returns the exception to store for a callback that threw.
 * Stack traces use a lot of memory, so past `limits.issues` an earlier exception is reused.
 */
export function exceptionToKeep(hydration: Hydration, error: unknown): unknown {
  const { exceptions } = extrasOf(hydration);
  const last = exceptions.at(-1);
  if (exceptions.length > hydration.limits.issues && !outranks(error, last)) return last;
  exceptions.push(error);
  return error;
}

/** Records that a value needed coercion, which counts against the union branch that is being tried. */
export function noteCoercion({ score, medium }: Hydration): void {
  if (score !== undefined && medium !== 'declaration') score.isCoerced = true;
}

/** Whether the values have types, as in JSON, instead of all being text. */
export function isTyped(medium: Medium, inText: boolean): boolean {
  return medium === 'data' || medium === 'object' || inText;
}

/** Whether generated code may read an object. It cannot score the trial of a union's branch. */
export function allowsGenerated({ score }: Hydration): boolean {
  return score === undefined;
}
