import type { Plan } from '../../plan/plan';
import { isPairs, listPairs } from '../../input/pairs';
import { Sources } from '../../input/sources';
import type { Fields } from '../../base/records';
import { isOrdinary } from './shortcuts';

/**
 * A query, a form or the parts of a request as one ordinary object, if each key is a wire name and stands for itself.
 * Anything else gives `undefined`, and is for the plain loop.
 */
export function flatten(input: unknown, plan: Plan, most: number): Fields | undefined {
  if (!(input instanceof Sources)) return isPairs(input) ? added({}, input, plan, most, true) : undefined;
  let all: Fields | undefined = {};
  for (const { input: part, drops } of input.parts) all &&= added(all, part, plan, most, drops === 'never');
  return all;
}

/** A nested object follows its own part's policy for undeclared keys, which one object cannot tell. */
function added(all: Fields, part: unknown, plan: Plan, most: number, mayNest: boolean): Fields | undefined {
  const pairs = isOrdinary(part) ? Object.entries(part as Fields) : isPairs(part) ? listPairs(part, most) : undefined;
  if (pairs === undefined || pairs.length > most) return undefined;
  for (const [key, value] of pairs) {
    const field = plan.byWire.get(key);
    if (field === undefined || (field.nests && !mayNest) || key in all) return undefined;
    all[key] = value;
  }
  return all;
}
