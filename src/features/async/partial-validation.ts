// Runs only a part of an object's validation. The issues can be stored as its errors, but there is no verdict.
import type { FieldPlan } from '../../core/plan/plan';
import { rootOf } from '../../core/engine/places';
import { runnerOf } from '../../core/engine/runner';
import { publish } from '../../core/engine/running-issues';
import type { InstanceState } from '../../core/engine/state';
import { Agenda, contextOf, newValidation, type Validation } from '../../core/engine/validation';
import { checkField } from '../../core/engine/validate/check-instance';
import { Scheduler } from './scheduler';
import { runAgenda } from './validate-async';

/** A validation whose sync rules have run. */
export interface PartialValidation {
  /** Whether a rule or a schema has returned a promise without being declared async. */
  readonly isWaiting: boolean;
  /** Runs the async rules and lookups. */
  finish(): Promise<void>;
  /** Stores the issues so far as the errors of the whole tree. Returns the first exception from a callback, if any. */
  publish(): { readonly error: unknown } | undefined;
}

/** Runs an object's sync rules. It skips async rules and validating methods. */
export function checkSyncRules(state: InstanceState, on: string | undefined): PartialValidation {
  return validatePart(state, on, new Agenda(), (validation) => runnerOf(state.plan).check(state, validation));
}

/** Runs the sync rules of one field. If `isAsync` is false, the methods of its nested objects run too. */
export function checkAlone(field: FieldPlan, state: InstanceState, isAsync: boolean): PartialValidation {
  return validatePart(state, undefined, isAsync ? new Agenda() : undefined, (validation) =>
    checkField(field, state, validation),
  );
}

function validatePart(
  state: InstanceState,
  on: string | undefined,
  agenda: Agenda | undefined,
  check: (validation: Validation) => void,
): PartialValidation {
  const root = rootOf(state);
  const validation = newValidation(root, contextOf(state, on), agenda);
  check(validation);
  return {
    isWaiting: agenda !== undefined && agenda.answers.length + agenda.reads.length > 0,
    finish: async () => void (agenda && (await runAgenda(agenda, validation, new Scheduler(root), 0, () => true))),
    publish: () => (publish(root, validation.issues), validation.held?.first),
  };
}
