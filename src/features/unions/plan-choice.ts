import { Mistake } from '../../core/base/declaration-error';
import type { Fields } from '../../core/base/records';
import { ownDeclarations } from '../../core/declare/declarations';
import type { PlanFinder } from '../../core/declare/features';
import { labelsOf, wireOf } from '../../core/declare/planning/names';
import { classFrom } from '../../core/declare/planning/nesting';
import type { Chooser } from '../../core/engine/shapes/object';
import { keyStep, type NamedStep } from '../../core/errors/raw-issue';
import type { FieldPlan, Nesting, Plan } from '../../core/plan/plan';
import type { RawOptions } from '../../core/plan/type';
import { createChosen } from './choose-class';
import { createRootOfUnion } from './root-union';

const choose: Chooser = { nested: createChosen, atRoot: createRootOfUnion };

/** Plans a nested value that has a tag or several classes. */
export function planChoice(
  { by, classes, otherwise }: RawOptions,
  field: FieldPlan,
  find: PlanFinder,
): Pick<Nesting, 'plans' | 'tag' | 'choose'> {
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
  if (by === undefined) return { plans, choose, tag: undefined };
  return { plans, choose, tag: { step: tagStep(by as string, plans, field), plans: byTag, otherwise: fallback } };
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
