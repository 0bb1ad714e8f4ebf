import { Failure } from '../core/base/failure';

/** The failure of a type that has no code of its own. */
export const INVALID = new Failure('invalid');

/** The JSON form of a value whose type the library does not know: what its own `toJSON` gives, if it has one. */
export function opaqueToJSON(value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  const method = (value as { toJSON?: unknown } | null | undefined)?.toJSON;
  return typeof method === 'function' ? method.call(value) : value;
}
