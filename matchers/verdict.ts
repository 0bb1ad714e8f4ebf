/** What came of testing one claim. It is worded whether or not the claim holds, since `.not` reports the ones that do. */
export interface Verdict {
  readonly holds: boolean;
  readonly sent?: string;
  readonly expected: string;
  readonly received: string;
  readonly diff?: string;
  /** Whether it goes without saying once a later claim holds. */
  readonly isImplied?: boolean;
}

/** Work that has to be awaited. It starts only if the test awaits the assertion, so that it cannot outlive the test. */
export interface Wait {
  /** The async rule, lookup or method that makes it so, such as `User.email`. */
  readonly at: string;
  readonly work: () => Promise<unknown>;
}

/** Work that runs at once until it meets a `Wait`. One text thus serves classes with async rules and without. */
export type Steps<Result> = Generator<Wait, Result, unknown>;

/** Tests a claim. Clauses with several values or several classes give several verdicts, and stop at a false one. */
export type Check = () => readonly Verdict[] | Steps<readonly Verdict[]>;

/** A claim that can be neither true nor false, so that it fails under `.not` too. */
export class Misuse extends Error {}

/** The runner's ways with values, which know its asymmetric matchers. */
export interface Tools {
  readonly equals: (received: unknown, expected: unknown) => boolean;
  readonly print: (value: unknown) => string;
  readonly diff: (expected: unknown, received: unknown) => string | undefined;
}

/** A verdict as the body of a failure's message. */
export function worded({ sent, expected, received, diff }: Verdict, negated: boolean): string {
  const lines = [`Expected: ${negated ? 'not ' : ''}${expected}`, `Received: ${received}`];
  if (sent !== undefined) lines.unshift(`Sent:     ${sent}`);
  if (diff !== undefined && !negated) lines.push('', diff);
  return lines.join('\n');
}
