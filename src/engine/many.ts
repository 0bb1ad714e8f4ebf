import type { Plan } from '../plan/plan';
import { ErrorsView, listOf } from '../errors/errors';
import { exceptionFor } from '../errors/exceptions';
import { Failure } from '../base/failure';
import { issueAt, type RawIssue } from '../errors/raw-issue';
import { NOT_AN_ARRAY, NOT_AN_OBJECT, BLANK } from '../base/failures';
import { isRecord } from '../base/records';
import type { InstanceOptions } from '../plan/options';
import { refuseAsync } from './check-value';
import { FieldsOutline, itemsOutline } from './errors-of';
import { limiter } from './limiter';
import { mostFindings, record } from './pass';
import { admits } from './run';
import { runnerOf } from './runner';
import { startRun } from './start';
import { stateOf } from './state';
import { validate } from './validate';
import { validateAsync } from './validate-async';

/** The rows of a top-level array, hydrated under one set of limits, and the issues found in them. */
class Rows {
  readonly rows: (object | Failure)[] = [];
  private readonly findings: RawIssue[] = [];
  private readonly most: number;
  private held: { readonly error: unknown } | undefined;

  constructor(
    private readonly plan: Plan,
    list: unknown,
    private readonly options: InstanceOptions | undefined,
  ) {
    this.most = mostFindings({ plan, options });
    const run = startRun(plan, options);
    run.levels--;
    if (Array.isArray(list) && admits(run, list.length)) {
      for (let at = 0; at < list.length && run.halted === undefined; at++) {
        const row: unknown = list[at];
        if (!isRecord(row)) this.rows.push(row === null || row === undefined ? BLANK : NOT_AN_OBJECT);
        else this.rows.push(runnerOf(plan).create(row, run, options, undefined, undefined, undefined));
      }
    }
    const fatal = Array.isArray(list) ? run.halted : NOT_AN_ARRAY;
    if (fatal === undefined) return;
    this.findings.push({ ...issueAt([], fatal), unread: fatal === NOT_AN_ARRAY });
    this.rows.length = 0;
  }

  get isFull(): boolean {
    return this.findings.length >= this.most;
  }

  hold(error: unknown): void {
    this.held ??= { error };
  }

  /** Takes the findings of a row that has been validated. */
  collect(at: number): void {
    const row = this.rows[at];
    for (const finding of row instanceof Failure ? [issueAt([], row)] : (stateOf(row).findings ?? [])) {
      record(this.findings, { ...finding, steps: [at, ...finding.steps] }, this.most);
    }
  }

  result(): object[] {
    const outline = itemsOutline(new FieldsOutline([this.plan]), true);
    if (this.findings.length > 0)
      throw exceptionFor(new ErrorsView(listOf(this.findings, this.options?.locale), [], outline));
    if (this.held !== undefined) throw this.held.error;
    return this.rows;
  }
}

/** A valid instance for each row of a list, or throws with every issue. */
export function parseMany(plan: Plan, list: unknown, options: InstanceOptions | undefined): object[] {
  refuseAsync({ plan });
  const many = new Rows(plan, list, options);
  for (let at = 0; at < many.rows.length && !many.isFull; at++) {
    const row = many.rows[at];
    try {
      if (!(row instanceof Failure)) validate(stateOf(row), undefined);
    } catch (error) {
      many.hold(error);
    }
    many.collect(at);
  }
  return many.result();
}

/** The same with async rules and lookups. The rows share one limit of concurrency. */
export async function parseManyAsync(
  plan: Plan,
  list: unknown,
  options: InstanceOptions | undefined,
): Promise<object[]> {
  const many = new Rows(plan, list, options);
  const concurrency = options?.stopAtFirstError ? 1 : plan.limits.concurrency;
  const [eachRow, eachRule] = [limiter(concurrency), limiter(concurrency)];
  let invalid = 0;
  const settle = async (row: object | Failure): Promise<void> => {
    if (invalid >= mostFindings({ plan, options })) return;
    if (row instanceof Failure || !(await validateAsync(stateOf(row), undefined, eachRule))) invalid++;
  };
  await Promise.all(many.rows.map((row) => eachRow(() => settle(row)).catch((error) => many.hold(error))));
  many.rows.forEach((_, at) => many.collect(at));
  return many.result();
}
