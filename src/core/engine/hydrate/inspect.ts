import { hasControlCharacters } from '../../base/blank';
import type { Failure } from '../../base/failure';
import { INVALID_CHARACTERS, UNKNOWN } from '../../base/failures';
import { type Fields, isPlainRecord } from '../../base/records';
import { badPart, BadParts } from '../../plan/read-failures';
import { admits, type Hydration, tooDeep } from '../hydration';

/**
 * Checks a value that is kept as it was sent. It applies the limits, and rejects control characters unless they are
 * allowed.
 * It also rejects any `__proto__` key, which could pollute a prototype in a later merge.
 */
export function checkUntypedValue(value: unknown, hydration: Hydration, allowsControls: boolean): Failure | undefined {
  if (typeof value === 'string') return allowsControls || !hasControlCharacters(value) ? undefined : INVALID_CHARACTERS;
  if (typeof value !== 'object' || value === null) return undefined;
  const isList = Array.isArray(value);
  if (!isList && !isPlainRecord(value)) return undefined;
  if (hydration.levels === 0) return tooDeep(hydration);
  const keys = isList ? undefined : Object.keys(value);
  const count = (keys ?? (value as unknown[])).length;
  if (!admits(hydration, count)) return hydration.halted;

  let found: Failure | undefined;
  hydration.levels--;
  for (let at = 0; at < count && hydration.halted === undefined; at++) {
    const key = keys?.[at] ?? at;
    const inner =
      key === '__proto__'
        ? UNKNOWN
        : (checkUntypedValue(key, hydration, allowsControls) ??
          checkUntypedValue((value as Fields)[key], hydration, allowsControls));
    if (inner !== undefined) found ??= inner instanceof BadParts ? inner.below(key) : badPart([key], inner);
  }
  hydration.levels++;
  return hydration.halted ?? found;
}
