import type { RawIssue } from '../errors/raw-issue';
import type { Entry } from '../input/flat-keys';
import type { FieldPlan, Plan } from '../plan/plan';
import type { PlanRunner } from './runner';
import type { InstanceState } from './state';

/** The work that the engine leaves to features. A plan has the hooks of its class, its fields and its nested classes. */
export type Hooks = {
  /** Validates an object that may have async rules or lookups. */
  readonly validateAsync?: (state: InstanceState, on: string | undefined, mayChange: boolean) => Promise<boolean>;
  /** What some pairs of a query sent for a field, for the types that need to see the text before it is decoded. */
  readonly sentFor?: (field: FieldPlan, entries: readonly Entry[], most: number) => unknown;
  /** The paths of issues with the indexes that were sent, for the types that drop or renumber items. */
  readonly sentPaths?: (plan: Plan, input: unknown, issues: readonly RawIssue[]) => (string | number)[][];
  /** Gets each new plan with its closures, and may put faster functions in their place at any time. */
  readonly optimise?: (plan: Plan, runner: PlanRunner) => void;
};

/** The hooks of a plan or a field. */
export function hooksOf({ hooks }: Plan | FieldPlan): Hooks {
  return hooks;
}
