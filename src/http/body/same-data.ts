import { isRecord, type Fields } from '../../core/base/records';

/**
 * Whether two values hold the same data, ignoring prototypes. It uses no recursion, because a client chooses the depth.
 */
export function isSameData(first: unknown, second: unknown): boolean {
  const pending: [unknown, unknown][] = [[first, second]];
  for (let pair = pending.pop(); pair !== undefined; pair = pending.pop()) {
    const [a, b] = pair;
    if (Object.is(a, b) || (a instanceof Date && b instanceof Date && Object.is(+a, +b))) continue;
    if (Array.isArray(a) ? !Array.isArray(b) : !isRecord(a) || !isRecord(b)) return false;
    const keys = Object.keys(a as Fields);
    if (keys.length !== Object.keys(b as Fields).length) return false;
    for (const key of keys) {
      if (!Object.hasOwn(b as Fields, key)) return false;
      pending.push([(a as Fields)[key], (b as Fields)[key]]);
    }
  }
  return true;
}
