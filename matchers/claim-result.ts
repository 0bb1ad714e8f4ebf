/** The result of testing one claim. It always has its texts, because `.not` reports the claims that hold. */
export interface ClaimResult {
  readonly holds: boolean;
  readonly sent?: string;
  readonly expected: string;
  readonly received: string;
  readonly diff?: string;
  /** Whether any later claim implies this one. `.not` then does not report it. */
  readonly isImplied?: boolean;
}

/** Work that has to be awaited. It starts only if the test awaits the assertion, so that it cannot outlive the test. */
export interface AsyncWork {
  /** Names the async rule, lookup or method, as in `User.email`. */
  readonly at: string;
  readonly work: () => Promise<unknown>;
}

/** Work that runs synchronously until it yields `AsyncWork`. So the same code serves sync and async classes. */
export type Steps<Result> = Generator<AsyncWork, Result, unknown>;

/** Tests a claim. It returns a result for each value or class, up to the first that is false. */
export type Check = () => readonly ClaimResult[] | Steps<readonly ClaimResult[]>;

/** Thrown for a claim that cannot be tested. It fails the test under `.not` too. */
export class UsageError extends Error {}

/** The test runner's functions to compare and print values. They understand its asymmetric matchers. */
export interface RunnerTools {
  readonly equals: (received: unknown, expected: unknown) => boolean;
  readonly print: (value: unknown) => string;
  readonly diff: (expected: unknown, received: unknown) => string | undefined;
}

/** The body of the failure message for a result. */
export function failureMessage({ sent, expected, received, diff }: ClaimResult, negated: boolean): string {
  const lines = [`Expected: ${negated ? 'not ' : ''}${expected}`, `Received: ${received}`];
  if (sent !== undefined) lines.unshift(`Sent:     ${sent}`);
  if (diff !== undefined && !negated) lines.push('', diff);
  return lines.join('\n');
}
