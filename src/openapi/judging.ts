import type { ParamsClass, Plan, FieldPlan, Test } from '../plan/plan';
import { makePlan, type Recast } from '../declare/planner';
import { errorsOf } from '../engine/errors-of';
import { parseMany } from '../engine/many';
import { prepare } from '../engine/plans';
import { createRoot } from '../engine/start';
import { stateOf } from '../engine/state';
import { validate } from '../engine/validate';
import { ErrorsView, listOf } from '../errors/errors';
import { InvalidParamsError } from '../errors/exceptions';
import { Failure } from '../base/failure';
import { issueAt } from '../errors/raw-issue';
import { NOT_AN_OBJECT } from '../base/failures';
import { isRecord } from '../base/records';
import type { Errors, InstanceOptions } from '../typing';

/** A use of a class that answers at once, and so runs no async rule or lookup. */
export interface Use {
  /** It is also what the plans are kept by, so no two uses may share one. */
  readonly recast: Recast;
  /** The sync rules that run, of those that a field or an item has. */
  readonly tests: (declared: readonly Test[]) => readonly Test[];
}

/** The plan of a class for such a use. */
export function planFor(Class: ParamsClass, { recast, tests }: Use): Plan {
  const narrow = (slot: FieldPlan | undefined): void => {
    if (slot !== undefined) narrow(Object.assign(slot, { tests: tests(slot.tests) }).of);
  };
  const prepareSync = (plans: readonly Plan[]): void => {
    for (const plan of plans) {
      plan.asyncAt = undefined;
      plan.fields.forEach(narrow);
    }
    prepare(plans);
  };
  return makePlan(Class, prepareSync, recast);
}

/** The errors of a JSON value that should be one object of a plan, or a list of them. */
export function errorsAgainst(plan: Plan, isList: boolean, json: unknown, options?: InstanceOptions): Errors {
  if (!isList) {
    if (!isRecord(json)) return errorsWith(NOT_AN_OBJECT);
    const state = stateOf(createRoot(plan, json, options, false));
    validate(state, undefined);
    return errorsOf(state) as never;
  }
  try {
    parseMany(plan, json, options);
    return errorsWith();
  } catch (error) {
    if (error instanceof InvalidParamsError) return error.errors as Errors;
    throw error;
  }
}

/** Errors with one issue about a value as a whole, or with none. */
export function errorsWith(problem?: Failure | string): Errors {
  const failure = typeof problem === 'string' ? new Failure('invalid', undefined, { text: problem }) : problem;
  const list = listOf(failure ? [issueAt([], failure)] : [], undefined);
  return new ErrorsView(list, [], { below: () => undefined }) as never;
}
