// The only way into the engine.
import { andThen, type Eventually } from '../base/promises';
import type { ErrorsView } from '../errors/errors';
import type { InstanceOptions } from '../plan/options';
import type { Plan } from '../plan/plan';
import { errorsOf } from './errors-of';
import { createRoot } from './start';
import { stateOf } from './state';
import { validate } from './validate';
import { validateAsync } from './validate-async';

/** What reading an input gave. Only invalid params have `errors`. */
export interface Parsed {
  readonly params: object;
  readonly errors: ErrorsView | undefined;
}

/** Hydrates and validates an input. It answers with a promise only if the class needs one. */
export function parseEventually(plan: Plan, input: unknown, options: InstanceOptions | undefined): Eventually<Parsed> {
  const params = createRoot(plan, input, options, false);
  const state = stateOf(params);
  return andThen(plan.mayWait ? validateAsync(state, undefined) : validate(state, undefined), (isValid) => ({
    params,
    errors: isValid ? undefined : errorsOf(state),
  }));
}
