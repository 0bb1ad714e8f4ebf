import { type Fields, isPlainRecord } from '../../core/base/records';
import { checkAlone, checkSyncRules } from '../async/partial-validation';
import { errorsOf } from '../../core/engine/output/errors';
import { findState } from '../../core/engine/state-store';
import { type InstanceState, unformatted } from '../../core/engine/state';
import { isValid } from '../../core/engine/validate/validate';
import type { SampleIssue, Path } from './draft';

/**
 * The issues of a sample that can be found synchronously. Async rules and lookups are skipped, and so are the methods
 * that run after them.
 */
export function issuesOfSample(state: InstanceState): SampleIssue[] {
  const check = checkSyncRules(state, undefined);
  const exception = check.publish();
  if (exception === undefined && state.plan.asyncAt === undefined && !check.isWaiting) {
    try {
      isValid(state, undefined);
    } catch {
      // The exception is ignored, because the method may only lack a context.
    }
  }
  const issues = errorsOf(state)
    .toIssues()
    .map(({ path, message }) => ({ path, message }));
  return exception === undefined ? issues : [...issues, ...exceptionsIn(state, [])];
}

/** The fields whose callbacks throw. An exception does not say where it came from, so each field is checked alone. */
function exceptionsIn(state: InstanceState, path: Path): SampleIssue[] {
  return state.plan.fields.flatMap((field) => {
    const exception = checkAlone(field, state, true).publish();
    if (exception === undefined) return [];
    const here = [...path, field.wire];
    const inside = objectsIn(unformatted(state, field, state.target[field.name]), here).flatMap(([child, at]) =>
      exceptionsIn(child, at),
    );
    return inside.length > 0
      ? inside
      : { path: here, message: `a callback threw ${String(exception.error)}`, isException: true };
  });
}

function objectsIn(value: unknown, path: Path): [InstanceState, Path][] {
  const state = findState(value);
  if (state !== undefined) return [[state, path]];
  if (Array.isArray(value)) return value.flatMap((item, at) => objectsIn(item, [...path, at]));
  return isPlainRecord(value) ? Object.entries(value).flatMap(([key, entry]) => objectsIn(entry, [...path, key])) : [];
}

/** The innermost params object on a path, not counting the value at its end. */
export function ownerOfPath(root: InstanceState, path: Path): Fields {
  let [params, value]: [Fields, unknown] = [root.self, root.self];
  for (const key of path.slice(0, -1)) {
    value = (value as Fields | undefined)?.[findState(value)?.plan.byWire.get(String(key))?.name ?? key];
    params = findState(value)?.self ?? params;
  }
  return params;
}
