import { INVALID } from '../base/failures';

/** The part of a codec that is shared by the types whose values the library knows nothing about. */
export const OPAQUE = {
  takesEveryRule: true,
  textTransforms: 'afterRead',
  hasParts: true,
  // A point or a range may well be sent as a list.
  readsLists: true,
  refusal: INVALID,
} as const;

/** The JSON form of a value whose type the library does not know: what its own `toJSON` gives, if it has one. */
export function opaqueToJSON(value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  const method = (value as { toJSON?: unknown } | null | undefined)?.toJSON;
  return typeof method === 'function' ? method.call(value) : value;
}
