import { DeclarationError } from '../base/declaration-error';
import { Failure } from '../base/failure';
import { outranks } from '../base/always-thrown';
import { issueAt, type RawIssue, type Step } from '../errors/raw-issue';
import type { BoundRule, FieldPlan } from '../plan/plan';
import type { CallInfo } from '../plan/rule';
import type { Pending } from '../plan/read-failures';
import type { Hydration } from './hydration';
import { isByField, ISSUES_PER_PATH } from './one-per-path';
import { stepsAt } from './places';
import { type InstanceState, type Position, type RunningIssues, wasSent } from './state';

/** A value, and its position when the sync rules visited it. Another validation may have moved its object since. */
export interface VisitedValue {
  readonly field: FieldPlan;
  readonly value: unknown;
  readonly state: InstanceState;
  readonly position: Position;
  readonly steps: readonly Step[];
  readonly call: CallInfo;
}

/** A value with an async rule or a lookup, or with one inside it. */
export interface AsyncValue extends VisitedValue {
  readonly inner: readonly AsyncValue[];
}

/** An object whose validating methods wait for the lookups. */
export interface WaitingObject extends Pick<VisitedValue, 'state' | 'steps' | 'call'> {
  /** Set inside a container that could not be read. */
  skipsAsync: boolean;
}

/** A path with this many steps takes about as much memory as the rest of an `AsyncValue`. */
const STEPS_PER_VALUE = 16;

/** The work that the sync rules collect for the rest of an async validation. It saves a second walk over the values. */
export class Agenda {
  /** The values that another library is still reading. The sync rules restart once these have been read. */
  readonly reads: { readonly state: InstanceState; readonly field: FieldPlan; readonly pending: Pending }[] = [];
  /** The results of rules that returned a promise without being declared async. */
  readonly answers: Promise<RawIssue[]>[] = [];
  readonly values: AsyncValue[] = [];
  /** The rules whose argument function returned nothing. They run again after the lookups. */
  readonly afterLookups: (VisitedValue & { readonly rule: BoundRule })[] = [];
  /** The innermost objects come first. */
  readonly objects: WaitingObject[] = [];
  /** How many more entries may be added for unsent fields, such as those with defaults. */
  unsentLeft = Infinity;
  /** The paths of the values whose lookup or async rules were skipped because of an issue. */
  heldBack: { blocks(steps: readonly Step[]): boolean } | undefined;

  /** `prepared` has the objects whose `@BeforeValidation` methods have run, even before the sync rules restarted. */
  constructor(readonly prepared = new Set<InstanceState>()) {}

  /**
   * Counts an entry for an unsent field, and returns whether there is room for it.
   * The input's limits do not count unsent fields, and each entry takes as much memory as many fields.
   */
  countEntry({ field, state, steps }: Pick<VisitedValue, 'field' | 'state' | 'steps'>): boolean {
    if (field.role !== 'field' || wasSent(state, field)) return true;
    return (this.unsentLeft -= Math.ceil(steps.length / STEPS_PER_VALUE)) >= 0;
  }
}

/** The exceptions from users' callbacks, which are deferred until the validation ends. */
export class DeferredExceptions {
  first: { readonly error: unknown } | undefined;
  lookup: { readonly error: unknown } | undefined;
  /** The exceptions from transforms, each with the path of its field. */
  readonly transforms: { readonly error: unknown; readonly steps: readonly Step[] }[] = [];
}

/** A call of an overridden `valid()`. */
export interface OverrideCall {
  readonly steps: readonly Step[];
  isRunning: boolean;
  /**
   * The validation context and the values that the object's rules last ran with. `values` is unset if they have not
   * run.
   */
  on: string | undefined;
  values: readonly unknown[] | undefined;
}

/** The state of one validation. */
export interface Validation extends RunningIssues {
  readonly on: string | undefined;
  held: DeferredExceptions | undefined;
  /** Set in an async validation. */
  readonly agenda: Agenda | undefined;
  /** Set while a branch of a union is being tried. Only the rules that can choose a branch then run. */
  isTrial: boolean;
  /** The number of issues after the lookups finished. */
  issuesBeforeMethods: number;
  /** The hydration in which the callbacks that threw are tried again. */
  retry: Hydration | undefined;
  overrides: Map<InstanceState, OverrideCall> | undefined;
}

/** The maximum number of issues for a tree, including the final `too_many_issues`. */
export function maxIssues({ options, plan }: Pick<InstanceState, 'options' | 'plan'>): number {
  return options?.stopAtFirstError && !isByField(options) ? 1 : plan.limits.issues + 1;
}

/** Returns the validation context that was given, or else the one in the object's options. */
export function contextOf({ options, plan }: InstanceState, given: string | undefined): string | undefined {
  const on = given ?? options?.on;
  if (!on || typeof on === 'string') return on;
  // No rule would match such a value, so every rule with an `on` would be silently skipped.
  throw new TypeError(`${plan.name}: "on" must be one string, such as "create". Validate once for each context.`);
}

/** A validation in the tree of `root`. */
export function newValidation(root: InstanceState, on: string | undefined, agenda?: Agenda): Validation {
  return {
    issues: [],
    most: maxIssues(root) * (isByField(root.options) ? ISSUES_PER_PATH : 1),
    root,
    on,
    held: undefined,
    agenda,
    isTrial: false,
    issuesBeforeMethods: 0,
    retry: undefined,
    overrides: undefined,
    fromCallbacks: undefined,
    borrowed: undefined,
  };
}

/** Whether a validation has reached its maximum number of issues. */
export function isStopped({ issues, most }: RunningIssues): boolean {
  return issues.length >= most;
}

/** Adds an issue to a list of at most `most`. The first issue past the limit is replaced by `too_many_issues`. */
export function recordIssue(issues: RawIssue[], issue: RawIssue, most: number): void {
  if (issues.length >= most) return;
  const isPastLimit = most > 1 && issues.length === most - 1;
  issues.push(isPastLimit ? issueAt([], new Failure('too_many_issues', { count: most - 1 })) : issue);
}

/** Records that an issue came from a callback that may read other params. Another param's failure may be its cause. */
export function markFromCallback(running: RunningIssues, issue: RawIssue): RawIssue {
  (running.fromCallbacks ??= new Set()).add(issue);
  return issue;
}

/** Reports a value that is missing, blank or not of its type. */
export function reportUnreadable(
  validation: Validation,
  state: InstanceState,
  field: FieldPlan,
  position: Position,
  failure: Failure,
  sent: unknown,
): void {
  if (isStopped(validation)) return;
  const steps = stepsAt(state, field, position);
  const issue = { steps, failure, reporting: field, message: undefined, value: sent, unread: true };
  recordIssue(validation.issues, issue, validation.most);
}

/** Defers a callback's exception until validation ends. A `DeclarationError` is thrown immediately. */
export function deferException(validation: Validation, error: unknown): void {
  if (error instanceof DeclarationError) throw error;
  deferAnyException(validation, error);
}

/**
 * Defers any exception, even a `DeclarationError`, so that concurrent work can finish first.
 * A `DeclarationError` is then always thrown at the end.
 */
export function deferAnyException(validation: Validation, error: unknown): void {
  const held = deferredExceptionsOf(validation);
  if (held.first === undefined || outranks(error, held.first.error)) held.first = { error };
}

/** Returns the deferred exceptions, and creates them on first use. */
export function deferredExceptionsOf(validation: Validation): DeferredExceptions {
  return (validation.held ??= new DeferredExceptions());
}
