import type { Codec } from './type';

/** A field's value in its JSON form. One that a formatter gave another type is left to `JSON.stringify`. */
export function jsonFormOf(value: unknown, codec: Codec, toJSON = codec.toJSON): unknown {
  if (value === undefined || value === null) return value;
  const json = codec.holds(value) ? toJSON(value) : value;
  return typeof json === 'bigint' ? String(json) : json;
}
