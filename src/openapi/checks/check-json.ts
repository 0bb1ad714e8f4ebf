// Checks an example or a response against a class, synchronously. No async rule or lookup runs.
import { Failure } from '../../core/base/failure';
import { NOT_AN_OBJECT } from '../../core/base/failures';
import { isRecord } from '../../core/base/records';
import type { Recast } from '../../core/declare/planning/planner';
import { errorsOf, outlineOfValue } from '../../core/engine/output/errors';
import { parse } from '../../core/engine/parse';
import { parseMany } from '../../features/parse-many';
import { recastPlanOf } from '../../core/engine/prepare';
import { stateOf } from '../../core/engine/state-store';
import { ErrorsView, listOf } from '../../core/errors/errors';
import { issueAt, keyStep, type Step } from '../../core/errors/raw-issue';
import type { BoundRule, FieldPlan, ParamsClass, Plan } from '../../core/plan/plan';
import { withChildren } from '../../core/plan/walk';
import type { Errors, InstanceOptions } from '../../core/typing';
import type { BodyKind } from '../replies';

/** How a class is changed for a check. */
export interface CheckOptions {
  /** Changes the declarations. Plans are cached by this function, so no two checks may share one. */
  readonly recast: Recast;
  /** Selects the sync rules of a field or an item that will run. */
  readonly rules: (field: FieldPlan) => readonly BoundRule[];
}

/** The plan of a class, changed for a check. */
export function planFor(Class: ParamsClass, { recast, rules }: CheckOptions): Plan {
  return recastPlanOf(Class, { recast }, (plan) => {
    plan.asyncAt = plan.builtIn = undefined;
    for (const field of plan.fields.flatMap(withChildren)) Object.assign(field, { rules: rules(field) });
  });
}

/** The errors of a JSON value, with paths that start inside it. */
export function checkJson(plan: Plan, kind: BodyKind, json: unknown, options?: InstanceOptions): Errors {
  if (kind === 'list') return (parseMany(plan, json, options).errors as never) ?? errorsWith();
  const input = kind === 'field' ? { [plan.fields[0].wire]: json } : json;
  if (!isRecord(input)) return errorsWith(NOT_AN_OBJECT);
  const errors = errorsOf(stateOf(parse(plan, input, options).params));
  if (kind === 'object') return errors as never;
  // A key of a hash of scalars has a list of messages, as a scalar field has.
  const asField = (step: Step): Step => (typeof step === 'string' && !plan.fields[0].nests ? keyStep(step) : step);
  const issues = ErrorsView.rawIssuesOf(errors).map((issue) => ({
    ...issue,
    steps: issue.steps.slice(1).map(asField),
  }));
  return new ErrorsView(listOf(issues, undefined), [], outlineOfValue(plan.fields[0]) ?? NO_PLACES) as never;
}

const NO_PLACES = { below: (): undefined => undefined };

/** Errors with one issue about the whole value. Without `problem`, they are empty. */
export function errorsWith(problem?: Failure | string): Errors {
  const failure = typeof problem === 'string' ? new Failure('invalid', undefined, { text: problem }) : problem;
  return new ErrorsView(listOf(failure ? [issueAt([], failure)] : [], undefined), [], NO_PLACES) as never;
}
