import { nearMatch } from '../src/core/base/near-match';
import { type Fields, isPlainRecord, own } from '../src/core/base/records';
import { defineClass } from '../src/core/declare/declarations';
import { rootOf } from '../src/core/declare/lineage';
import { planOf } from '../src/core/engine/prepare';
import type { FieldPlan, Nesting, Plan, Tag } from '../src/core/plan/plan';
import { nestingOf, tagValueOf } from '../src/core/plan/walk';
import type { Setup } from './subject';

/** The key of an entry in a list or a hash. For a tuple, it comes with the tuple's length. */
export interface EntryKey {
  readonly key: number | string;
  readonly length?: number;
}

/** One of the classes that an object may have, with the input that selects it. */
export interface ClassChoice {
  readonly plan: Plan;
  readonly tag: Fields;
  /** The tag's key, if a tag picks the class. */
  readonly tagWire: string | undefined;
}

/** A step into a nested object: the field, the keys of any containers in between, and the object's class. */
export interface Hop extends ClassChoice {
  readonly field: FieldPlan;
  readonly entryKeys: readonly EntryKey[];
  /** Whether the object's keys decide its class, as in a union. The engine may then choose another class. */
  readonly isChosenByKeys: boolean;
}

/** The path to a field, with one class chosen for each object on it. */
export interface Route {
  /** The setup that the route starts from. For a `unionOf`, it is narrowed to one of the classes. */
  readonly setup: Setup;
  readonly hops: readonly Hop[];
  readonly field: FieldPlan;
}

/** Every route to a field, or the reason why there is none. */
export interface Routes {
  readonly found: readonly Route[];
  readonly whyNotFound?: string;
}

/** The classes that are nested in a field under some entry keys, with the rest of the path. */
interface NestedClasses {
  readonly nesting: Nesting;
  readonly entryKeys: readonly EntryKey[];
  readonly rest: readonly string[];
  readonly isInUnion: boolean;
}

const INDEX = /^\d{1,3}$/;

/** Follows a dotted path. Where the input does not decide the class, it follows every class that has the field. */
export function routesTo(path: string, setup: Setup): Routes {
  const { plan, input } = setup;
  const namesIn = ({ byName }: Plan): string[] => (byName.has(path) ? [path] : path.split('.'));
  const nesting = plan.choice && nestingOf(plan.choice);
  if (nesting === undefined) return follow(namesIn(plan), plan, input, { setup, hops: [] });
  const { tag } = nesting;
  if (tag !== undefined && namesTag(tag, [path])) return { found: [{ setup, hops: [], field: tagField(tag, plan) }] };
  return mergeRoutes(
    declaringAllKeys(choicesOf(nesting, input), () => input).map((choice) => {
      const narrowed = tag ? { ...setup, input: { ...input, ...choice.tag } } : { ...setup, plan: choice.plan };
      return follow(namesIn(choice.plan), choice.plan, input, { setup: narrowed, hops: [] });
    }),
  );
}

function follow(
  [name, ...rest]: readonly string[],
  plan: Plan,
  given: unknown,
  routeSoFar: Omit<Route, 'field'>,
): Routes {
  const field = plan.byName.get(name) ?? plan.byWire.get(name);
  if (field === undefined) {
    const guess = nearMatch(name, plan.byName.keys());
    return {
      found: [],
      whyNotFound: `${plan.name} has no field "${name}".${guess ? ` Did you mean "${guess}"?` : ''}`,
    };
  }
  if (rest.length === 0) return { found: [{ ...routeSoFar, field }] };

  const candidates = nestedClassesIn(field, rest, [], false);
  const deadEnd = candidates.find((candidate) => typeof candidate === 'string');
  const givenAt = ({ entryKeys }: Pick<Hop, 'entryKeys'>): unknown => entryAt(sentFor(field, given), entryKeys);
  const steps = candidates.flatMap((candidate) => {
    if (typeof candidate === 'string') return [];
    const { nesting, entryKeys, isInUnion } = candidate;
    const isChosenByKeys = isInUnion || (nesting.tag === undefined && nesting.plans.length > 1);
    return choicesOf(nesting, givenAt(candidate)).map((choice) => ({
      ...choice,
      field,
      entryKeys,
      isChosenByKeys,
      candidate,
    }));
  });
  if (steps.length === 0) {
    const here = `${plan.name}.${name}`;
    const whyNotFound =
      deadEnd === 'item' ? `the path ends at an item of ${here}, not at a field.` : `${here} holds no nested class.`;
    return { found: [], whyNotFound };
  }
  return mergeRoutes(
    declaringAllKeys(steps, givenAt).map(({ candidate: { nesting, rest: inner }, ...hop }, at, all) => {
      const { tag } = nesting;
      if (tag === undefined || !namesTag(tag, inner)) {
        return follow(inner, hop.plan, givenAt(hop), { ...routeSoFar, hops: [...routeSoFar.hops, hop] });
      }
      // A claim about the tag itself is made once, and not for each class.
      const isFirst = all.findIndex(({ candidate }) => candidate.nesting === nesting) === at;
      const hops = [...routeSoFar.hops, { ...hop, tag: {}, isChosenByKeys: false }];
      return { found: isFirst ? [{ ...routeSoFar, hops, field: tagField(tag, plan) }] : [] };
    }),
  );
}

