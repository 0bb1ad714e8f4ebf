import type { RawIssue } from '../errors/raw-issue';
import type { Entry } from '../input/flat-keys';
import type { FieldPlan, Plan } from '../plan/plan';
import type { PlanRunner } from './runner';
import type { InstanceState } from './state';

/**
 * Functions that features supply to the engine. A plan has the hooks of its class, its fields and its nested classes.
 */
export type Hooks = {
  /** Validates an object that may have async rules or lookups. */
  readonly validateAsync?: (state: InstanceState, on: string | undefined, mayChange: boolean) => Promise<boolean>;
  /** Returns what a query's pairs sent for a field. It is for types that need the text before it is decoded. */
  readonly sentFor?: (field: FieldPlan, entries: readonly Entry[], most: number) => unknown;
  /** Returns the paths of issues with the indexes that the client sent. It is for types that drop or renumber items. */
  readonly sentPaths?: (plan: Plan, input: unknown, issues: readonly RawIssue[]) => (string | number)[][];
  /** Called with each new plan and its runner. It may replace the runner's functions with faster ones at any time. */
  readonly optimise?: (plan: Plan, runner: PlanRunner) => void;
};

/** The hooks of a plan or a field. */
export function hooksOf({ hooks }: Plan | FieldPlan): Hooks {
  return hooks;
}
