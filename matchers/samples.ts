import { findCustomType } from '../src/core/declare/user-defined';
import { typeNamed } from '../src/core/declare/features';
import type { ParamType } from '../src/core/plan/type';
import { allFeatures } from '../src/features/all';
import { nestingOf, withChildren } from '../src/core/plan/walk';
import type { FieldPlan } from '../src/core/plan/plan';
import type { Fields } from '../src/core/base/records';
import { choicesOf } from './route';

/** The smallest object from which a nested field builds an instance. The class may be in a list or a branch. */
export function emptyObjectFor(field: FieldPlan, isInList = false): Fields {
  const { shape } = field;
  const isList = (one: FieldPlan): boolean => one.shape.kind === 'container' && one.shape.isList;
  const branch =
    shape.kind === 'union' ? shape.branches.find((one) => one.nests && isList(one) === isInList) : undefined;
  const nesting = withChildren(branch ?? field)
    .map(nestingOf)
    .find(Boolean);
  return nesting === undefined ? {} : choicesOf(nesting, undefined)[0].tag;
}

/** A value for an item of a tuple, which unlike a field may not be empty. */
function itemFor(field: FieldPlan): unknown {
  const { shape, options } = field;
  if (options.example !== undefined) return options.example;
  switch (shape.kind) {
    case 'scalar':
      return sampleFor(Array.isArray(options.type) ? String(options.type[0]) : field.type, field);
    case 'object':
      return emptyObjectFor(field);
    case 'union':
      return itemFor(shape.branches[0]);
    case 'container': {
      const items = Object.values(shape.container.children).flat().map(itemFor);
      return shape.isList ? items : { key: items[0] };
    }
  }
}

function branchSample({ shape, options }: FieldPlan): unknown {
  const samples = shape.kind === 'union' ? shape.branches.map((branch) => sampleFor(branch.type, branch)) : [];
  return samples.find((sample) => sample !== undefined) ?? options.example;
}

// Sample input for the types that hold other values. A scalar type has its own `sample`.
const SAMPLES: Readonly<Record<string, (field: FieldPlan) => unknown>> = {
  array: () => '[]',
  hash: () => '{}',
  tuple: (field) => (field.shape.kind === 'container' && !field.of ? { ...(itemFor(field) as unknown[]) } : '[]'),
  union: branchSample,
  nested: (field) => JSON.stringify(emptyObjectFor(field)),
};

/** Returns input that the named type has to coerce. For a user's type, that is the field's `example`. */
export function sampleFor(type: string, field: FieldPlan): unknown {
  // The usual samples fail in a union: a string branch would take the text, and an empty container is blank.
  if (field.role === 'branch' && field.shape.kind !== 'scalar') return itemFor(field);
  if (Object.hasOwn(SAMPLES, type) && !findCustomType(type)) return SAMPLES[type](field);
  return (typeNamed(allFeatures, type) as ParamType | undefined)?.sample?.(field.options) ?? field.options.example;
}
