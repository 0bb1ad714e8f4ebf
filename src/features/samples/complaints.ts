import { type Fields, isPlainRecord } from '../../core/base/records';
import { checkAlone, checkSyncRules } from '../async/in-part';
import { errorsOf } from '../../core/engine/output/errors';
import { findState } from '../../core/engine/state-store';
import { type InstanceState, unformatted } from '../../core/engine/state';
import { isValid } from '../../core/engine/validate/validate';
import type { Complaint, Path } from './draft';

/** What is wrong with a sample, as far as can be told at once: no async rule or lookup runs, nor the methods after them. */
export function complaintsAbout(state: InstanceState): Complaint[] {
  const check = checkSyncRules(state, undefined);
  const exception = check.publish();
  if (exception === undefined && state.plan.asyncAt === undefined && !check.isWaiting) {
    try {
      isValid(state, undefined);
    } catch {
      // A method that throws gives no verdict. It may need a context.
    }
  }
  const issues = errorsOf(state)
    .toIssues()
    .map(({ path, message }) => ({ path, message }));
  return exception === undefined ? issues : [...issues, ...exceptionsIn(state, [])];
}

/** The fields whose callbacks throw. An exception does not say where it came from, so each field is checked alone. */
function exceptionsIn(state: InstanceState, path: Path): Complaint[] {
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

/** The innermost object on the way to a path, short of the path's end. */
export function paramsOnTheWay(root: InstanceState, path: Path): Fields {
  let [params, value]: [Fields, unknown] = [root.self, root.self];
  for (const key of path.slice(0, -1)) {
    value = (value as Fields | undefined)?.[findState(value)?.plan.byWire.get(String(key))?.name ?? key];
    params = findState(value)?.self ?? params;
  }
  return params;
}
