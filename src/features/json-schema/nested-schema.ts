import { DESTROY } from '../../core/declare/variants';
import type { Nesting, Plan, Tag } from '../../core/plan/plan';
import { placedTagOf } from '../../core/plan/walk';
import type { JsonSchema } from '../../core/plan/type';
import type { Closed, Context, ExtraKey } from './context';
import { anyOf, BLANK, NEVER, orNull } from './keywords';

/** The schema of an object that may have several classes. With a tag exactly one fits, and without one several may. */
export function nestedSchema(context: Context, nesting: Nesting, closed: Closed): JsonSchema {
  const { plans, destroyed } = nesting;
  const placed = placedTagOf(nesting);
  // A tag in the headers or the path is not in the body, so it cannot tell the schemas apart.
  const tag = placed && context.supply?.(placed) ? undefined : nesting.tag;
  const branches = plans.flatMap((plan) => {
    const keys = tag ? [tagKey(tag, plan)] : [];
    if (!destroyed) return [context.object(plan, closed, keys)];
    const { strict, coerce } = plan.options;
    const isFalse = { type: 'boolean', enum: [false] };
    const unmarked = strict ? isFalse : orNull(isFalse, coerce === false ? [BLANK] : []);
    return [
      context.object(plan, closed, [...keys, [DESTROY, unmarked, false]]),
      context.object(destroyed.get(plan) as Plan, closed, [...keys, [DESTROY, { enum: [true] }, true]]),
    ];
  });
  return branches.length > 1 && (tag || plans.length === 1) ? { oneOf: branches } : anyOf(branches);
}

/** The tag's key and schema for one class. The `otherwise` class takes any tag that picks no other class. */
export function tagKey({ step: { wire }, plans, otherwise }: Tag, plan: Plan): ExtraKey {
  const isPicked = plan !== otherwise;
  const values = [...plans].flatMap(([text, picked]) => ((picked === plan) === isPicked ? tagValues(text) : []));
  if (!isPicked) {
    const listed = values.length > 0 ? [{ enum: values }] : [];
    return [wire, { not: anyOf([...listed, { type: 'object' }, { type: 'array', items: {} }]) }, false];
  }
  const held = values.filter((value) => plan.byWire.get(wire)?.codec.holds(value) ?? true);
  return [wire, held.length > 0 ? { enum: held } : NEVER, true];
}

/** A tag is compared as text, so `1` picks the class of `"1"`. */
function tagValues(text: string): unknown[] {
  return [text, ...[Number(text), true, false].filter((value) => String(value) === text && !Number.isNaN(value))];
}
