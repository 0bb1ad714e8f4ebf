// The entry points that turn an input into an instance.
import { DeclarationError } from '../base/declaration-error';
import type { Eventually } from '../base/promises';
import { POLICY } from '../declare/planning/class-options';
import { ErrorsView, listOf } from '../errors/errors';
import { summary, UndefinedParamError } from '../errors/exceptions';
import { truncate, issueAt, keyOf, type RawIssue } from '../errors/raw-issue';
import { requestIn, OwnValues } from '../input/sources';
import type { InstanceOptions } from '../plan/options';
import type { Plan } from '../plan/plan';
import { membersOf } from '../plan/walk';
import { copyInstance } from './hydrate/copy-instance';
import { guarded } from './hydrate/guard';
import { createInstance, rehydrate } from './hydrate/instance';
import { inheritedPolicy } from './hydrate/undeclared-keys';
import { removeUnsent } from './hydrate/unsent';
import { type Hydration, type HydrationExtras, newHydration } from './hydration';
import { errorsOf, FieldsOutline } from './output/errors';
import { rootOf } from './places';
import { planOf } from './prepare';
import { type PlanRunner, runnerOf } from './runner';
import { callingIn } from './running-issues';
import { type InstanceState, newState, Notes, notesOf } from './state';
import { findState, stateOf } from './state-store';
import { throwIfAsync } from './validate/check-instance';
import { overrides } from './validate/override';
import { isValid, isValidAsync } from './validate/validate';
import { maxIssues, recordIssue } from './validation';

/** The result of parsing an input. `errors` is set only if the params are invalid. */
export interface Parsed {
  readonly params: object;
  readonly errors: ErrorsView | undefined;
}

/** Hydrates and validates an input. Undeclared keys are among its issues. */
export function parse(plan: Plan, input: unknown, options: InstanceOptions | undefined): Parsed {
  const hydration = startSyncParsing(plan, options);
  const params = create(plan, input, options, false, hydration);
  if (isKnownValid(params, plan, hydration)) return { params, errors: undefined };
  const state = stateOf(params);
  return parsed(state, isValid(state, undefined));
}

/**
 * Like `parse`, with async rules and lookups. Pass `mayChange: false` if the app cannot reach any instance in the
 * input.
 */
export async function parseAsync(
  plan: Plan,
  input: unknown,
  options: InstanceOptions | undefined,
  mayChange = true,
): Promise<Parsed> {
  const hydration = startParsing(plan, options);
  const params = create(plan, input, options, false, hydration);
  const needsValidation = options?.signal !== undefined || overrides(plan, params, 'validAsync');
  if (!needsValidation && isKnownValid(params, plan, hydration)) return { params, errors: undefined };
  const state = stateOf(params);
  return parsed(state, await isValidAsync(state, undefined, mayChange));
}

function parsed(state: InstanceState, isAccepted: boolean): Parsed {
  return { params: state.self, errors: isAccepted ? undefined : errorsOf(state) };
}

/** Parses input from outside the program. It returns a promise only if the class needs one. */
export function parseEventually(plan: Plan, input: unknown, options: InstanceOptions | undefined): Eventually<Parsed> {
  return needsAsync(plan) ? parseAsync(plan, input, options, false) : parse(plan, input, options);
}

/** Whether a root class has async work or overrides `validAsync()`. A synchronous parse would skip either. */
export function needsAsync(plan: Plan): boolean {
  if (plan.choice !== undefined) return plan.mayWait || membersOf(plan).some(needsAsync);
  return (
    plan.mayWait ||
    overrides(plan, plan.Class.prototype, 'validAsync') ||
    plan.construction.properties.has('validAsync')
  );
}

/**
 * Creates the hydration for an input that will be validated next. Generated code may then run the rules as it reads.
 */
export function startParsing(plan: Plan, options: InstanceOptions | undefined): Hydration {
  const hydration = startHydration(plan, options);
  // An `on` that is not a string must throw, and only validation checks that.
  hydration.isValidSoFar = !options?.on || typeof options.on === 'string';
  return hydration;
}

/** Like `startParsing`, for a synchronous validation. It throws if any class of a union has async rules. */
export function startSyncParsing(plan: Plan, options: InstanceOptions | undefined): Hydration {
  if (plan.choice !== undefined) throwIfAsync(plan);
  return startParsing(plan, options);
}

/** Whether generated code already found the object valid while reading it, so that validation can be skipped. */
export function isKnownValid(params: object, plan: Plan, { isValidSoFar, halted, extras }: Hydration): boolean {
  return isValidSoFar && halted === undefined && extras === undefined && !overrides(plan, params, 'valid');
}

/** Creates the hydration for a top-level input. */
function startHydration(plan: Plan, options: InstanceOptions | undefined): Hydration {
  if (options?.undefinedParams !== undefined) checkPolicy(plan, options.undefinedParams);
  const hydration = newHydration(plan);
  hydration.request = requestIn(options);
  return hydration;
}

