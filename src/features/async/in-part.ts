// Validations of less than a whole object. Each makes its issues the errors of the tree, and gives no verdict.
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
export interface PartCheck {
  /** Whether something has answered with a promise without being declared async. */
  readonly isWaiting: boolean;
  /** Runs the async rules and lookups. */
  finish(): Promise<void>;
  /** Makes the issues so far the errors of the tree, and gives the first exception from a callback, if any. */
  publish(): { readonly error: unknown } | undefined;
}

/** Runs an object's sync rules, and neither its async ones nor its validating methods. */
export function checkSyncRules(state: InstanceState, on: string | undefined): PartCheck {
  return inPart(state, on, new Agenda(), (validation) => runnerOf(state.plan).check(state, validation));
}

/** Runs the sync rules of one field. Unless it `isAsync`, the methods of the objects inside it run too. */
export function checkAlone(field: FieldPlan, state: InstanceState, isAsync: boolean): PartCheck {
  return inPart(state, undefined, isAsync ? new Agenda() : undefined, (validation) =>
    checkField(field, state, validation),
  );
}

function inPart(
  state: InstanceState,
  on: string | undefined,
  agenda: Agenda | undefined,
  check: (validation: Validation) => void,
): PartCheck {
  const root = rootOf(state);
  const validation = newValidation(root, contextOf(state, on), agenda);
  check(validation);
  return {
    isWaiting: agenda !== undefined && agenda.answers.length + agenda.reads.length > 0,
    finish: async () => void (agenda && (await runAgenda(agenda, validation, new Scheduler(root), 0, () => true))),
    publish: () => (publish(root, validation.issues), validation.held?.first),
  };
}
