import type { Recast } from '../declare/planning/planner';
import { errorsOf, parse, parseMany, recastPlanOf, stateOf } from '../engine';
import type { BoundRule, ParamsClass, Plan } from '../plan/plan';
import { withChildren } from '../plan/walk';
import { ErrorsView, listOf } from '../errors/errors';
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
  readonly rules: (declared: readonly BoundRule[]) => readonly BoundRule[];
}

/** The plan of a class for such a use. */
export function planFor(Class: ParamsClass, { recast, rules }: Use): Plan {
  return recastPlanOf(Class, { recast }, (plan) => {
    plan.asyncAt = undefined;
    for (const field of plan.fields.flatMap(withChildren)) Object.assign(field, { rules: rules(field.rules) });
  });
}

/** The errors of a JSON value that should be one object of a plan, or a list of them. */
export function errorsAgainst(plan: Plan, isList: boolean, json: unknown, options?: InstanceOptions): Errors {
  if (isList) return (parseMany(plan, json, options).errors as never) ?? errorsWith();
  return isRecord(json) ? (errorsOf(stateOf(parse(plan, json, options).params)) as never) : errorsWith(NOT_AN_OBJECT);
}

/** Errors with one issue about a value as a whole, or with none. */
export function errorsWith(problem?: Failure | string): Errors {
  const failure = typeof problem === 'string' ? new Failure('invalid', undefined, { text: problem }) : problem;
  const list = listOf(failure ? [issueAt([], failure)] : [], undefined);
  return new ErrorsView(list, [], { below: () => undefined }) as never;
}
