import { isPlainRecord } from '../../base/records';
import { hasState, stateOf } from '../state-store';

/** Deeply copies a static default, so that instances never share a mutable value. */
export function copyOf(value: unknown): unknown {
  return hasState(value) ? copyOf(stateOf(value).input ?? {}) : copyWith(copyOf, value);
}

/** Deeply copies a sent value, so that a callback can change it without changing the input. */
export function copyOfSent(value: unknown): unknown {
  return copyWith(copyOfSent, value);
}

function copyWith(copy: (value: unknown) => unknown, value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((one) => copy(one));
  if (value instanceof Date) return new Date(value);
  if (value instanceof Set) return new Set(Array.from(value, (one) => copy(one)));
  if (value instanceof Map) return new Map(Array.from(value, ([key, one]) => [key, copy(one)]));
  if (!isPlainRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, one]) => [key, copy(one)]));
}
