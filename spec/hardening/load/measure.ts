import { InvalidParamsError } from 'simple-params';

/** What some work came to, and what it cost. */
export interface Measure {
  /** `valid`, or the number of issues and the code of the last. */
  readonly outcome: string;
  /** Processor time, which a busy machine distorts less than it does the clock's. */
  readonly ms: number;
}

/** Does some work that returns a params object or throws an `InvalidParamsError`, and words its errors as a reply would. */
export async function measure(work: () => any): Promise<Measure> {
  const start = process.cpuUsage();
  let errors;
  try {
    const result = await work();
    if (result.valid?.() === false) errors = result.errors;
  } catch (error) {
    if (!(error instanceof InvalidParamsError)) throw error;
    errors = error.errors;
  }
  const issues = errors ? JSON.parse(JSON.stringify([errors.toIssues(), errors.asJSON()]))[0] : [];
  const { user, system } = process.cpuUsage(start);
  const outcome = issues.length === 0 ? 'valid' : `${issues.length} ${issues.at(-1).code}`;
  return { outcome, ms: (user + system) / 1000 };
}
