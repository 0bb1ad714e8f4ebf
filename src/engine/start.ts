import { POLICY } from '../declare/class-options';
import type { Plan } from '../plan/plan';
import { DeclarationError } from '../base/declaration-error';
import { ErrorsView, listOf } from '../errors/errors';
import { summary, UndefinedParamError } from '../errors/exceptions';
import { cut, issueAt, keyOf, type RawIssue } from '../errors/raw-issue';
import type { InstanceOptions } from '../plan/options';
import { policyAt } from './check';
import { FieldsOutline } from './errors-of';
import { rehydrate } from './hydrate';
import { mostFindings, record } from './pass';
import { rootOf } from './places';
import { newRun, type Run } from './run';
import { runnerOf } from './runner';
import { newState, notesOf, snapshot, stateOf, type State } from './state';
import { handedDown } from './undeclared';

/** The run of an input at the root. */
export function startRun(plan: Plan, options: InstanceOptions | undefined): Run {
  const policy = options?.undefinedParams;
  if (policy !== undefined && !POLICY[1](policy)) {
    throw new DeclarationError(`${plan.name}: the option "undefinedParams" must be ${POLICY[0]}.`);
  }
  return newRun(plan);
}

/** Hydrates what `new` has constructed, and throws for undeclared keys. */
export function hydrateRoot(self: object, plan: Plan, input: unknown, options: InstanceOptions | undefined): State {
  const run = startRun(plan, options);
  const state = newState(self, plan, input, options, undefined, undefined, undefined);
  runnerOf(plan).hydrate(state, run);
  if (run.halted !== undefined || run.refused !== undefined) concludeRoot(state, run, true);
  return state;
}

/** Constructs and hydrates an instance. Unless it `throws`, undeclared keys are left for validation to report. */
export function createRoot(plan: Plan, input: unknown, options: InstanceOptions | undefined, throws: boolean): object {
  const run = startRun(plan, options);
  const self = runnerOf(plan).create(input, run, options, undefined, undefined, undefined);
  if (run.halted !== undefined || run.refused !== undefined) concludeRoot(stateOf(self), run, throws);
  return self;
}

/** Hydrates again the fields that an input holds. If it throws for an undeclared key, it has changed nothing. */
export function assign(state: State, input: unknown): void {
  const run = newRun(rootOf(state).plan);
  if (state.parent !== undefined) run.policy = handedDown(policyAt(state.parent));
  const restore = snapshot(state);
  rehydrate(state, input, run);
  if (run.halted === undefined && run.refused !== undefined) restore();
  conclude(state, run, true);
}

/** An input that passes a limit leaves nothing of itself in the fields. */
function concludeRoot(state: State, run: Run, throws: boolean): void {
  if (run.halted !== undefined) for (const { name } of state.plan.fields) Reflect.set(state.self, name, undefined);
  conclude(state, run, throws);
}

function conclude(state: State, { halted, refused }: Run, throws: boolean): void {
  if (halted !== undefined) notesOf(state).fatal = halted;
  else if (refused !== undefined && throws) throw undefinedParamError(rootOf(state), refused);
}

function undefinedParamError(root: State, refused: NonNullable<Run['refused']>): UndefinedParamError {
  const findings: RawIssue[] = [];
  for (const { steps, failure } of refused) record(findings, issueAt(steps, failure), mostFindings(root));
  const errors = new ErrorsView(listOf(findings, root.options?.locale), [], new FieldsOutline([root.plan]));
  const named = errors.toIssues().map(({ code, message }, at) => {
    const { asSent, steps } = refused[at];
    return code === 'unknown'
      ? `${asSent === undefined ? steps.map(keyOf).join('.') : cut(asSent)} ${message}`
      : message;
  });
  return new UndefinedParamError(errors, summary(named, named.length));
}
