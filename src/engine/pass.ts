import type { FieldPlan } from '../plan/plan';
import { DeclarationError } from '../base/declaration-error';
import { Failure } from '../base/failure';
import { issueAt, type RawIssue } from '../errors/raw-issue';
import { stepsAt } from './places';
import type { Position, State } from './state';

/** One validation. */
export interface Pass {
  readonly findings: RawIssue[];
  readonly root: State;
  readonly on: string | undefined;
  /** The number of findings at which no more rules run. */
  readonly most: number;
  /** The first exception from a user's callback. */
  held: { readonly error: unknown } | undefined;
  /** In an async validation, the objects whose validating methods wait for the lookups, innermost first. */
  readonly deferred: State[] | undefined;
  /** In an async validation, the answers of the rules that returned a promise without being declared async. */
  waiting: Promise<RawIssue[]>[] | undefined;
}

/** The number of findings that a tree may have, the one that says there are more included. */
export function mostFindings({ options, plan }: Pick<State, 'options' | 'plan'>): number {
  return options?.stopAtFirstError ? 1 : plan.limits.issues + 1;
}

/** A validation in the tree of `root`. */
export function newPass(root: State, on: string | undefined, deferred: State[] | undefined): Pass {
  return { findings: [], root, on, most: mostFindings(root), held: undefined, deferred, waiting: undefined };
}

/** Whether the pass has all the issues that it may report. */
export function isStopped(pass: Pass): boolean {
  return pass.findings.length >= pass.most;
}

/** Adds a finding to a list that may hold `most`. The one past the limit of issues says that there are more. */
export function record(findings: RawIssue[], finding: RawIssue, most: number): void {
  if (findings.length >= most) return;
  const isPastLimit = most > 1 && findings.length === most - 1;
  findings.push(isPastLimit ? issueAt([], new Failure('too_many_issues', { count: most - 1 })) : finding);
}

/** Reports a value that is missing, blank or not of its type. */
export function refuse(
  pass: Pass,
  state: State,
  slot: FieldPlan,
  position: Position,
  failure: Failure,
  sent: unknown,
): void {
  if (isStopped(pass)) return;
  const steps = stepsAt(state, slot, position);
  record(pass.findings, { steps, failure, reporting: slot, message: undefined, value: sent, unread: true }, pass.most);
}

/** Keeps a callback's exception until validation ends. A mistake in the declaration does not wait. */
export function hold(pass: Pass, error: unknown): void {
  if (error instanceof DeclarationError) throw error;
  pass.held ??= { error };
}

/** Whether the input is valid. If it is, a held exception is the user's bug, and is thrown. */
export function verdictOf(pass: Pass): boolean {
  if (pass.findings.length > 0) return false;
  if (pass.held !== undefined) throw pass.held.error;
  return true;
}
