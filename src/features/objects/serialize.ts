import { DeclarationError } from '../../core/base/declaration-error';
import type { Fields } from '../../core/base/records';
import { defineClass } from '../../core/declare/declarations';
import { isParamsClass } from '../../core/declare/lineage';
import { parse } from '../../core/engine/parse';
import { stateOf } from '../../core/engine/state-store';
import { toJSON } from '../../core/engine/output/values';
import { ErrorsView } from '../../core/errors/errors';
import type { Step } from '../../core/errors/raw-issue';
import { OwnValues } from '../../core/input/sources';
import type { BaseParams } from '../../core/params';
import { Params } from '../../params';
import type { ParamsClass, Plan } from '../../core/plan/plan';
import type { MiniUnion } from '../../core/typing';
import type { ClassOf } from '../../core/typing/instance';
import { writingPlanOf } from './writing-plan';

type View = ClassOf<BaseParams> | MiniUnion<unknown>;

/**
 * The JSON for a response, by wire names, from values by field names, such as a database row. It drops undeclared and
 * secret keys, and runs no rule. A wrong or missing value throws a `TypeError`, since that is the server's fault.
 */
export function serialize(Class: View, values: object): Record<string, unknown>;
/** The JSON for a response that is a list. */
export function serialize(Class: readonly [View], rows: readonly object[]): Record<string, unknown>[];
export function serialize(target: unknown, values: unknown): unknown {
  const isList = Array.isArray(target) && target.length === 1;
  const Class: unknown = isList ? target[0] : target;
  if (!isParamsClass(Class))
    throw new DeclarationError('serialize takes a params class, [X] or a unionOf, and then the values.');
  const { params, errors } = parse(plansOf(Class)[Number(isList)], new OwnValues({ value: values }), undefined);
  if (errors === undefined) return (toJSON(stateOf(params)) as Fields).value;
  const [{ steps, failure }] = ErrorsView.rawIssuesOf(errors);
  const cause = failure.code === 'missing' ? 'is missing' : errors.toIssues()[0].message;
  throw new TypeError(`serialize: ${Class.name}${steps.slice(1).map(printStep).join('')}: ${cause}.`);
}

const printStep = (step: Step): string =>
  typeof step === 'object' ? `.${step.name ?? step.wire}` : `[${JSON.stringify(step)}]`;

const plans = new WeakMap<ParamsClass, readonly [one: Plan, list: Plan]>();

/**
 * The values are read as the field of a wrapper class, so that one object, a list and a union all use the same code.
 */
function plansOf(Class: ParamsClass): readonly [one: Plan, list: Plan] {
  const one = { type: 'nested', class: () => Class };
  // The app's own values need no limit on items. The depth limit stays, to stop at a cycle.
  const planWith = (value: object): Plan =>
    writingPlanOf(
      defineClass(Params as ParamsClass, 'serialize', { value }, { limits: { items: Infinity, depth: 256 } }),
    );
  if (!plans.has(Class)) plans.set(Class, [planWith(one), planWith({ type: 'array', of: one })]);
  return plans.get(Class) as readonly [Plan, Plan];
}
