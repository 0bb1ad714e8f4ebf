import { Failure } from '../../base/failure';
import { type Fields, isRecord } from '../../base/records';
import { unflatten } from '../../input/branches';
import { Branch } from '../../input/flat-keys';
import { isPairs } from '../../input/pairs';
import { Refused, Sources } from '../../input/sources';
import type { Plan } from '../../plan/plan';
import { newHydration } from '../hydration';
import type { InstanceState } from '../state';
import { groupInputByField } from './group-input';

/** Returns the input as `originalParams` shows it, without the library's wrappers. */
export function originalOf(input: unknown): unknown {
  if (input instanceof Sources || input instanceof Refused) return input.original;
  const plain = input instanceof Branch ? unflatten(input, 64) : input;
  return plain instanceof Failure ? {} : plain;
}

/** Returns everything that an object was sent or assigned as a plain object, even if it came from a query or a form. */
export function sentDataOf({ input, plan, notes }: InstanceState): Fields {
  const sent = asData(input, plan);
  return notes?.assigned ? { ...sent, ...plainEntries([...notes.assigned], plan) } : sent;
}

function asData(input: unknown, plan: Plan): Fields {
  if (input instanceof Sources)
    return input.parts.reduce((first, part) => ({ ...asData(part.input, plan), ...first }), {});
  if (!(input instanceof Branch || isPairs(input))) return isRecord(input) ? input : {};
  const { sent, undeclared } = groupInputByField(plan, input, newHydration(plan), 'form');
  const declared = plan.fields.map(({ wire, index }) => [wire, sent[index]] as const);
  return plainEntries([...undeclared.map(({ key, value }) => [key, value] as const), ...declared], plan);
}

function plainEntries(entries: readonly (readonly [string, unknown])[], { limits }: Plan): Fields {
  const plain = entries.map(([key, sent]) => [key, unflatten(sent, limits.depth)]);
  return Object.fromEntries(plain.filter(([, value]) => value !== undefined && !(value instanceof Failure)));
}
