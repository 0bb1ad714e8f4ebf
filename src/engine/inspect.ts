import type { Failure } from '../base/failure';
import { isPlainRecord } from '../base/records';
import { admits, tooDeep, type Run } from './run';
import { BadPart } from './unread';
import { UNKNOWN } from '../base/failures';

/** Holds a value that is kept as it came to the limits, and finds any `__proto__` in it, which a merge would follow. */
export function inspect(value: unknown, run: Run): Failure | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  const isList = Array.isArray(value);
  if (!isList && !isPlainRecord(value)) return undefined;
  if (run.levels === 0) return tooDeep(run);
  const keys = isList ? undefined : Object.keys(value);
  const count = (keys ?? (value as unknown[])).length;
  if (!admits(run, count)) return run.halted;

  let found: Failure | undefined;
  run.levels--;
  for (let at = 0; at < count && run.halted === undefined; at++) {
    const key = keys?.[at] ?? at;
    const inner =
      key === '__proto__' ? new BadPart([], UNKNOWN) : inspect((value as Record<string, unknown>)[key], run);
    if (inner instanceof BadPart) found ??= new BadPart([key, ...inner.steps], UNKNOWN);
  }
  run.levels++;
  return run.halted ?? found;
}
