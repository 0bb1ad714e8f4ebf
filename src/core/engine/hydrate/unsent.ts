import { runnerOf } from '../runner';
import { type InstanceState, wasSent } from '../state';

/** Removes the properties of the fields that a PATCH left out, so that spreading it over a stored record keeps them. */
export function removeUnsent(state: InstanceState): void {
  const { target } = state;
  for (const field of runnerOf(state.plan).partialFields) {
    if (target[field.name] === undefined && !wasSent(state, field)) Reflect.deleteProperty(target, field.name);
  }
}