/** Looks through containers and unions. Where it finds no class, it returns what the path ends at instead. */
function nestedClassesIn(
  { shape }: FieldPlan,
  path: readonly string[],
  entryKeys: readonly EntryKey[],
  isInUnion: boolean,
): (NestedClasses | 'item' | 'value')[] {
  if (path.length === 0) return ['item'];
  switch (shape.kind) {
    case 'scalar':
      return ['value'];
    case 'object':
      return [{ nesting: shape.nesting, entryKeys, rest: path, isInUnion }];
    case 'union':
      return shape.branches.flatMap((branch) => nestedClassesIn(branch, path, entryKeys, true));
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
          : nestedClassesIn(childAt(key), path.slice(Number(isNamed)), [...entryKeys, { key, length }], isInUnion),
      );
    }
  }
}

function mergeRoutes(routes: readonly Routes[]): Routes {
  const found = routes.flatMap((one) => one.found);
  return found.length > 0 ? { found } : { found, whyNotFound: routes.map(({ whyNotFound }) => whyNotFound).join(' ') };
}

/** The classes that a nested value may be of. A tag in `given` narrows them. */
export function choicesOf({ plans, tag }: Nesting, given: unknown): ClassChoice[] {
  const tagWire = tag?.step.wire;
  const untagged = (plan: Plan): ClassChoice => ({ plan, tag: {}, tagWire });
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

/** Of the classes with no tag, keeps those that declare every given key. If none is left, it keeps them all. */
function declaringAllKeys<C extends ClassChoice>(choices: readonly C[], givenTo: (choice: C) => unknown): readonly C[] {
  const fits = (choice: C): boolean =>
    choice.tagWire !== undefined || Object.keys(recordOf(givenTo(choice))).every((key) => choice.plan.byWire.has(key));
  return choices.some(fits) ? choices.filter(fits) : choices;
}

function namesTag({ step }: Tag, path: readonly string[]): boolean {
  return path.length === 1 && [step.name, step.wire].includes(path[0]);
}

/** A tag that no class declares is tested as a required string field. */
function tagField({ step }: Tag, owner: Plan): FieldPlan {
  if ('codec' in step) return step as FieldPlan;
  return planOf(defineClass(rootOf(owner.Class), owner.name, { tag: { from: step.wire } })).fields[0];
}

/** What an input has for a field, under any of its wire names. */
export function sentFor({ wires }: FieldPlan, given: unknown): unknown {
  return wires.map((wire) => itemAt(given, wire)).find((value) => value !== undefined);
}

/** Returns the value at a path of entry keys. */
export function entryAt(container: unknown, entryKeys: readonly EntryKey[]): unknown {
  return entryKeys.reduce((holder, { key }) => itemAt(holder, key), container);
}

/** What a list or a record has under a key. */
export function itemAt(holder: unknown, key: number | string): unknown {
  return typeof holder === 'object' && holder !== null ? own(holder as Fields, String(key)) : undefined;
}

/** Returns a plain record unchanged, and an empty one for any other input. */
export function recordOf(given: unknown): Fields {
  return isPlainRecord(given) ? given : {};
}
