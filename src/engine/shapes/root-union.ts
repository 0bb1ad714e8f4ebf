import { Failure } from '../../base/failure';
import { type Fields, isRecord, own } from '../../base/records';
import { isPairs, listPairs, NO_VALUE } from '../../input/pairs';
import { Refused, Sources } from '../../input/sources';
import type { FieldPlan, Nesting, Plan } from '../../plan/plan';
import { nestingOf } from '../../plan/walk';
import { createInstance, mediumOf } from '../hydrate/instance';
import type { PlanRunner } from '../runner';
import { notesOf } from '../state';
import { stateOf } from '../state-store';
import { createChosen } from './object';

/** Creates the instance for a whole input of a `unionOf`. If no class is chosen, an empty one holds the issue. */
export function createRootOfUnion(
  plan: Plan,
  ...[input, hydration, options]: Parameters<PlanRunner['create']>
): object {
  const field = plan.choice as FieldPlan;
  const nesting = nestingOf(field) as Nesting;
  const parts = input instanceof Sources ? input.parts.map((part) => part.input) : [input ?? {}];
  const unreadable = parts.find(
    (part) => part instanceof Refused || !(part === undefined || isRecord(part) || isPairs(part)),
  );
  const args: Parameters<PlanRunner['create']> = [input, hydration, options, undefined, field, undefined];
  if (unreadable !== undefined) return createInstance(plan, ...args);

  const wire = nesting.tag?.step.wire;
  const tags = parts.map((part) => (wire === undefined ? undefined : tagIn(part, wire, hydration.room)));
  const at = tags.findIndex((one) => one !== undefined);
  const { medium } = hydration;
  if (at !== -1) hydration.medium = mediumOf(input instanceof Sources ? input.parts[at] : { input, drops: 'never' });
  // The class that is chosen may have narrower limits than those that it was chosen under.
  const narrow = ({ limits }: Plan): void => {
    hydration.medium = medium;
    if (hydration.room === plan.limits.items)
      Object.assign(hydration, { limits, room: limits.items, levels: limits.depth });
  };
  const result = createChosen(nesting, wire === undefined ? {} : { [wire]: tags[at] }, args, narrow);
  if (!(result instanceof Failure)) return result;
  const empty = createInstance(plan, undefined, hydration, options, undefined, field, undefined);
  Object.assign(stateOf(empty), { input });
  notesOf(stateOf(empty)).fatal = result;
  return empty;
}

function tagIn(part: unknown, wire: string, most: number): unknown {
  if (!isPairs(part)) return part === undefined ? undefined : own(part as Fields, wire);
  const values = listPairs(part, most).flatMap(([key, value]) =>
    key === wire ? [value === NO_VALUE ? '' : value] : [],
  );
  return values.length > 1 ? values : values[0];
}
