import type { Combination, Method, FieldPlan } from '../plan/plan';
import { issueAt } from '../errors/raw-issue';
import { callInfo, immediate } from './callbacks';
import { checkField } from './check-value';
import { callFor } from './findings';
import { hold, isStopped, record, type Pass } from './pass';
import { stepsTo } from './places';
import { finishField, rereadField } from './read-field';
import { newRun } from './run';
import { applies } from './run-test';
import { notesOf, wasSent, type State } from './state';
import { handedDown, policyOf } from './undeclared';
import { holdsThrown } from './unread';

/** Runs an object's sync rules: those of its fields, then undeclared keys, combinations and validating methods. */
export function check(state: State, pass: Pass): void {
  if (state.notes !== undefined && !isCheckable(state, pass)) return;
  for (const field of state.plan.fields) checkField(field, state, pass);
  checkWhole(state, pass);
}

/** Retries the callbacks that threw, and reports an issue about the input as a whole, which leaves nothing to check. */
export function isCheckable(state: State, pass: Pass): boolean {
  if (isStopped(pass)) return false;
  const notes = notesOf(state);
  if (notes.fatal === undefined && notes.unread !== undefined) retry(state);
  if (notes.fatal !== undefined) record(pass.findings, issueAt(stepsTo(state), notes.fatal), pass.most);
  return notes.fatal === undefined;
}

/** Forgets the failures of fields that have been given a value since, and reads again where a callback threw. */
function retry(state: State): void {
  for (const field of state.plan.fields) {
    const unread = state.notes?.unread?.get(field);
    if (unread === undefined) continue;
    if (state.self[field.name] !== undefined) state.notes?.unread?.delete(field);
    if (state.self[field.name] !== undefined || !holdsThrown(unread.failure)) continue;
    const run = newRun(state.plan);
    run.policy = handedDown(policyAt(state));
    rereadField(field, unread.sent, state, run);
    finishField(field, unread.sent, state, run);
    notesOf(state).fatal ??= run.halted;
  }
}

/** The policy for undeclared keys of an object that is already in its tree. */
export function policyAt(state: State): ReturnType<typeof policyOf> {
  return policyOf(state, state.parent ? handedDown(policyAt(state.parent)) : 'throw');
}

/** What comes after the fields. */
export function checkWhole(state: State, pass: Pass): void {
  const { plan, notes } = state;
  for (const { steps, failure } of notes?.undeclared ?? []) {
    if (!isStopped(pass)) record(pass.findings, issueAt([...stepsTo(state), ...steps], failure), pass.most);
  }
  for (const combination of plan.combinations) checkCombination(combination, state, pass);
  if (plan.methods.length === 0) return;
  if (pass.deferred !== undefined) pass.deferred.push(state);
  else for (const method of plan.methods) runMethod(method, state, pass);
}

function checkCombination({ fields, allows, failure }: Combination, state: State, pass: Pass): void {
  const count = fields.filter((field) => isGiven(field, state)).length;
  if (!allows(count)) record(pass.findings, issueAt(stepsTo(state), failure), pass.most);
}

/** Whether a field was sent and not blank, or was given a value by hand. A default never counts. */
function isGiven(field: FieldPlan, state: State): boolean {
  const value = state.self[field.name];
  const isSet = value !== undefined && value !== null;
  if (wasSent(state, field) && !state.notes?.blank?.has(field)) {
    return isSet || state.notes?.unread?.has(field) === true || state.notes?.lookedUp?.has(field) === true;
  }
  const isFilledIn = field.default !== undefined || field.ifMissing === 'build' || field.verbatim;
  return isSet && !isFilledIn && !(wasSent(state, field) && field.open !== undefined);
}

/** Calls a validating method, whose `this.errors` is this pass's. An async one's promise is returned. */
export function runMethod(method: Method, state: State, pass: Pass): unknown {
  if (isStopped(pass)) return undefined;
  return callFor(pass, () => (applies(method.when, method, state, pass) ? call(method, state, pass) : undefined));
}

function call(method: Method, state: State, pass: Pass): unknown {
  try {
    const result = (state.self[method.name] as (call: unknown) => unknown)(callInfo(state, pass.on));
    return method.async ? result : immediate(result, state, method);
  } catch (error) {
    return hold(pass, error);
  }
}
