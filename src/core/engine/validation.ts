import { DeclarationError } from '../base/declaration-error';
import { Failure } from '../base/failure';
import { outranks } from '../base/standing-exceptions';
import { issueAt, type RawIssue, type Step } from '../errors/raw-issue';
import type { BoundRule, FieldPlan } from '../plan/plan';
import type { CallInfo } from '../plan/rule';
import type { Pending } from '../plan/read-failures';
import type { Hydration } from './hydration';
import { isByField, ISSUES_PER_PATH } from './one-per-path';
import { stepsAt } from './places';
import { type InstanceState, type Position, type RunningIssues, wasSent } from './state';

/** A value where it lay when the sync rules met it. Another validation may have moved its object since. */
export interface Met {
  readonly field: FieldPlan;
  readonly value: unknown;
  readonly state: InstanceState;
  readonly position: Position;
  readonly steps: readonly Step[];
  readonly call: CallInfo;
}

/** A value with an async rule or a lookup, or with one inside it. */
export interface AsyncValue extends Met {
  readonly inner: readonly AsyncValue[];
}

/** An object whose validating methods wait for the lookups. */
export interface WaitingObject extends Pick<Met, 'state' | 'steps' | 'call'> {
  /** Set inside a container that could not be read. */
  skipsAsync: boolean;
}

/** A path of this length takes about as much memory as the rest of a value that waits. */
const STEPS_PER_VALUE = 16;

/** What the sync rules leave for the rest of an async validation. So no other walk has to find it. */
export class Agenda {
  /** The values that another library is still reading. Nothing else counts until they are there. */
  readonly reads: { readonly state: InstanceState; readonly field: FieldPlan; readonly pending: Pending }[] = [];
  /** The answers of the rules that returned a promise without being declared async. */
  readonly answers: Promise<RawIssue[]>[] = [];
  readonly values: AsyncValue[] = [];
  /** The rules whose argument gave nothing, and may give something once the lookups have ended. */
  readonly askAgain: (Met & { readonly rule: BoundRule })[] = [];
  /** Innermost first. */
  readonly objects: WaitingObject[] = [];
  /** How many more of the values may be of fields that were not sent, as defaults are. */
  unsentLeft = Infinity;
  /** The paths of the values whose lookup or async rules an issue has held back. */
  heldBack: { blocks(steps: readonly Step[]): boolean } | undefined;

  /** `prepared` has the objects whose `@BeforeValidation` methods have run, in an earlier walk of this validation too. */
  constructor(readonly prepared = new Set<InstanceState>()) {}

  /**
   * Counts work that waits, and tells whether there is room for it. No limit of the input counts a field that was not
   * sent, and each entry here takes the memory of many fields.
   */
  admits({ field, state, steps }: Pick<Met, 'field' | 'state' | 'steps'>): boolean {
    if (field.role !== 'field' || wasSent(state, field)) return true;
    return (this.unsentLeft -= Math.ceil(steps.length / STEPS_PER_VALUE)) >= 0;
  }
}

/** The exceptions from users' callbacks, which wait for the end of a validation. */
export class HeldExceptions {
  first: { readonly error: unknown } | undefined;
  lookup: { readonly error: unknown } | undefined;
  /** Those of transforms, each with the path of its field. */
  readonly transforms: { readonly error: unknown; readonly steps: readonly Step[] }[] = [];
}

/** A call of an overridden `valid()`. */
export interface OverrideCall {
  readonly steps: readonly Step[];
  isRunning: boolean;
  /** The context and the values that the object's rules last ran with. The values are unset if they have not run. */
  on: string | undefined;
  values: readonly unknown[] | undefined;
}

/** One validation. */
export interface Validation extends RunningIssues {
  readonly on: string | undefined;
  held: HeldExceptions | undefined;
  /** Set in an async validation. */
  readonly agenda: Agenda | undefined;
  /** Set while a branch of a union is being tried, when only the rules that choose a branch run. */
  isTrial: boolean;
  /** How many issues there were once the lookups had ended. */
  issuesBeforeMethods: number;
  /** The hydration in which the callbacks that threw are tried again. */
  retry: Hydration | undefined;
  overrides: Map<InstanceState, OverrideCall> | undefined;
}

/** The number of issues that a tree may have, the one that says there are more included. */
export function mostIssues({ options, plan }: Pick<InstanceState, 'options' | 'plan'>): number {
  return options?.stopAtFirstError && !isByField(options) ? 1 : plan.limits.issues + 1;
}

/** The validation context that was given, or else that of the object's options. */
export function contextOf({ options, plan }: InstanceState, given: string | undefined): string | undefined {
  const on = given ?? options?.on;
  if (!on || typeof on === 'string') return on;
  // No rule would match it, so all the rules that have a context would be skipped.
  throw new TypeError(`${plan.name}: "on" must be one string, such as "create". Validate once for each context.`);
}

/** A validation in the tree of `root`. */
export function newValidation(root: InstanceState, on: string | undefined, agenda?: Agenda): Validation {
  return {
    issues: [],
    most: mostIssues(root) * (isByField(root.options) ? ISSUES_PER_PATH : 1),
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

/** Whether a validation has all the issues that it may report. */
export function isStopped({ issues, most }: RunningIssues): boolean {
  return issues.length >= most;
}

/** Adds an issue to a list that may hold `most`. The one past the limit of issues says that there are more. */
export function record(issues: RawIssue[], issue: RawIssue, most: number): void {
  if (issues.length >= most) return;
  const isPastLimit = most > 1 && issues.length === most - 1;
  issues.push(isPastLimit ? issueAt([], new Failure('too_many_issues', { count: most - 1 })) : issue);
}

/** Notes that an issue came from a callback which may read other params, and so may be for want of one. */
export function fromCallback(running: RunningIssues, issue: RawIssue): RawIssue {
  (running.fromCallbacks ??= new Set()).add(issue);
  return issue;
}

/** Reports a value that is missing, blank or not of its type. */
export function refuse(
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
  record(validation.issues, issue, validation.most);
}

/** Keeps a callback's exception until validation ends. A mistake in the declaration does not wait. */
export function hold(validation: Validation, error: unknown): void {
  if (error instanceof DeclarationError) throw error;
  holdUntilEnd(validation, error);
}

/** The same for work that has others beside it, which must end first. A mistake is then thrown whatever else happens. */
export function holdUntilEnd(validation: Validation, error: unknown): void {
  const held = heldIn(validation);
  if (held.first === undefined || outranks(error, held.first.error)) held.first = { error };
}

/** The held exceptions, to add to. */
export function heldIn(validation: Validation): HeldExceptions {
  return (validation.held ??= new HeldExceptions());
}
