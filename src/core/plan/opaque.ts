import { INVALID } from '../base/failures';

/** Codec properties shared by the types whose values the library does not understand, such as a user's types. */
export const OPAQUE = {
  takesEveryRule: true,
  textTransforms: 'afterRead',
  hasParts: true,
  // A value such as a point or a range may be sent as a list.
  readsLists: true,
  refusal: INVALID,
} as const;

/** Returns the JSON form of a value of an unknown type, using its `toJSON` method if it has one. */
export function opaqueToJSON(value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  const method = (value as { toJSON?: unknown } | null | undefined)?.toJSON;
  return typeof method === 'function' ? method.call(value) : value;
}
