import { Mistake } from '../base/declaration-error';
import { keyStep } from '../errors/raw-issue';
import type { Fields } from '../base/records';
import { defineClass } from './declarations';
import { isParamsClass, rootOf } from './lineage';
import { labelsOf, wireOf } from './names';
import type { Nesting, ParamsClass, Plan, FieldPlan } from '../plan/plan';

/** The plan of a nested class, as a whole object or as an item that is marked for destruction. */
export type PlanFinder = (Class: ParamsClass, destroyed: boolean) => Plan;

/** The class made for each inline `fields`, so that derived classes and subclasses share it. */
const inlineClasses = new WeakMap<object, ParamsClass>();

/** Resolves the classes of a nested value. */
export function nestingOf(slot: FieldPlan, owner: Plan, allowDestroy: boolean, find: PlanFinder): Nesting {
  const { class: lazy, fields, by, classes, otherwise } = slot.options;
  const tagged = by !== undefined && classes !== undefined;
  if ([lazy, fields, by ?? classes ?? otherwise].filter(Boolean).length !== 1 || (!tagged && !lazy && !fields)) {
    throw new Mistake('a nested param needs one of: "class", "fields", or "by" with "classes".');
  }
  const planOf = (one: unknown): Plan => find(classFrom(one), false);
  const byTag = new Map(Object.entries((classes ?? {}) as Fields).map(([value, one]) => [value, planOf(one)]));
  const fallback = fields
    ? find(inlineClass(slot, owner), false)
    : (lazy ?? otherwise)
      ? planOf(lazy ?? otherwise)
      : undefined;
  const plans = [...new Set([...byTag.values(), ...(fallback ? [fallback] : [])])];
  if (plans.length === 0) throw new Mistake('"classes" is empty. Give a class for each tag.');
  return {
    plans,
    tag: tagged ? { step: tagStep(by as string, plans, slot), plans: byTag, otherwise: fallback } : undefined,
    destroyed: allowDestroy ? new Map(plans.map((plan) => [plan, find(plan.Class, true)])) : undefined,
  };
}

function classFrom(lazy: unknown): ParamsClass {
  if (typeof lazy !== 'function' || /^class\b/.test(Function.prototype.toString.call(lazy))) {
    throw new Mistake('a nested class goes behind a function. Write () => X.');
  }
  const Class: unknown = lazy();
  if (isParamsClass(Class)) return Class;
  if (Class === undefined) throw new Mistake('its nested class is undefined. Check for imports that go in a circle.');
  throw new Mistake(`its nested class ${(Class as ParamsClass)?.name} does not extend Params. Add "extends Params".`);
}

function inlineClass({ options, name }: FieldPlan, owner: Plan): ParamsClass {
  const fields = options.fields as object;
  if (!inlineClasses.has(fields)) {
    inlineClasses.set(fields, defineClass(rootOf(owner.Class), `${owner.name}.${name}`, fields));
  }
  return inlineClasses.get(fields) as ParamsClass;
}

/** The tag has the wire name that its classes give it, if they declare it. */
function tagStep(by: string, plans: readonly Plan[], slot: FieldPlan): FieldPlan | ReturnType<typeof keyStep> {
  const declared = plans.map((plan) => plan.byName.get(by) ?? plan.byWire.get(by)).find(Boolean);
  return declared ?? { ...keyStep(String(wireOf(by, slot.options.keys)), by), ...labelsOf(by, {}) };
}