function checkPolicy(plan: Plan, policy: unknown): void {
  if (!POLICY[1](policy)) {
    throw new DeclarationError(`${plan.name}: the option "undefinedParams" must be ${POLICY[0]}.`);
  }
}

/** Constructs and hydrates an instance. If `throws` is false, undeclared keys are left for validation to report. */
export function create(
  plan: Plan,
  input: unknown,
  options: InstanceOptions | undefined,
  throws: boolean,
  hydration = startHydration(plan, options),
): object {
  const self =
    input instanceof OwnValues
      ? createFromValues(plan, input, hydration, options)
      : runnerOf(plan).create(input, hydration, options, undefined, undefined, undefined);
  if (hydration.halted !== undefined || hydration.extras !== undefined)
    finishRootHydration(stateOf(self), hydration, throws);
  return self;
}

function createFromValues(
  plan: Plan,
  input: OwnValues,
  hydration: Hydration,
  options: InstanceOptions | undefined,
): object {
  hydration.medium = 'object';
  hydration.isValidSoFar = false;
  const source = findState(input.values);
  const members = membersOf(plan);
  if (source === undefined || !members.some(({ Class }) => source.self instanceof Class)) {
    const args: Parameters<PlanRunner['create']> = [input, hydration, options, undefined, undefined, undefined];
    return plan.choice ? runnerOf(plan).create(...args) : createInstance(plan, ...args);
  }
  // The source's plan may be a PATCH variant, so use its class's own plan. An instance of a subclass keeps its class.
  const own = members.find(({ Class }) => Class === source.plan.Class) ?? planOf(source.plan.Class);
  return copyInstance(source, own, hydration, options, undefined, plan.choice);
}

/**
 * Hydrates an object during `new`, and throws for undeclared keys. Returns the object that the constructor must return.
 */
export function hydrateConstructed(
  self: object,
  plan: Plan,
  input: unknown,
  options: InstanceOptions | undefined,
  needsGuard: boolean,
): object {
  if (plan.choice !== undefined) return create(plan, input, options, true);
  if (options?.undefinedParams !== undefined) checkPolicy(plan, options.undefinedParams);
  const hydration = newHydration(plan);
  const state = newState(self, plan, input, options, undefined, undefined, undefined);
  runnerOf(plan).hydrate(state, hydration);
  removeUnsent(state);
  if (hydration.halted !== undefined || hydration.extras !== undefined) finishRootHydration(state, hydration, true);
  return needsGuard ? guarded(state) : self;
}

/** Implements `assign`. If it throws for an undeclared key, the object is left unchanged. */
export function assign(state: InstanceState, input: unknown): void {
  const hydration = newHydration(rootOf(state).plan);
  hydration.policy = inheritedPolicy(state);
  const restore = restorePoint(state);
  rehydrate(state, input, hydration);
  if (callingIn(state) === undefined) notesOf(state).revision++;
  if (hydration.halted === undefined && hydration.extras?.refused.length) restore();
  finishHydration(state, hydration, true);
}

/** Returns a function that restores an object's fields and notes to their current values. */
function restorePoint(state: InstanceState): () => void {
  const { self, sent, notes } = state;
  const values = { ...self };
  const copy = (note: unknown): unknown =>
    note instanceof Map ? new Map(note) : note instanceof Set ? new Set(note) : Array.isArray(note) ? [...note] : note;
  const copies = Object.fromEntries(Object.entries(notes ?? {}).map(([name, note]) => [name, copy(note)]));
  return () => {
    for (const key of Object.keys(self)) if (!Object.hasOwn(values, key)) delete self[key];
    for (const key of Object.keys(values)) if (!Object.is(self[key], values[key])) self[key] = values[key];
    state.sent = sent;
    state.notes = notes && Object.assign(new Notes(), copies);
  };
}

/** Finishes a top-level hydration. If the input exceeded a limit, every field is cleared. */
function finishRootHydration(state: InstanceState, hydration: Hydration, throws: boolean): void {
  if (hydration.halted !== undefined) {
    for (const { name } of state.plan.fields) if (name in state.self) Reflect.set(state.self, name, undefined);
  }
  finishHydration(state, hydration, throws);
}

function finishHydration(state: InstanceState, { halted, extras }: Hydration, throws: boolean): void {
  if (halted !== undefined) notesOf(state).fatal = halted;
  else if (extras?.refused.length && throws) throw undefinedParamError(rootOf(state), extras.refused);
}

function undefinedParamError(root: InstanceState, refused: HydrationExtras['refused']): UndefinedParamError {
  const issues: RawIssue[] = [];
  for (const { steps, failure } of refused) recordIssue(issues, issueAt(steps, failure), maxIssues(root));
  const errors = new ErrorsView(listOf(issues, root.options?.locale), [], new FieldsOutline([root.plan]));
  const named = errors.toIssues().map(({ code, message }, at) => {
    const { asSent, steps } = refused[at];
    return code === 'unknown'
      ? `${asSent === undefined ? steps.map(keyOf).join('.') : truncate(asSent)} ${message}`
      : message;
  });
  return new UndefinedParamError(errors, summary(named, named.length));
}
