import { Failure } from '../base/failure';
import { outranks } from '../base/standing-exceptions';
import type { Step } from '../errors/raw-issue';
import type { RequestValues } from '../input/sources';
import type { UndefinedParams } from '../plan/options';
import type { FieldPlan, Plan } from '../plan/plan';

/** A policy for undeclared keys. `'keepAll'` keeps them at every depth, whatever the options and the classes say. */
export type Policy = UndefinedParams | 'keepAll';

/**
 * What a value comes from: JSON or an object by wire names (`data`), the program's own `object` by field names,
 * a query or a `form`, other `text`, or the `declaration` itself.
 */
export type Medium = 'data' | 'object' | 'form' | 'text' | 'declaration';

/** How well a value fits the branch of a union that it is tried in. */
export interface Score {
  issues: number;
  undeclared: number;
  /** Whether the policy refuses any of the undeclared keys. */
  isRefused: boolean;
  /** Whether it has an issue that no sibling which is read later can mend. */
  isSurelyInvalid: boolean;
  isCoerced: boolean;
  /** How many objects down a field with only one allowed value has another. It is infinite if none has. */
  wrongConstantAt: number;
  /** Whether it needs more objects and defaults than are left, which is then the issue to report. */
  fillsInTooMuch: boolean;
  /** Whether a rule or a callback may look into the nested objects. If none can, their scores are enough. */
  needsObjects: boolean;
}

/** What the trials of a union share. The feature that has unions supplies it, also for classes that lack that feature. */
export interface Trials {
  /** Counts values of the input, and the work that was done for them. */
  count(values: number, work: number): void;
  /** Creates and scores an instance in a branch that is being tried. The arguments are those of `create`. */
  create(plan: Plan, ...args: never[]): object;
  /** Set while a union is being read: the answers of other libraries' schemas, by the field and by the sent value. */
  readonly answers: Map<FieldPlan, Map<unknown, unknown>> | undefined;
}

/** What only unusual input needs. */
export class HydrationExtras {
  /** How many undeclared keys have been met that are to be reported. */
  undeclared = 0;
  /** The undeclared keys that the constructor throws for. */
  refused: { readonly steps: readonly Step[]; readonly failure: Failure; readonly asSent: string | undefined }[] = [];
  /** The exceptions from callbacks so far, up to a limit. */
  exceptions: unknown[] = [];
  /** The fields whose type has answered with a promise. Their other values wait their turn. */
  waiting = new Set<FieldPlan>();
  /** How many unions have met a value that none of their branches passes. */
  failedUnions = 0;
  /** Set from the first union that needs a trial. */
  trials: Trials | undefined;
}

/** One hydration: the counters of its limits, and what it has met so far. */
export interface Hydration {
  readonly limits: Plan['limits'];
  readonly readsDigits: boolean;
  /** How many more items the input may hold. */
  room: number;
  /** How many more levels the input may nest. */
  levels: number;
  /** How many nested objects have been built for fields that were not sent. */
  built: number;
  /** How much else has been filled in that was not sent, in units of one field. */
  filled: number;
  medium: Medium;
  /** Whether the value lies inside JSON text, which is then its medium. */
  inText: boolean;
  /** The policy of an object that has none of its own. */
  policy: Policy;
  /** The limit that was passed. Nothing more is read. */
  halted: Failure | undefined;
  /** Set while a branch of a union is being tried. */
  score: Score | undefined;
  /** Set in a request whose nested classes or rows have fields of its headers or its path. */
  request: RequestValues | undefined;
  /** Set with `score`. The real reading parses its own values, since two equal texts must not share one. */
  parsedTexts: Map<string, unknown> | undefined;
  extras: HydrationExtras | undefined;
  /** Whether generated code has read every value so far, and each has passed its rules. Validation is then skipped. */
  isValidSoFar: boolean;
  /** Set while generated code reads a value as the class of a union that it has guessed. */
  isGuess: boolean;
}

/** A hydration under the limits of the class at the root. */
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

/** The extras, to write in. */
export function extrasOf(hydration: Hydration): HydrationExtras {
  return (hydration.extras ??= new HydrationExtras());
}

/** Stops the hydration at its limit of depth. */
export function tooDeep(hydration: Hydration): Failure {
  return (hydration.halted ??= new Failure('too_deep', { count: hydration.limits.depth }));
}

/** Stops the hydration at its limit of items. */
export function tooMany(hydration: Hydration): Failure {
  return (hydration.halted ??= new Failure('too_many', { count: hydration.limits.items }));
}

/** Counts items against the limit, and tells whether the hydration goes on. */
export function admits(hydration: Hydration, count: number): boolean {
  if ((hydration.room -= count) < 0) tooMany(hydration);
  if (hydration.score !== undefined) hydration.extras?.trials?.count(count, count);
  return hydration.halted === undefined;
}

/** A low limit of items must not refuse a class that has many nested objects. */
const LEAST_BUILT = 100_000;
const FIELDS_PER_OBJECT = 100;

/** The most nested objects that are built for fields that were not sent. */
export function mostUnsent({ items }: Plan['limits']): number {
  return Math.max(items, LEAST_BUILT);
}

/** The failure of an input that leaves too much to be filled in. */
export function tooManyUnsent(limits: Plan['limits']): Failure {
  return new Failure('too_many', { count: mostUnsent(limits) }, { wordedAs: 'too_many_unsent' });
}

/**
 * Counts what the library makes though the input did not hold it, and tells whether the hydration goes on.
 * `objects` are nested objects. `fields` is other memory, such as that of a default, in units of one field.
 */
export function admitsUnsent(hydration: Hydration, objects: number, fields: number): boolean {
  const most = mostUnsent(hydration.limits);
  if ((hydration.built += objects) > most || (hydration.filled += fields) > most * FIELDS_PER_OBJECT) {
    hydration.halted ??= tooManyUnsent(hydration.limits);
  }
  return hydration.halted === undefined;
}

/** The exception to keep for a callback that threw. Each has a stack, so past a limit an earlier one stands in. */
export function exceptionToKeep(hydration: Hydration, error: unknown): unknown {
  const { exceptions } = extrasOf(hydration);
  const last = exceptions.at(-1);
  if (exceptions.length > hydration.limits.issues && !outranks(error, last)) return last;
  exceptions.push(error);
  return error;
}

/** Notes that a value is not in its type's own form, which counts against the branch that is being tried. */
export function noteCoercion({ score, medium }: Hydration): void {
  if (score !== undefined && medium !== 'declaration') score.isCoerced = true;
}

/** Whether the values have types of their own, as JSON's have, and are not all text. */
export function isTyped(medium: Medium, inText: boolean): boolean {
  return medium === 'data' || medium === 'object' || inText;
}

/** Whether generated code may read an object. It knows nothing of trying a branch, nor of field names as keys. */
export function allowsGenerated({ score, medium }: Hydration): boolean {
  return score === undefined && medium !== 'object';
}
