import { nestingOf } from '../src/plan/walk';
import { defineClass } from '../src/declare/declarations';
import { rootOf } from '../src/declare/lineage';
import type { Nesting, Plan, FieldPlan, Tag } from '../src/plan/plan';
import { planOf } from '../src/engine';
import { nearMatch } from '../src/base/near-match';
import { isPlainRecord, own, type Fields } from '../src/base/records';
import type { Scene } from './subject';

/** A step into a nested object: its field, its place in the lists and hashes between, and the tag of its class. */
export interface Hop {
  readonly field: FieldPlan;
  readonly places: readonly (number | string)[];
  readonly tag: Fields;
}

/** The way to a field through one choice of classes. */
export interface Route {
  readonly hops: readonly Hop[];
  readonly slot: FieldPlan;
}

/** Every way to a field, or if there is none, the reason. */
export interface Routes {
  readonly found: readonly Route[];
  readonly dead?: string;
}

const INDEX = /^\d{1,3}$/;

/** Follows a dotted path. Where a tag picks the class and the scene has none, it follows every class with the field. */
export function routesTo(path: string, { plan, input }: Scene): Routes {
  return follow(plan.byName.has(path) ? [path] : path.split('.'), plan, input, []);
}

function follow([name, ...rest]: readonly string[], plan: Plan, given: unknown, hops: readonly Hop[]): Routes {
  const field = plan.byName.get(name) ?? plan.byWire.get(name);
  if (field === undefined) {
    const guess = nearMatch(name, plan.byName.keys());
    return { found: [], dead: `${plan.name} has no field "${name}".${guess ? ` Did you mean "${guess}"?` : ''}` };
  }
  if (rest.length === 0) return { found: [{ hops, slot: field }] };

  const places: (number | string)[] = [];
  let slot = field;
  for (; slot.of !== undefined && rest.length > 0; slot = slot.of) {
    places.push(slot.type === 'hash' ? (rest.shift() as string) : INDEX.test(rest[0]) ? Number(rest.shift()) : 0);
  }
  if (rest.length === 0)
    return { found: [], dead: `the path ends at an item of ${plan.name}.${name}, not at a field.` };
  const nesting = nestingOf(slot);
  if (nesting === undefined) return { found: [], dead: `${plan.name}.${name} holds no nested class.` };

  const inner = places.reduce(itemAt, sentFor(field, given));
  const { tag } = nesting;
  if (tag !== undefined && rest.length === 1 && [tag.step.name, tag.step.wire].includes(rest[0])) {
    return { found: [{ hops: [...hops, { field, places, tag: {} }], slot: tagSlot(tag, plan) }] };
  }
  const branches = choicesOf(nesting, inner).map(([chosen, its]) =>
    follow(rest, chosen, inner, [...hops, { field, places, tag: its }]),
  );
  const found = branches.flatMap((branch) => branch.found);
  return found.length > 0 ? { found } : { found, dead: branches.map(({ dead }) => dead).join(' ') };
}

/** The classes that a nested value may be of, each with the input that picks it. A tag in `given` narrows them. */
export function choicesOf({ plans, tag }: Nesting, given: unknown): (readonly [Plan, Fields])[] {
  if (tag === undefined) return [[plans[0], {}]];
  const { wire } = tag.step;
  const sent = itemAt(given, wire);
  const picked = sent === undefined ? undefined : (tag.plans.get(String(sent)) ?? tag.otherwise);
  if (picked !== undefined) return [[picked, {}]];
  const tagged = [...tag.plans].map(([value, plan]) => [plan, { [wire]: value }] as const);
  return tag.otherwise === undefined ? tagged : [...tagged, [tag.otherwise, {}]];
}

/** A tag that no class declares is a required string, as far as a claim about it goes. */
function tagSlot({ step }: Tag, owner: Plan): FieldPlan {
  if ('codec' in step) return step as FieldPlan;
  return planOf(defineClass(rootOf(owner.Class), owner.name, { tag: { from: step.wire } })).fields[0];
}

/** The scene's input with `value` at the end of the route, or with nothing there if it is `undefined`. */
export function inputWith({ hops, slot }: Route, given: unknown, value: unknown): Fields {
  if (hops.length === 0) return replaced(given, slot, value);
  const [{ field, places, tag }, ...rest] = hops;
  const inside = (item: unknown): Fields => inputWith({ hops: rest, slot }, { ...recordOf(item), ...tag }, value);
  return replaced(given, field, placed(sentFor(field, given), places, inside));
}

function replaced(given: unknown, { wire, wires }: FieldPlan, value: unknown): Fields {
  const others = Object.entries(recordOf(given)).filter(([key]) => !wires.includes(key));
  return Object.fromEntries(value === undefined ? others : [...others, [wire, value]]);
}

function placed(given: unknown, [place, ...rest]: Hop['places'], inside: (item: unknown) => Fields): unknown {
  if (place === undefined) return inside(given);
  const item = placed(itemAt(given, place), rest, inside);
  if (typeof place === 'string') return { ...recordOf(given), [place]: item };
  const items: unknown[] = Array.isArray(given) ? [...given] : [];
  // A gap would be a blank item, and spoil the list.
  while (items.length < place) items.push(item);
  items[place] = item;
  return items;
}

/** The route as the path of an issue. */
export function wirePathOf({ hops, slot }: Route): (number | string)[] {
  return [...hops.flatMap(({ field, places }) => [field.wire, ...places]), slot.wire];
}

function sentFor({ wires }: FieldPlan, given: unknown): unknown {
  return wires.map((wire) => itemAt(given, wire)).find((value) => value !== undefined);
}

function itemAt(holder: unknown, place: number | string): unknown {
  return typeof holder === 'object' && holder !== null ? own(holder as Fields, String(place)) : undefined;
}

function recordOf(given: unknown): Fields {
  return isPlainRecord(given) ? given : {};
}
