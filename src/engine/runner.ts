import type { Plan, FieldPlan } from '../plan/plan';
import type { InstanceOptions } from '../plan/options';
import type { Pass } from './pass';
import type { Run } from './run';
import type { Position, State } from './state';

/** The loops over one plan's fields. A nested object is reached through its own, so no import goes in a circle. */
export interface Runner {
  /** Constructs an instance and hydrates it. */
  create(
    input: unknown,
    run: Run,
    options: InstanceOptions | undefined,
    parent: State | undefined,
    slot: FieldPlan | undefined,
    position: Position,
  ): object;
  /** Gives a constructed instance its state, and hydrates it. */
  hydrate(state: State, run: Run): void;
  /** Runs the sync rules. */
  check(state: State, pass: Pass): void;
}

/** The runner of a plan. */
export function runnerOf(plan: Plan): Runner {
  return plan.runner as Runner;
}
