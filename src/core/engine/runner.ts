import type { Fields } from '../base/records';
import type { InstanceOptions } from '../plan/options';
import type { FieldPlan, Plan } from '../plan/plan';
import type { Hydration } from './hydration';
import type { InstanceState, Position } from './state';
import type { Validation } from './validation';

/** Reads what was sent. The result is the value, `undefined` if it is unset, or a `Failure`. */
export type Reader = (sent: unknown, state: InstanceState, hydration: Hydration, position: Position) => unknown;

/** Runs the sync rules of a value. In an async validation, it also adds the async work to the agenda. */
export type Checker = (value: unknown, state: InstanceState, validation: Validation, position: Position) => void;

/** The functions for one kind of shape. They are called only with values that are set. */
export interface ShapeRunner {
  readonly read: Reader;
  /** Checks the contents of a value. Returns false if the value does not have this shape. */
  readonly checkInside: (...args: Parameters<Checker>) => boolean;
  /** Returns the field plan for a value, if that depends on the value, as it does in a union. */
  readonly planOf?: (value: unknown, state: InstanceState, position: Position) => FieldPlan;
}

/** Makes the runner of a field's shape. */
export type ShapePreparer = (field: FieldPlan, runnerOf: RunnerOf) => ShapeRunner;

/** The closures that are prepared from a field plan. */
export interface FieldRunner {
  readonly read: Reader;
  /** The fast path for reading a simple scalar. It returns `undefined` if the value needs the full `read`. */
  readonly readOrdinary: (sent: unknown) => unknown;
  /** Reads a default, which is coerced like input, but may be blank or empty. */
  readonly readDefault: Reader;
  readonly check: Checker;
  readonly planOf: NonNullable<ShapeRunner['planOf']>;
  /** The state of a nested object that the field holds. */
  readonly stateOf: (value: unknown, state: InstanceState, position: Position) => InstanceState | undefined;
}

/** A function with which a plug-in wraps a field's runner. */
export type RunnerWrapper = (own: FieldRunner, field: FieldPlan) => FieldRunner;

/** Returns the runner of a field plan, and prepares it on first use. */
export type RunnerOf = (field: FieldPlan) => FieldRunner;

type FieldsWriter = (self: Fields, result: Fields) => Fields;

/** The functions that loop over one plan's fields. Generated code replaces them once the class has been used often. */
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
  /** Set by generated code. It checks a root object, and creates a `Validation` only if it needs one. */
  checkRoot: ((state: InstanceState, none: undefined, on: string | undefined) => Validation | undefined) | undefined;
  /** Set by generated code. These two add an instance's fields to `result`, for `toObject()` and `toJSON()`. */
  writeObject: FieldsWriter | undefined;
  writeJSON: FieldsWriter | undefined;
  /** Creates an instance without running its class's constructor. */
  readonly Blank: new () => object;
  /** Whether a callback may look at an instance before all its fields are read. */
  readonly isWatched: boolean;
  /** The fields that a PATCH may leave out. */
  readonly partialFields: readonly FieldPlan[];
  /** The runner of each field, by its index. */
  readonly fields: readonly FieldRunner[];
  readonly runnerOf: RunnerOf;
}

/** Returns the runner of a plan. Nested classes are reached through it, which avoids import cycles. */
export function runnerOf(plan: Plan): PlanRunner {
  return plan.runner as PlanRunner;
}
