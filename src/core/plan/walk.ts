import { revealsSecrets } from '../base/secrets';
import type { FieldPlan, Nesting, Plan, Shape, Tag } from './plan';

/** Returns the field plans directly inside a shape. The fields of a nested class are not included. */
export function childrenOf(shape: Shape): readonly FieldPlan[] {
  switch (shape.kind) {
    case 'container':
      return [
        ...Object.values(shape.container.children).flat(),
        ...(shape.container.keys ? [shape.container.keys] : []),
      ];
    case 'union':
      return shape.branches;
    case 'object':
    case 'scalar':
      return [];
  }
}

/** Returns a field plan and all those inside it. It does not enter nested classes. */
export function withChildren(field: FieldPlan): FieldPlan[] {
  return field.shape.kind === 'scalar' ? [field] : [field, ...childrenOf(field.shape).flatMap(withChildren)];
}

/** The classes of a nested value. Any other shape has none. */
export function nestingOf({ shape }: FieldPlan): Nesting | undefined {
  return shape.kind === 'object' ? shape.nesting : undefined;
}

/** The classes that a field nests, in any container or branch. */
export function plansIn(field: FieldPlan): readonly Plan[] {
  return field.nests ? withChildren(field).flatMap((one) => nestingOf(one)?.plans ?? []) : [];
}

/** Returns the classes that an input can be read as: the members of a `unionOf`, or else the plan itself. */
export function membersOf(plan: Plan): readonly Plan[] {
  return plan.choice ? plansIn(plan.choice) : [plan];
}

/** The classes that are nested in an input of this plan, at any depth. */
export function nestedPlansOf(plan: Plan): Plan[] {
  const inside = ({ fields }: Plan): Plan[] => fields.flatMap(plansIn);
  const found = new Set(membersOf(plan).flatMap(inside));
  for (const one of found) for (const inner of inside(one)) found.add(inner);
  return [...found];
}

/** The field that declares a tag with a `source`, if any of the classes has one. */
export function placedTagOf({ plans, tag }: Nesting): FieldPlan | undefined {
  return tag && plans.map(({ byWire }) => byWire.get(tag.step.wire)).find((field) => field?.source !== undefined);
}

/** Whether a field plan, or any below it in any nested class, passes a test. */
export function someField(field: FieldPlan, test: (field: FieldPlan) => boolean, seen = new Set<Plan>()): boolean {
  if (withChildren(field).some(test)) return true;
  return plansIn(field).some(
    (plan) => !seen.has(plan) && seen.add(plan) && plan.fields.some((inner) => someField(inner, test, seen)),
  );
}

/** Converts a tag's text to its JSON value. A class that declares its tag may hold it as a number or a boolean. */
export function tagValueOf({ plans, step }: Tag, text: string): unknown {
  const declared = plans.get(text)?.byWire.get(step.wire);
  return (
    [text, Number(text), text === 'true'].find((one) => String(one) === text && declared?.codec.holds(one)) ?? text
  );
}

/** Whether `toJSON()` includes a field. It omits secret fields, and those that `@Exclude` leaves out. */
export function isWritten({ secret, extension }: FieldPlan): boolean {
  return (!secret || revealsSecrets()) && extension?.isWritten !== false;
}
