const DIGITS = /^\d+$/;

/** The keys in the order of their numbers, if all are indexes. They are compared as text, so their size costs nothing. */
export function inIndexOrder(keys: readonly string[]): string[] | undefined {
  if (!keys.every((key) => DIGITS.test(key))) return undefined;
  return keys
    .map((key) => ({ key, digits: key.replace(/^0+/, '') }))
    .sort(({ digits: a }, { digits: b }) => a.length - b.length || (a < b ? -1 : a > b ? 1 : 0))
    .map(({ key }) => key);
}
