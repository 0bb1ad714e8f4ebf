import { nearMatch } from '../src/core/base/near-match';
import { type Fields, isPlainRecord, own } from '../src/core/base/records';
import { defineClass } from '../src/core/declare/declarations';
import { rootOf } from '../src/core/declare/lineage';
import { planOf } from '../src/core/engine/prepare';
import type { FieldPlan, Nesting, Plan, Tag } from '../src/core/plan/plan';
import { nestingOf, tagValueOf } from '../src/core/plan/walk';
import type { Scene } from './subject';

/** An entry of a list or a hash. A tuple also has its length. */
export interface Place {
  readonly key: number | string;
  readonly length?: number;
}

/** One of the classes that an object may be of, with the input that picks it. */
export interface Choice {
  readonly plan: Plan;
  readonly tag: Fields;
  /** The tag's key, if a tag picks the class. */
  readonly tagWire: string | undefined;
}

/** A step into a nested object: its field, its place in the containers between, and its class. */
export interface Hop extends Choice {
  readonly field: FieldPlan;
  readonly places: readonly Place[];
  /** Whether the object's own keys decide its class, as they do in a union, so that another may be chosen. */
  readonly isByFit: boolean;
}

/** The way to a field through one choice of classes. */
export interface Route {
  /** The scene that it starts in. That of a `unionOf` is narrowed to one of its classes. */
  readonly scene: Scene;
  readonly hops: readonly Hop[];
  readonly field: FieldPlan;
}

/** Every way to a field, or if there is none, the reason. */
export interface Routes {
  readonly found: readonly Route[];
  readonly dead?: string;
}

/** The nested classes that a field has at some places, with the rest of the path. */
interface Opening {
  readonly nesting: Nesting;
  readonly places: readonly Place[];
  readonly rest: readonly string[];
  readonly isInUnion: boolean;
}

const INDEX = /^\d{1,3}$/;

/** Follows a dotted path. Where the scene leaves the class open, it follows every class that has the field. */
export function routesTo(path: string, scene: Scene): Routes {
  const { plan, input } = scene;
  const namesIn = ({ byName }: Plan): string[] => (byName.has(path) ? [path] : path.split('.'));
  const nesting = plan.choice && nestingOf(plan.choice);
  if (nesting === undefined) return follow(namesIn(plan), plan, input, { scene, hops: [] });
  const { tag } = nesting;
  if (tag !== undefined && namesTag(tag, [path])) return { found: [{ scene, hops: [], field: tagField(tag, plan) }] };
  return joined(
    fitting(choicesOf(nesting, input), () => input).map((choice) => {
      const narrowed = tag ? { ...scene, input: { ...input, ...choice.tag } } : { ...scene, plan: choice.plan };
      return follow(namesIn(choice.plan), choice.plan, input, { scene: narrowed, hops: [] });
    }),
  );
}

function follow([name, ...rest]: readonly string[], plan: Plan, given: unknown, way: Omit<Route, 'field'>): Routes {
  const field = plan.byName.get(name) ?? plan.byWire.get(name);
  if (field === undefined) {
    const guess = nearMatch(name, plan.byName.keys());
    return { found: [], dead: `${plan.name} has no field "${name}".${guess ? ` Did you mean "${guess}"?` : ''}` };
  }
  if (rest.length === 0) return { found: [{ ...way, field }] };

  const openings = openingsIn(field, rest, [], false);
  const deadEnd = openings.find((opening) => typeof opening === 'string');
  const givenAt = ({ places }: Pick<Hop, 'places'>): unknown => entryAt(sentFor(field, given), places);
  const steps = openings.flatMap((opening) => {
    if (typeof opening === 'string') return [];
    const { nesting, places, isInUnion } = opening;
    const isByFit = isInUnion || (nesting.tag === undefined && nesting.plans.length > 1);
    return choicesOf(nesting, givenAt(opening)).map((choice) => ({ ...choice, field, places, isByFit, opening }));
  });
  if (steps.length === 0) {
    const here = `${plan.name}.${name}`;
    const dead =
      deadEnd === 'item' ? `the path ends at an item of ${here}, not at a field.` : `${here} holds no nested class.`;
    return { found: [], dead };
  }
  return joined(
    fitting(steps, givenAt).map(({ opening: { nesting, rest: inner }, ...hop }, at, all) => {
      const { tag } = nesting;
      if (tag === undefined || !namesTag(tag, inner)) {
        return follow(inner, hop.plan, givenAt(hop), { ...way, hops: [...way.hops, hop] });
      }
      // A claim about the tag itself is made once, and not for each class.
      const isFirst = all.findIndex(({ opening }) => opening.nesting === nesting) === at;
      const hops = [...way.hops, { ...hop, tag: {}, isByFit: false }];
      return { found: isFirst ? [{ ...way, hops, field: tagField(tag, plan) }] : [] };
    }),
  );
}

