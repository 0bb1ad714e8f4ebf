import { isPlainRecord } from '../types/record';
import { hasState, stateOf } from './state';

/** A copy of a static default, deep enough that no two instances share anything that can be changed. */
export function copyOf(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (hasState(value)) return copyOf(stateOf(value).input ?? {});
  if (Array.isArray(value)) return value.map(copyOf);
  if (value instanceof Date) return new Date(value);
  if (value instanceof Set) return new Set(Array.from(value, copyOf));
  if (value instanceof Map) return new Map(Array.from(value, ([key, one]) => [key, copyOf(one)]));
  if (!isPlainRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, one]) => [key, copyOf(one)]));
}
