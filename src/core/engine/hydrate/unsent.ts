import { runnerOf } from '../runner';
import { type InstanceState, wasSent } from '../state';

/**
 * Deletes the properties of fields that a PATCH left out, so that `{ ...stored, ...patch }` keeps the stored values.
 */
export function removeUnsent(state: InstanceState): void {
  const { target } = state;
  for (const field of runnerOf(state.plan).partialFields) {
    if (target[field.name] === undefined && !wasSent(state, field)) Reflect.deleteProperty(target, field.name);
  }
}
