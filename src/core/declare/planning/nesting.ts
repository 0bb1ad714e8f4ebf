import { Mistake } from '../../base/declaration-error';
import type { FieldPlan, Nesting, ParamsClass, Plan } from '../../plan/plan';
import { defineClass, ownDeclarations } from '../declarations';
import type { Feature, PlanFinder } from '../features';
import { featuresOf, isParamsClass, rootOf } from '../lineage';

/** Caches the class made for each inline `fields`, by root class, so that derived classes and subclasses share it. */
const inlineClasses = new WeakMap<object, Map<ParamsClass, ParamsClass>>();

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
  // A `unionOf` brings the feature that it needs, so it can be nested in any class.
  const planChoice = featuresOf(Only ?? owner.Class).planChoice as NonNullable<Feature['planChoice']>;
  const { plans, tag, choose } =
    Only && !choice ? { plans: [find(Only, false)], tag: undefined } : planChoice(choice ?? field.options, field, find);
  return {
    plans,
    tag,
    choose,
    keepsTag:
      choice !== undefined || field === owner.choice ? 'asKey' : field.path[0].extension?.keepsTag === true && 'asSent',
    destroyed: allowDestroy ? new Map(plans.map((plan) => [plan, find(plan.Class, true)])) : undefined,
  };
}

/** Calls a declaration's `() => X`, and checks that the result is a params class. */
export function classFrom(lazy: unknown): ParamsClass {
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
  const Root = rootOf(owner.Class);
  const byRoot = inlineClasses.get(fields) ?? new Map<ParamsClass, ParamsClass>();
  if (!byRoot.has(Root))
    inlineClasses.set(fields, byRoot.set(Root, defineClass(Root, `${owner.name}.${name}`, fields)));
  return byRoot.get(Root) as ParamsClass;
}
