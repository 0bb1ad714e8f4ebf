import { Failure } from '../../core/base/failure';
import { type Fields, own } from '../../core/base/records';
import { isPairs, listPairs, NO_VALUE } from '../../core/input/pairs';
import { type Source, Sources } from '../../core/input/sources';
import type { FieldPlan, Nesting, Plan } from '../../core/plan/plan';
import { nestingOf, placedTagOf } from '../../core/plan/walk';
import { createInstance, mediumOf, refusalOf } from '../../core/engine/hydrate/instance';
import { inputKeyOf } from '../../core/engine/hydrate/wire-table';
import type { PlanRunner } from '../../core/engine/runner';
import { notesOf } from '../../core/engine/state';
import { stateOf } from '../../core/engine/state-store';
import { createChosen } from './choose-class';

const IN_BODY: readonly unknown[] = ['body', 'wholeBody'];

/** Creates the instance for a whole input of a `unionOf`. If no class is chosen, an empty one holds the issue. */
export function createRootOfUnion(
  plan: Plan,
  ...[input, hydration, options]: Parameters<PlanRunner['create']>
): object {
  const field = plan.choice as FieldPlan;
  const nesting = nestingOf(field) as Nesting;
  const sources: readonly Source[] = input instanceof Sources ? input.parts : [{ input: input ?? {}, drops: 'never' }];
  // A class with a `wholeBody` field may read a body that is not an object.
  const hasWholeBody = sources.some((part) => part.name === 'wholeBody' && isReadable(part));
  const unreadable = sources.find((part) => !isReadable(part) && !(hasWholeBody && IN_BODY.includes(part.name)));
  const args: Parameters<PlanRunner['create']> = [input, hydration, options, undefined, field, undefined];
  if (unreadable !== undefined) return refusedRoot(plan, args, refusalOf(unreadable.input) as Failure);

  const wire = nesting.tag && inputKeyOf(hydration.medium, nesting.tag.step);
  const tags = sources.map((part) => (wire === undefined ? undefined : tagOf(part, wire, nesting, hydration.room)));
  const at = tags.findIndex((one) => one !== undefined);
  const { medium } = hydration;
  if (at !== -1) hydration.medium = mediumOf(sources[at]);
  // The chosen class may have lower limits than the union.
  const narrow = ({ limits }: Plan): void => {
    hydration.medium = medium;
    if (hydration.room === plan.limits.items)
      Object.assign(hydration, { limits, room: limits.items, levels: limits.depth });
  };
  const result = createChosen(nesting, wire === undefined ? {} : { [wire]: tags[at] }, args, narrow);
  return result instanceof Failure ? refusedRoot(plan, args, result) : result;
}

function refusedRoot(plan: Plan, args: Parameters<PlanRunner['create']>, failure: Failure): object {
  const [input, hydration, options, , field] = args;
  const empty = createInstance(plan, undefined, hydration, options, undefined, field, undefined);
  Object.assign(stateOf(empty), { input });
  notesOf(stateOf(empty)).fatal = failure;
  return empty;
}

function isReadable({ input }: Source): boolean {
  return refusalOf(input) === undefined;
}

/** The tag in one part of the request. If the tag's field has a `source`, only that part counts. */
function tagOf(part: Source, wire: string, nesting: Nesting, most: number): unknown {
  if (!isReadable(part)) return undefined;
  const source = part.name === undefined ? undefined : placedTagOf(nesting)?.source;
  if (source === undefined) return part.isForPlacedFields ? undefined : tagIn(part.input, wire, most);
  return source.name === part.name ? tagIn(part.input, source.wires[0], most) : undefined;
}

function tagIn(part: unknown, wire: string, most: number): unknown {
  if (!isPairs(part)) return part === undefined || part === null ? undefined : own(part as Fields, wire);
  const values = listPairs(part, most).flatMap(([key, value]) =>
    key === wire ? [value === NO_VALUE ? '' : value] : [],
  );
  return values.length > 1 ? values : values[0];
}
