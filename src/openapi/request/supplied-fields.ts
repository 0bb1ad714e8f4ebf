// The fields of nested classes and rows that a route reads from its headers, cookies or path, and not from the body.
import { isPlainRecord } from '../../core/base/records';
import { isOnlyInRequest } from '../../core/input/sources';
import type { FieldPlan, Plan } from '../../core/plan/plan';
import { childrenOf, membersOf, nestedPlansOf, nestingOf } from '../../core/plan/walk';
import type { SourceName } from '../../http/sources';
import type { Supply } from '../../features/json-schema/context';
import { documented } from '../../features/json-schema/object-schema';

/** A field of a nested class that is a param of its route. */
export interface SuppliedField {
  readonly field: FieldPlan;
  readonly plan: Plan;
  readonly part: SourceName;
  /** Whether every request has an object of its class. */
  readonly isAlwaysRead: boolean;
}

/** The part of a request that supplies a nested field, if one does. */
export function supplierOf({ source }: FieldPlan, pathParams: readonly string[]): SourceName | undefined {
  if (isOnlyInRequest(source)) return source?.name as SourceName;
  return source?.name === 'path' && source.wires.some((wire) => pathParams.includes(wire)) ? 'path' : undefined;
}

/**
 * How each nested field appears in the body's schema. A path field is optional there, and a header or cookie field is
 * omitted.
 */
export function supplyOn(pathParams: readonly string[]): Supply {
  return (field) => {
    const part = supplierOf(field, pathParams);
    return part && (part === 'path' ? 'optional' : 'omitted');
  };
}

/** The documented fields, at any depth below a class, that a route supplies. */
export function suppliedFieldsOf(root: Plan, pathParams: readonly string[]): SuppliedField[] {
  const always = alwaysNestedIn(root);
  return nestedPlansOf(root).flatMap((plan) =>
    documented(plan).flatMap((field) => {
      const part = supplierOf(field, pathParams);
      return part ? [{ field, plan, part, isAlwaysRead: always.has(plan) }] : [];
    }),
  );
}

function alwaysNestedIn(root: Plan): Set<Plan> {
  const found = new Set([root]);
  for (const { fields } of found) {
    for (const field of fields) {
      const { required, nullable, ifMissing } = field.presence;
      const plans = nestingOf(field.of ?? field)?.plans;
      if (required && !nullable && ifMissing !== 'default' && plans?.length === 1) found.add(plans[0]);
    }
  }
  return found;
}

/** An example of a class's input, without the keys that a request has in its headers or cookies. */
export function withoutSuppliedKeys(example: unknown, plan: Plan): unknown {
  return objectWithout(example, membersOf(plan));
}

function objectWithout(example: unknown, plans: readonly Plan[]): unknown {
  if (!isPlainRecord(example)) return example;
  const entries = Object.entries(example).flatMap(([key, value]) => {
    const fields = plans.flatMap(({ byWire }) => byWire.get(key) ?? []);
    const isOmitted = fields.length > 0 && fields.every((field) => supplierOf(field, []));
    return isOmitted ? [] : [[key, fields.reduce(valueWithout, value)]];
  });
  return Object.fromEntries(entries);
}

function valueWithout(example: unknown, { nests, shape }: FieldPlan): unknown {
  if (!nests) return example;
  if (shape.kind === 'object') return objectWithout(example, shape.nesting.plans);
  if (shape.kind !== 'container') return childrenOf(shape).reduce(valueWithout, example);
  const entry = (value: unknown, key: number | string): unknown => valueWithout(value, shape.container.childAt(key));
  if (shape.isList) return Array.isArray(example) ? example.map(entry) : example;
  if (!isPlainRecord(example)) return example;
  return Object.fromEntries(Object.entries(example).map(([key, value]) => [key, entry(value, key)]));
}
