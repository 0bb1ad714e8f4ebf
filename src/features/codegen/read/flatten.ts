import type { Fields } from '../../../core/base/records';
import { mediumOf } from '../../../core/engine/hydrate/instance';
import { textFallbacksOf } from '../../unions/json-kinds';
import { withSentDigits } from '../../../core/input/long-number';
import { isPairs, listPairs, type Pair } from '../../../core/input/pairs';
import { type Source, Sources } from '../../../core/input/sources';
import type { Plan } from '../../../core/plan/plan';
import { withChildren } from '../../../core/plan/walk';
import { isOrdinary } from '../runtime';

/**
 * A query, a form or the parts of a request as one ordinary object, if each key is a wire name and stands for itself.
 * Anything else gives `undefined`, and is for the closures.
 */
export function flatten(input: unknown, plan: Plan, most: number): Fields | undefined {
  if (!(input instanceof Sources)) return isPairs(input) ? added({}, { input, drops: 'never' }, plan, most) : undefined;
  let all: Fields | undefined = plan.wireNamesIn === undefined ? {} : undefined;
  for (const source of input.parts) all &&= added(all, source, plan, most);
  return all;
}

/** One object cannot tell which part a value came in. That matters to a nested object's policy, a union, and `strict`. */
function added(all: Fields, source: Source, plan: Plan, most: number): Fields | undefined {
  const { input } = source;
  const pairs = isPairs(input)
    ? listPairs(input, most)
    : isOrdinary(input)
      ? Object.entries(input as Fields)
      : undefined;
  if (pairs === undefined || pairs.length > most) return undefined;
  const isData = mediumOf(source) === 'data';
  for (const [key, value, raw] of pairs as readonly Pair[]) {
    const field = plan.byWire.get(key);
    if (field === undefined || key in all) return undefined;
    if (raw !== undefined && field.shape.kind !== 'scalar') return undefined;
    if (field.nests ? !isData || source.drops !== 'never' : !isData && field.asText !== undefined) return undefined;
    if (!isData && plan.hasUnion && withChildren(field).some((one) => textFallbacksOf(one).length > 0))
      return undefined;
    all[key] = field.readsDigits ? withSentDigits(input as object, key, value) : value;
  }
  return all;
}
