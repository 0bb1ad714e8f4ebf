/** A copy of a value as a document holds it: in its JSON form, and without what is undefined. */
export function plainData(value: unknown): unknown {
  return JSON.parse(JSON.stringify(value, (_key, one: unknown) => (typeof one === 'bigint' ? String(one) : one)));
}