/** Goes through containers and unions. A way that leads to no class gives what it ends at. */
function openingsIn(
  { shape }: FieldPlan,
  path: readonly string[],
  places: readonly Place[],
  isInUnion: boolean,
): (Opening | 'item' | 'value')[] {
  if (path.length === 0) return ['item'];
  switch (shape.kind) {
    case 'scalar':
      return ['value'];
    case 'object':
      return [{ nesting: shape.nesting, places, rest: path, isInUnion }];
    case 'union':
      return shape.branches.flatMap((branch) => openingsIn(branch, path, places, true));
    case 'container': {
      const { children, childAt } = shape.container;
      const length = (children.items as readonly FieldPlan[] | undefined)?.length;
      const isNamed = !shape.isList || INDEX.test(path[0]);
      // With no index, a list means its first item, and a tuple any of its items.
      const keys = isNamed
        ? [shape.isList ? Number(path[0]) : path[0]]
        : Array.from({ length: length ?? 1 }, (_, at) => at);
      return keys.flatMap((key) =>
        childAt(key) === undefined
          ? 'value'
          : openingsIn(childAt(key), path.slice(Number(isNamed)), [...places, { key, length }], isInUnion),
      );
    }
  }
}

function joined(routes: readonly Routes[]): Routes {
  const found = routes.flatMap((one) => one.found);
  return found.length > 0 ? { found } : { found, dead: routes.map(({ dead }) => dead).join(' ') };
}

/** The classes that a nested value may be of. A tag in `given` narrows them. */
export function choicesOf({ plans, tag }: Nesting, given: unknown): Choice[] {
  const tagWire = tag?.step.wire;
  const untagged = (plan: Plan): Choice => ({ plan, tag: {}, tagWire });
  if (tag === undefined) return plans.map(untagged);
  const sent = itemAt(given, tag.step.wire);
  const picked = sent === undefined ? undefined : (tag.plans.get(String(sent)) ?? tag.otherwise);
  if (picked !== undefined) return [untagged(picked)];
  const tagged = [...tag.plans].map(([text, plan]) => ({
    plan,
    tag: { [tag.step.wire]: tagValueOf(tag, text) },
    tagWire,
  }));
  return tag.otherwise === undefined ? tagged : [...tagged, untagged(tag.otherwise)];
}

/** Among classes with no tag, those that declare every key that was given, if any does. */
function fitting<C extends Choice>(choices: readonly C[], givenTo: (choice: C) => unknown): readonly C[] {
  const fits = (choice: C): boolean =>
    choice.tagWire !== undefined || Object.keys(recordOf(givenTo(choice))).every((key) => choice.plan.byWire.has(key));
  return choices.some(fits) ? choices.filter(fits) : choices;
}

function namesTag({ step }: Tag, path: readonly string[]): boolean {
  return path.length === 1 && [step.name, step.wire].includes(path[0]);
}

/** A tag that no class declares is a required string, as far as a claim about it goes. */
function tagField({ step }: Tag, owner: Plan): FieldPlan {
  if ('codec' in step) return step as FieldPlan;
  return planOf(defineClass(rootOf(owner.Class), owner.name, { tag: { from: step.wire } })).fields[0];
}

/** What an input has for a field, under any of its wire names. */
export function sentFor({ wires }: FieldPlan, given: unknown): unknown {
  return wires.map((wire) => itemAt(given, wire)).find((value) => value !== undefined);
}

/** What lies at some places, each inside the one before. */
export function entryAt(container: unknown, places: readonly Place[]): unknown {
  return places.reduce((holder, { key }) => itemAt(holder, key), container);
}

/** What a list or a record has under a key. */
export function itemAt(holder: unknown, key: number | string): unknown {
  return typeof holder === 'object' && holder !== null ? own(holder as Fields, String(key)) : undefined;
}

/** An input as a record. Anything else has no keys. */
export function recordOf(given: unknown): Fields {
  return isPlainRecord(given) ? given : {};
}
