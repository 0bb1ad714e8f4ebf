import type { Fields } from '../src/core/base/records';
import type { FieldPlan } from '../src/core/plan/plan';
import { entryAt, type Hop, itemAt, type EntryKey, recordOf, type Route, sentFor } from './route';

/** Returns the given input with `value` at the end of the route. If `value` is `undefined`, the field is left out. */
export function inputWith({ hops, field: last }: Omit<Route, 'setup'>, given: unknown, value: unknown): Fields {
  if (hops.length === 0) return withField(given, last, value);
  const [{ field, entryKeys, tag }, ...rest] = hops;
  const inside = (item: unknown): Fields =>
    inputWith({ hops: rest, field: last }, { ...recordOf(item), ...tag }, value);
  return withField(given, field, withEntry(sentFor(field, given), entryKeys, inside));
}

/** Skips the first `count` hops. The new route starts in the class that they lead to. */
export function restOf({ setup, hops, field }: Route, count: number): Route {
  const passed = hops.slice(0, count);
  const { plan, tag, tagWire } = passed[count - 1];
  const given = passed.reduce<unknown>((outer, hop) => entryAt(sentFor(hop.field, outer), hop.entryKeys), setup.input);
  const entries = Object.entries({ ...recordOf(given), ...tag }).filter(
    ([key]) => key !== tagWire || plan.byWire.has(key),
  );
  return { setup: { ...setup, plan, input: Object.fromEntries(entries) }, hops: hops.slice(count), field };
}

function withField(given: unknown, { wire, wires }: FieldPlan, value: unknown): Fields {
  const others = Object.entries(recordOf(given)).filter(([key]) => !wires.includes(key));
  return Object.fromEntries(value === undefined ? others : [...others, [wire, value]]);
}

function withEntry(given: unknown, [place, ...rest]: readonly EntryKey[], inside: (item: unknown) => Fields): unknown {
  if (place === undefined) return inside(given);
  const { key, length } = place;
  const item = withEntry(itemAt(given, key), rest, inside);
  if (typeof key === 'string') return { ...recordOf(given), [key]: item };
  const items: unknown[] = Array.isArray(given) ? [...given] : [];
  // Fills the earlier positions. A gap in a list would be a blank item, and a tuple of the wrong length is not read.
  while (items.length < (length ?? key)) items.push(length === undefined ? item : null);
  items[key] = item;
  return items;
}

/** The keys of some hops, as they appear in the path of an issue. */
export function wirePathOf(hops: readonly Hop[]): (number | string)[] {
  return hops.flatMap(({ field, entryKeys }) => [field.wire, ...entryKeys.map(({ key }) => key)]);
}
