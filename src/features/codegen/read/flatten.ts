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
 * Converts a query, a form or the parts of a request to one object, if each key is a wire name and occurs once.
 * Otherwise it returns `undefined`, and the closures read the input.
 */
export function flatten(input: unknown, plan: Plan, maxItems: number): Fields | undefined {
  if (!(input instanceof Sources))
    return isPairs(input) ? addPart({}, { input, drops: 'never' }, plan, maxItems) : undefined;
  let all: Fields | undefined = plan.wireNamesIn === undefined ? {} : undefined;
  for (const source of input.parts) all &&= addPart(all, source, plan, maxItems);
  return all;
}

/**
 * Adds one part's values to `all`. It returns `undefined` if a value's part affects how it is read. That can happen
 * for a nested object, a union or a strict field.
 */
function addPart(all: Fields, source: Source, plan: Plan, maxItems: number): Fields | undefined {
  const { input } = source;
  const pairs = isPairs(input)
    ? listPairs(input, maxItems)
    : isOrdinary(input)
      ? Object.entries(input as Fields)
      : undefined;
  if (pairs === undefined || pairs.length > maxItems) return undefined;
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
