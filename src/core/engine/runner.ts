import type { Fields } from '../base/records';
import type { InstanceOptions } from '../plan/options';
import type { FieldPlan, Plan } from '../plan/plan';
import type { Hydration } from './hydration';
import type { InstanceState, Position } from './state';
import type { Validation } from './validation';

/** Reads what was sent. The result is the value, `undefined` if it is unset, or a `Failure`. */
export type Reader = (sent: unknown, state: InstanceState, hydration: Hydration, position: Position) => unknown;

/** Runs the sync rules of a value, and in an async validation puts the others on its agenda. */
export type Checker = (value: unknown, state: InstanceState, validation: Validation, position: Position) => void;

/** What one kind of shape does. It is handed only values that are set. */
export interface ShapeRunner {
  readonly read: Reader;
  /** Checks what lies inside a value, and tells whether the value is of the shape at all. */
  readonly checkInside: (...args: Parameters<Checker>) => boolean;
  /** The field plan that a value goes by, where that depends on the value, as in a union. */
  readonly planOf?: (value: unknown, state: InstanceState, position: Position) => FieldPlan;
}

/** Makes the runner of a field's shape. */
export type ShapePreparer = (field: FieldPlan, runnerOf: RunnerOf) => ShapeRunner;

/** The closures that are prepared from a field plan. */
export interface FieldRunner {
  readonly read: Reader;
  /** The value of a scalar that was sent in an ordinary way, by the shortest path. Anything else gives `undefined`. */
  readonly readOrdinary: (sent: unknown) => unknown;
  /** Reads a default, which is coerced like input, but may be blank or empty. */
  readonly readDefault: Reader;
  readonly check: Checker;
  readonly planOf: NonNullable<ShapeRunner['planOf']>;
  /** The state of a nested object that the field holds. */
  readonly stateOf: (value: unknown, state: InstanceState, position: Position) => InstanceState | undefined;
}

/** How a plug-in changes what a field does. */
export type RunnerWrapper = (own: FieldRunner, field: FieldPlan) => FieldRunner;

/** Gives the runner of a field plan, which it prepares on first use. */
export type RunnerOf = (field: FieldPlan) => FieldRunner;

type FieldsWriter = (self: Fields, result: Fields) => Fields;

/** The loops over one plan's fields. Generated code takes their place once the class is hot. */
export interface PlanRunner {
  /** Constructs an instance and hydrates it. */
  create(
    input: unknown,
    hydration: Hydration,
    options: InstanceOptions | undefined,
    parent: InstanceState | undefined,
    field: FieldPlan | undefined,
    position: Position,
  ): object;
  /** Gives a constructed instance its state, and hydrates it. */
  hydrate(state: InstanceState, hydration: Hydration): void;
  /** Runs the sync rules. */
  check(state: InstanceState, validation: Validation): void;
  /** Set by generated code: the same for a root, which makes its validation only once it needs one. */
  checkRoot: ((state: InstanceState, none: undefined, on: string | undefined) => Validation | undefined) | undefined;
  /** Set by generated code: they add an instance's fields to `result`, as `toObject()` and `toJSON()` give them. */
  writeObject: FieldsWriter | undefined;
  writeJSON: FieldsWriter | undefined;
  /** Makes an instance whose class has no code to run. */
  readonly Blank: new () => object;
  /** Whether a callback may look at an instance before all its fields are read. */
  readonly isWatched: boolean;
  /** The fields that a PATCH may leave out. */
  readonly partialFields: readonly FieldPlan[];
  /** The runner of each field, by its index. */
  readonly fields: readonly FieldRunner[];
  readonly runnerOf: RunnerOf;
}

/** The runner of a plan. Everything reaches a nested class through it, so no import goes in a circle. */
export function runnerOf(plan: Plan): PlanRunner {
  return plan.runner as PlanRunner;
}
