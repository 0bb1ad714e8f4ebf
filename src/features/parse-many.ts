import { Failure } from '../core/base/failure';
import { BLANK, NOT_AN_ARRAY, NOT_AN_OBJECT } from '../core/base/failures';
import type { Eventually } from '../core/base/promises';
import { isRecord } from '../core/base/records';
import { ErrorsView, listOf } from '../core/errors/errors';
import { issueAt, type RawIssue } from '../core/errors/raw-issue';
import type { InstanceOptions } from '../core/plan/options';
import type { Plan } from '../core/plan/plan';
import { admits } from '../core/engine/hydration';
import { outlineOfPlan, rowsOutline } from '../core/engine/output/errors';
import { isKnownValid, needsAsync, startParsing } from '../core/engine/parse';
import { runnerOf } from '../core/engine/runner';
import type { InstanceState } from '../core/engine/state';
import { stateOf } from '../core/engine/state-store';
import { throwIfAsync } from '../core/engine/validate/check-instance';
import { overrides } from '../core/engine/validate/override';
import { Scheduler } from './async/scheduler';
import { runValidation, isValidAsync } from '../core/engine/validate/validate';
import { runAsyncValidation } from './async/validate-async';
import { Verdict } from '../core/engine/validate/verdict';
import { deferAnyException, maxIssues, newValidation, recordIssue, type Validation } from '../core/engine/validation';

/** The result of reading a top-level list: an instance for each row, or else errors. */
export interface ParsedRows {
  readonly params: object[] | undefined;
  readonly errors: ErrorsView | undefined;
}

/** The rows of a top-level array, hydrated under one set of limits, and the issues found in them. */
class Rows {
  readonly rows: (object | Failure)[] = [];
  readonly verdict = new Verdict();
  readonly issueLimit: number;
  /** Whether generated code found every row valid as it read it. */
  readonly isKnownValid: boolean;
  private readonly issues: RawIssue[] = [];

  constructor(
    private readonly plan: Plan,
    list: unknown,
    private readonly options: InstanceOptions | undefined,
  ) {
    this.issueLimit = maxIssues({ plan, options });
    const hydration = startParsing(plan, options);
    hydration.levels--;
    if (Array.isArray(list) && admits(hydration, list.length)) {
      for (let at = 0; at < list.length && hydration.halted === undefined; at++) {
        const row: unknown = list[at];
        const isBlank = (row === null || row === undefined) && plan.options.strict !== true;
        if (!isRecord(row)) this.rows.push(isBlank ? BLANK : NOT_AN_OBJECT);
        else this.rows.push(runnerOf(plan).create(row, hydration, options, undefined, undefined, undefined));
      }
    }
    this.isKnownValid = this.rows.every((row) => !(row instanceof Failure) && isKnownValid(row, plan, hydration));
    const fatal = Array.isArray(list) ? hydration.halted : NOT_AN_ARRAY;
    if (fatal === undefined) return;
    this.issues.push({ ...issueAt([], fatal), unread: fatal === NOT_AN_ARRAY });
    this.verdict.addRefusal();
    this.rows.length = 0;
  }

  get isFull(): boolean {
    return this.issues.length >= this.issueLimit;
  }

  /** Collects the issues of a row that has been validated. */
  collect(at: number): void {
    const row = this.rows[at];
    if (row instanceof Failure) this.verdict.addRefusal();
    for (const issue of row instanceof Failure ? [issueAt([], row)] : (stateOf(row).issues ?? [])) {
      recordIssue(this.issues, { ...issue, steps: [at, ...issue.steps] }, this.issueLimit);
    }
  }

  result(): ParsedRows {
    if (this.verdict.isValid()) return { params: this.rows, errors: undefined };
    const outline = rowsOutline(outlineOfPlan(this.plan));
    return { params: undefined, errors: new ErrorsView(listOf(this.issues, this.options?.locale), [], outline) };
  }
}

/** Hydrates and validates each row of a list. */
export function parseMany(plan: Plan, list: unknown, options: InstanceOptions | undefined): ParsedRows {
  throwIfAsync(plan);
  const many = new Rows(plan, list, options);
  for (let at = 0; at < many.rows.length && !many.isKnownValid && !many.isFull; at++) {
    const row = many.rows[at];
    if (!(row instanceof Failure)) many.verdict.add(runValidation(stateOf(row), undefined));
    many.collect(at);
  }
  return many.result();
}

/** Like `parseMany`, with async rules and lookups. The rows share the limits. */
export async function parseManyAsync(
  plan: Plan,
  list: unknown,
  options: InstanceOptions | undefined,
): Promise<ParsedRows> {
  const many = new Rows(plan, list, options);
  const scheduler = new Scheduler({ plan, options });
  let invalid = 0;
  const validateRow = async (row: object | Failure): Promise<void> => {
    if (invalid >= many.issueLimit) return;
    const validation = row instanceof Failure ? undefined : await validateRowAsync(stateOf(row), scheduler);
    if (validation !== undefined) many.verdict.add(validation);
    if (validation?.issues.length !== 0) invalid++;
  };
  await scheduler.unlessAborted(() => scheduler.forEach(many.rows, validateRow));
  many.rows.forEach((_, at) => many.collect(at));
  return many.result();
}

/** A row that overrides `validAsync()` is validated by itself, and its result is then copied into a `Validation`. */
async function validateRowAsync(state: InstanceState, scheduler: Scheduler): Promise<Validation> {
  if (!overrides(state.plan, state.target, 'validAsync')) return runAsyncValidation(state, undefined, scheduler, false);
  const validation = newValidation(state, undefined);
  try {
    if (await scheduler.run(() => isValidAsync(state, undefined))) state.issues = undefined;
  } catch (error) {
    deferAnyException(validation, error);
  }
  validation.issues.push(...(state.issues ?? []));
  return validation;
}

/** Like `parseMany`, but returns a promise if the class is async. */
export function parseManyEventually(
  plan: Plan,
  list: unknown,
  options: InstanceOptions | undefined,
): Eventually<ParsedRows> {
  return needsAsync(plan) ? parseManyAsync(plan, list, options) : parseMany(plan, list, options);
}
