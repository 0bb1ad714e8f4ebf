import { Failure } from '../base/failure';
import { outranks } from '../base/standing-exceptions';
import type { Step } from '../errors/raw-issue';
import type { RequestValues } from '../input/sources';
import type { UndefinedParams } from '../plan/options';
import type { FieldPlan, Plan } from '../plan/plan';

/** A policy for undeclared keys. `'keepAll'` keeps them at every depth, whatever the options and the classes say. */
export type Policy = UndefinedParams | 'keepAll';

/** What a value comes from: JSON or an object, a query or a form, other text, or the declaration itself. */
export type Medium = 'data' | 'form' | 'text' | 'declaration';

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
  /** What trying a class or a type on a sent value gave, by that value. */
  trials: Map<unknown, unknown[]> | undefined;
}

/** One hydration: the counters of its limits, and what it has met so far. */
export interface Hydration {
  readonly limits: Plan['limits'];
  readonly readsDigits: boolean;
  /** How many more items the input may hold. */
  room: number;
  /** How many more levels the input may nest. */
  levels: number;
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
  extras: HydrationExtras | undefined;
}

/** A hydration under the limits of the class at the root. */
export function newHydration({ limits, readsDigits, defaultPolicy }: Plan): Hydration {
  return {
    limits,
    readsDigits,
    room: limits.items,
    levels: limits.depth,
    medium: 'data',
    inText: false,
    policy: defaultPolicy,
    halted: undefined,
    score: undefined,
    request: undefined,
    extras: undefined,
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
