import type { Plan } from '../../declare/plan';
import { isPairs, listPairs } from '../../input/pairs';
import { Sources } from '../../input/sources';
import type { Fields } from '../../types/record';
import { isOrdinary } from './shortcuts';

/**
 * A query, a form or the parts of a request as one ordinary object, if each key is a wire name and stands for itself.
 * Anything else gives `undefined`, and is for the plain loop.
 */
export function flatten(input: unknown, plan: Plan, most: number): Fields | undefined {
  if (!(input instanceof Sources)) return isPairs(input) ? added({}, input, plan, most, true) : undefined;
  const parts = input.parts.filter((part) => !isEmpty(part.input));
  if (parts.length === 1 && parts[0].drops === 'never' && isOrdinary(parts[0].input)) return parts[0].input as Fields;
  let all: Fields | undefined = {};
  for (const { input: part, drops } of parts) all &&= added(all, part, plan, most, drops === 'never');
  return all;
}

function isEmpty(part: unknown): boolean {
  if (!isOrdinary(part)) return part === undefined || part === null;
  for (const _key in part as object) return false;
  return true;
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
