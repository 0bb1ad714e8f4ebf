/** Copies a value through JSON, which drops `undefined`. A bigint becomes a string. */
export function plainData(value: unknown): unknown {
  return JSON.parse(JSON.stringify(value, (_key, one: unknown) => (typeof one === 'bigint' ? String(one) : one)));
}
