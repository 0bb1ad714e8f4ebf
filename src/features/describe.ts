import { isPlainRecord } from '../core/base/records';
import type { UndefinedParams } from '../core/plan/options';
import type { FieldPlan, Plan, Shape } from '../core/plan/plan';

/** The declaration of a field, or of its items. */
export interface FieldDescription {
  readonly name: string;
  /** The keys that it is read from. Output uses the first. */
  readonly wireNames: readonly string[];
  /** The type's name, or `instance` for a class and `union` for a list of types. */
  readonly type: string;
  /** Whether leaving it out is an error. */
  readonly required: boolean;
  readonly nullable: boolean;
  /** Its options as declared, with the class-wide ones. */
  readonly options: Readonly<Record<string, unknown>>;
  /** The items of an array, or the values of a hash. */
  readonly of?: FieldDescription;
  /** The items of a tuple. */
  readonly items?: readonly FieldDescription[];
  /** The branches of a union. */
  readonly branches?: readonly FieldDescription[];
  /** The classes of a nested value: one, or those that its tag picks between. */
  readonly classes?: readonly ClassDescription[];
}

/** The declarations of a class. The description of a recursive class refers to itself. */
export interface ClassDescription {
  readonly name: string;
  readonly fields: Readonly<Record<string, FieldDescription>>;
  /** The class's own policy for undeclared keys, if it has one. */
  readonly undefinedParams: UndefinedParams | undefined;
  /** Its class options, with those that it inherits. */
  readonly options: Readonly<Record<string, unknown>>;
  /** The names of its validating methods. */
  readonly methods: readonly string[];
  /** Whether it needs `validAsync` or `parseAsync`. */
  readonly async: boolean;
}

const described = new WeakMap<Plan, ClassDescription>();

/** A plan as frozen data. */
export function describePlan(plan: Plan): ClassDescription {
  const known = described.get(plan);
  if (known !== undefined) return known;
  const fields: Record<string, FieldDescription> = {};
  const description = Object.freeze({
    name: plan.name,
    fields,
    undefinedParams: plan.policy,
    options: frozen(plan.options),
    methods: frozen(plan.methods.filter(({ isBefore }) => !isBefore).map(({ name }) => name)),
    async: plan.asyncAt !== undefined,
  });
  described.set(plan, description);
  for (const field of plan.fields) fields[field.name] = describeField(field);
  Object.freeze(fields);
  return description;
}

function describeField({ name, wires, type, presence, options, shape }: FieldPlan): FieldDescription {
  return Object.freeze({
    name,
    wireNames: frozen(wires),
    type,
    required: presence.ifMissing === 'refuse' || presence.ifMissing === 'build',
    nullable: presence.nullable && !presence.takesAnything,
    options: frozen(options),
    ...describeInside(shape),
  });
}

function describeInside(shape: Shape): object {
  const describe = (inner: FieldPlan | readonly FieldPlan[]): unknown =>
    'shape' in inner ? describeField(inner) : Object.freeze(inner.map(describeField));
  switch (shape.kind) {
    case 'scalar':
      return {};
    case 'container':
      return Object.fromEntries(Object.entries(shape.container.children).map(([key, inner]) => [key, describe(inner)]));
    case 'object':
      return { classes: Object.freeze(shape.nesting.plans.map(describePlan)) };
    case 'union':
      return { branches: describe(shape.branches) };
  }
}

/** A frozen copy of lists and plain objects. Classes and functions are neither copied nor frozen. */
function frozen<T>(value: T): T {
  if (Array.isArray(value)) return Object.freeze(value.map(frozen)) as T;
  if (!isPlainRecord(value) || '~standard' in value) return value;
  return Object.freeze(Object.fromEntries(Object.entries(value).map(([key, one]) => [key, frozen(one)]))) as T;
}
