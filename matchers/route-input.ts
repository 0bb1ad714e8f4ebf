import type { Fields } from '../src/core/base/records';
import type { FieldPlan } from '../src/core/plan/plan';
import { entryAt, type Hop, itemAt, type Place, recordOf, type Route, sentFor } from './route';

/** The scene's input with `value` at the end of the route, or with nothing there if it is `undefined`. */
export function inputWith({ hops, field: last }: Omit<Route, 'scene'>, given: unknown, value: unknown): Fields {
  if (hops.length === 0) return replaced(given, last, value);
  const [{ field, places, tag }, ...rest] = hops;
  const inside = (item: unknown): Fields =>
    inputWith({ hops: rest, field: last }, { ...recordOf(item), ...tag }, value);
  return replaced(given, field, placed(sentFor(field, given), places, inside));
}

/** The rest of a route after some hops, as a route of its own that starts in the class which they lead to. */
export function restOf({ scene, hops, field }: Route, count: number): Route {
  const passed = hops.slice(0, count);
  const { plan, tag, tagWire } = passed[count - 1];
  const given = passed.reduce<unknown>((outer, hop) => entryAt(sentFor(hop.field, outer), hop.places), scene.input);
  const entries = Object.entries({ ...recordOf(given), ...tag }).filter(
    ([key]) => key !== tagWire || plan.byWire.has(key),
  );
  return { scene: { ...scene, plan, input: Object.fromEntries(entries) }, hops: hops.slice(count), field };
}

function replaced(given: unknown, { wire, wires }: FieldPlan, value: unknown): Fields {
  const others = Object.entries(recordOf(given)).filter(([key]) => !wires.includes(key));
  return Object.fromEntries(value === undefined ? others : [...others, [wire, value]]);
}

function placed(given: unknown, [place, ...rest]: readonly Place[], inside: (item: unknown) => Fields): unknown {
  if (place === undefined) return inside(given);
  const { key, length } = place;
  const item = placed(itemAt(given, key), rest, inside);
  if (typeof key === 'string') return { ...recordOf(given), [key]: item };
  const items: unknown[] = Array.isArray(given) ? [...given] : [];
  // A gap would be a blank item, and spoil a list. A tuple of another length would not be read at all.
  while (items.length < (length ?? key)) items.push(length === undefined ? item : null);
  items[key] = item;
  return items;
}

/** The keys of some hops, as they stand in the path of an issue. */
export function wirePathOf(hops: readonly Hop[]): (number | string)[] {
  return hops.flatMap(({ field, places }) => [field.wire, ...places.map(({ key }) => key)]);
}
