import type { Plan } from '../plan/plan';
import { Failure } from '../base/failure';
import type { Step } from '../errors/raw-issue';
import type { UndefinedParams } from '../plan/options';

/** One hydration: the counters of its limits, and what it has met so far. */
export interface Run {
  readonly limits: Plan['limits'];
  /** How many more items the input may hold. */
  room: number;
  /** How many more levels the input may nest. */
  levels: number;
  inText: boolean;
  /** The policy of an object that has none of its own. */
  policy: UndefinedParams;
  /** The limit that was passed. Nothing more is read. */
  halted: Failure | undefined;
  /** How many undeclared keys have been met that are to be reported. */
  undeclared: number;
  /** The undeclared keys that the constructor throws for. */
  refused:
    { readonly steps: readonly Step[]; readonly failure: Failure; readonly asSent: string | undefined }[] | undefined;
}

/** A run under the limits of the class at the root. */
export function newRun({ limits }: Plan): Run {
  return {
    limits,
    room: limits.items,
    levels: limits.depth,
    inText: false,
    policy: 'throw',
    halted: undefined,
    undeclared: 0,
    refused: undefined,
  };
}

/** Stops the run at its limit of depth. */
export function tooDeep(run: Run): Failure {
  return (run.halted ??= new Failure('too_deep', { count: run.limits.depth }));
}

/** Stops the run at its limit of items. */
export function tooMany(run: Run): Failure {
  return (run.halted ??= new Failure('too_many', { count: run.limits.items }));
}

/** Counts items against the limit, and tells whether the run goes on. */
export function admits(run: Run, count: number): boolean {
  if ((run.room -= count) < 0) tooMany(run);
  return run.halted === undefined;
}

/** Goes one level down into `count` items, if the limits allow it. If not, it changes nothing. */
export function descends(run: Run, count: number): boolean {
  if (run.levels === 0 || run.room < count || run.halted !== undefined) return false;
  run.levels--;
  run.room -= count;
  return true;
}
