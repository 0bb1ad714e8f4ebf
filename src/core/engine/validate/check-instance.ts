import { DeclarationError } from '../../base/declaration-error';
import { issueAt } from '../../errors/raw-issue';
import { requestIn } from '../../input/sources';
import type { FieldPlan, Plan } from '../../plan/plan';
import { BadParts } from '../../plan/read-failures';
import { callInfo } from '../callbacks';
import { finishField, rereadField } from '../hydrate/read-field';
import { handedDown, inheritedPolicy, policyOf } from '../hydrate/undeclared-keys';
import { extrasOf, type Hydration, newHydration } from '../hydration';
import { stepsTo } from '../places';
import { runnerOf } from '../runner';
import { makePermanent } from '../running-issues';
import { type InstanceState, isGiven, keyIn, type Notes } from '../state';
import { isStopped, recordIssue, type Validation } from '../validation';
import { checkReadFailure, isThrown } from './check-value';
import { hasBeforeMethods, runBeforeMethods, runMethod } from './methods';
import { checkObject, overrides } from './override';

/** Runs an object's sync rules: those of its fields, then undeclared keys, combinations and validating methods. */
export function checkInstance(state: InstanceState, validation: Validation): void {
  if (state.notes !== undefined && !isCheckable(state, validation)) return;
  const { fields } = state.plan;
  if (hasBeforeMethods(state.plan)) runBeforeMethods(state, validation);
  const runners = runnerOf(state.plan).fields;
  for (let at = 0; at < fields.length; at++) {
    if (state.notes === undefined) runners[at].check(state.target[fields[at].name], state, validation, undefined);
    else checkField(fields[at], state, validation);
  }
  checkWhole(state, validation);
}

/** Checks a nested object. It may be of a subclass that has async rules, even if the declared class has none. */
export function checkNested(child: InstanceState, validation: Validation): void {
  if (validation.agenda === undefined) throwIfAsync(child.plan);
  checkObject(child, validation);
}

/** Throws if a sync validation would skip an async rule. */
export function throwIfAsync({ asyncAt }: Plan): void {
  if (asyncAt === undefined) return;
  throw new DeclarationError(
    `${asyncAt}: this has an async rule or a lookup, which valid() and parse() would skip. Use validAsync() or parseAsync().`,
  );
}

/** Checks a field's current value. A failure to read it is reported until the field is assigned a value. */
export function checkField(field: FieldPlan, state: InstanceState, validation: Validation): void {
  const value = keyIn(state, field);
  const unread = value === undefined ? state.notes?.readFailures?.get(field) : undefined;
  if (unread === undefined) return runnerOf(state.plan).fields[field.index].check(value, state, validation, undefined);
  const { agenda, issues } = validation;
  const before = issues.length;
  const [values, objects] = [agenda?.values.length ?? 0, agenda?.objects.length ?? 0];
  checkReadFailure(field, unread.failure, unread.sent, state, validation, undefined);
  makePermanent(issues.slice(before));
  // Skip async work in a field that could not be read, because rules such as `maxLength` have not limited it.
  agenda?.values.splice(values);
  for (const object of agenda?.objects.slice(objects) ?? []) object.skipsAsync = true;
}

/** Retries the callbacks that threw. If the whole input was rejected, it reports that and returns false. */
export function isCheckable(state: InstanceState, validation: Validation): boolean {
  const notes = state.notes as Notes;
  if (isStopped(validation)) return false;
  if (notes.fatal === undefined && notes.readFailures !== undefined && !validation.isTrial)
    retry(state, notes, validation);
  const { fatal } = notes;
  if (fatal === undefined) return true;
  const before = validation.issues.length;
  for (const { steps, failure, sent } of fatal instanceof BadParts ? fatal.parts : [{ steps: [], failure: fatal }]) {
    recordIssue(
      validation.issues,
      { ...issueAt([...stepsTo(state), ...steps], failure), value: sent },
      validation.most,
    );
  }
  makePermanent(validation.issues.slice(before));
  return false;
}

/** Clears the read failures of fields that have been assigned since, and reads a field again if its callback threw. */
function retry(state: InstanceState, notes: Notes, validation: Validation): void {
  for (const field of state.plan.fields) {
    const unread = notes.readFailures?.get(field);
    if (unread === undefined) continue;
    if (state.target[field.name] !== undefined) notes.readFailures?.delete(field);
    else if (!unread.isFinal && isThrown(unread.failure)) {
      const hydration = hydrationIn(state, validation);
      [hydration.medium, hydration.inText] = [unread.medium, unread.inText];
      rereadField(field, unread.sent, state, hydration);
      finishField(field, unread.sent, state, hydration);
      notes.fatal ??= hydration.halted;
    }
  }
}

/**
 * Creates a hydration for reading fields during a validation. Those of one validation share their list of exceptions.
 */
export function hydrationIn(state: InstanceState, validation: Validation): Hydration {
  const hydration = newHydration(validation.root.plan);
  hydration.request = requestIn(validation.root.options);
  hydration.extras = extrasOf((validation.retry ??= hydration));
  hydration.policy = handedDown(policyOf(state, inheritedPolicy(state)));
  return hydration;
}

/** Runs the checks that follow the fields: undeclared keys, combinations and validating methods. */
export function checkWhole(state: InstanceState, validation: Validation): void {
  const { plan, notes } = state;
  const { issues, most, agenda } = validation;
  if (notes?.undeclared !== undefined) {
    for (const { steps, failure } of notes.undeclared) {
      if (!isStopped(validation)) recordIssue(issues, issueAt([...stepsTo(state), ...steps], failure), most);
    }
  }
  for (let at = 0; at < plan.combinations.length; at++) {
    const { fields, allows, failure } = plan.combinations[at];
    if (!allows(fields.filter((field) => isGiven(state, field)).length))
      recordIssue(issues, issueAt(stepsTo(state), failure), most);
  }
  const hasOverride = agenda !== undefined && overrides(plan, state.target, 'valid');
  if ((plan.methods.length === 0 && !hasOverride) || validation.isTrial) return;
  const call = callInfo(state, validation.on);
  if (agenda !== undefined) agenda.objects.push({ state, steps: stepsTo(state), call, skipsAsync: false });
  else for (const method of plan.methods) runMethod(method, state, validation, call);
}
