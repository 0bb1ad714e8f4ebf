const DIGITS = /^\d+$/;

/** Whether a key is all digits. */
export function isIndex(key: string): boolean {
  return DIGITS.test(key);
}

/**
 * Sorts keys by their numbers, or returns `undefined` unless all are indexes.
 * They are compared as text, so a huge index costs nothing extra.
 */
export function inIndexOrder(keys: readonly string[]): string[] | undefined {
  if (!keys.every(isIndex)) return undefined;
  return keys
    .map((key) => ({ key, digits: key.replace(/^0+/, '') }))
    .sort(({ digits: a }, { digits: b }) => a.length - b.length || (a < b ? -1 : a > b ? 1 : 0))
    .map(({ key }) => key);
}
