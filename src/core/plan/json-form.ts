import type { Codec } from './type';

/** Returns a field's value in its JSON form. If a formatter changed its type, it is left for `JSON.stringify`. */
export function jsonFormOf(value: unknown, codec: Codec, toJSON = codec.toJSON): unknown {
  if (value === undefined || value === null) return value;
  const json = codec.holds(value) ? toJSON(value) : value;
  return typeof json === 'bigint' ? String(json) : json;
}
