import { Mistake } from '../../base/declaration-error';
import type { Fields } from '../../base/records';
import { keyStep, type NamedStep } from '../../errors/raw-issue';
import type { FieldPlan, Nesting, ParamsClass, Plan } from '../../plan/plan';
import type { RawOptions } from '../../plan/type';
import { defineClass, ownDeclarations } from '../declarations';
import { isParamsClass, rootOf } from '../lineage';
import { labelsOf, wireOf } from './names';

/** The plan of a nested class, as a whole object or as an item that is marked for destruction. */
export type PlanFinder = (Class: ParamsClass, destroyed: boolean) => Plan;

/** The class made for each inline `fields`, so that derived classes and subclasses share it. */
const inlineClasses = new WeakMap<object, ParamsClass>();

/** Resolves the classes of a nested value. */
export function resolveNesting(field: FieldPlan, owner: Plan, allowDestroy: boolean, find: PlanFinder): Nesting {
  const { class: lazy, fields, by, classes, otherwise } = field.options;
  const hasTag = by !== undefined && classes !== undefined;
  const ways = [lazy, fields, by ?? classes ?? otherwise].filter(Boolean);
  if (field !== owner.choice && (ways.length !== 1 || (!hasTag && !lazy && !fields))) {
    throw new Mistake('a nested param needs one of: "class", "fields", or "by" with "classes".');
  }
  const Only = fields ? inlineClass(field, owner) : lazy ? classFrom(lazy) : undefined;
  const choice = Only && ownDeclarations(Only).choice;
  const { plans, tag } =
    Only && !choice ? { plans: [find(Only, false)], tag: undefined } : choices(choice ?? field.options, field, find);
  return {
    plans,
    tag,
    keepsTag:
      choice !== undefined || field === owner.choice ? 'asKey' : field.path[0].extension?.keepsTag === true && 'asSent',
    destroyed: allowDestroy ? new Map(plans.map((plan) => [plan, find(plan.Class, true)])) : undefined,
  };
}

function choices(
  { by, classes, otherwise }: RawOptions,
  field: FieldPlan,
  find: PlanFinder,
): Pick<Nesting, 'plans' | 'tag'> {
  const planOf = (lazy: unknown): Plan => {
    const Class = classFrom(lazy);
    if (ownDeclarations(Class).choice)
      throw new Mistake('one of its classes is a union. List the classes of that union.');
    return find(Class, false);
  };
  const byTag = new Map(Object.entries(classes as Fields).map(([value, one]) => [value, planOf(one)]));
  const fallback = otherwise === undefined ? undefined : planOf(otherwise);
  const plans = [...new Set([...byTag.values(), ...(fallback ? [fallback] : [])])];
  if (plans.length === 0) throw new Mistake('"classes" is empty. Give a class for each tag.');
  if (by === undefined) return { plans, tag: undefined };
  return { plans, tag: { step: tagStep(by as string, plans, field), plans: byTag, otherwise: fallback } };
}

function classFrom(lazy: unknown): ParamsClass {
  if (typeof lazy !== 'function' || isParamsClass(lazy) || /^class\b/.test(Function.prototype.toString.call(lazy))) {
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
function tagStep(by: string, plans: readonly Plan[], field: FieldPlan): NamedStep {
  const declared = plans.map((plan) => plan.byName.get(by) ?? plan.byWire.get(by)).find(Boolean);
  if (plans.some((plan) => (plan.byName.get(by) ?? plan.byWire.get(by))?.secret)) {
    throw new Mistake(`the tag "${by}" cannot be secret, since JSON needs it to name the class. Take "secret" out.`);
  }
  const wire = String(wireOf(by, field.options.keys));
  return declared ?? { ...keyStep(wire, by), ...labelsOf('', by, undefined, field.options.labels ? wire : undefined) };
}
