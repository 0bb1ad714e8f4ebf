import { UsageError, failureMessage, type Check, type Steps, type ClaimResult, type AsyncWork } from './claim-result';

/** How an assertion reports to its test. */
export interface TestReporter {
  readonly negated: boolean;
  /** Tells the runner that an assertion was made. */
  count(): void;
  /** Fails the test from code that the test called. It throws, unless the assertion is soft. */
  fail(error: unknown): void;
  /** Fails the test from outside its call stack. */
  failLater(error: unknown): void;
}

/** The stack of a call in the user's spec. */
export interface CallSite {
  stack?: string;
}

interface Clause {
  readonly steps: Steps<readonly ClaimResult[]>;
  readonly site: CallSite;
}

/** Captures the stack at the call of a running function. */
export function callSiteOf(called: (...args: never) => unknown): CallSite {
  const site = new Error();
  Error.captureStackTrace?.(site, called);
  return site;
}

function framesOf({ stack = '' }: CallSite): string {
  return stack.slice(Math.max(0, stack.search(/^\s+at /m)));
}

function* stepsOf(check: Check): Steps<readonly ClaimResult[]> {
  const result = check();
  return 'next' in result ? yield* result : result;
}

/**
 * One `expect(...)` with all its clauses. A false clause throws at once. A result that depends on the whole chain is
 * reported when the chain is awaited. If it is not awaited, the result is reported in a later microtask.
 */
export class Assertion {
  /** Called when the chain ends, to add the clauses that it implies. */
  onEnd: (() => void) | undefined;

  readonly #reporter: TestReporter;
  readonly #queue: Clause[] = [];
  readonly #passed: ClaimResult[] = [];
  #text: string;
  #site: CallSite;
  #wait: AsyncWork | undefined;
  #hasFalseClause = false;
  #failed = false;
  #ended = false;
  #outcome: Promise<void> | undefined;

  constructor(reporter: TestReporter, text: string, site: CallSite) {
    this.#reporter = reporter;
    this.#text = text;
    this.#site = site;
    // `await` calls `then` one microtask from now. So only the second microtask can tell whether the chain is awaited.
    void Promise.resolve()
      .then()
      .then(() => this.#endUnawaited());
  }

  /** Runs one call in the user's chain, and fails the test if it throws. `text` is how the call is printed. */
  call(text: string, site: CallSite, body: () => void): void {
    if (this.#failed) return;
    this.#text += text;
    this.#site = site;
    try {
      if (this.#ended) throw new UsageError('This chain has already been judged. Write it as one expression.');
      body();
    } catch (error) {
      this.#reporter.fail(this.#failure(error));
    }
  }

  /** Tests a clause, as soon as those before it have been tested. */
  add(check: Check): void {
    if (this.#hasFalseClause) return;
    this.#queue.push({ steps: stepsOf(check), site: this.#site });
    if (this.#wait === undefined) this.#advance();
  }

  /** Ends a chain that can have no more clauses, so that a claim under `.not` also fails at once. */
  close(): void {
    if (this.#wait !== undefined) return;
    this.#end();
    this.#conclude();
  }

  /** Ends the chain, and runs what has to be awaited. */
  outcome(): Promise<void> {
    return (this.#outcome ??= this.#endAwaited());
  }

  async #endAwaited(): Promise<void> {
    if (this.#ended || this.#failed) return;
    try {
      this.#end();
      while (this.#wait !== undefined) {
        const [result] = await Promise.allSettled([this.#wait.work()]);
        this.#advance(result);
      }
      this.#conclude();
    } catch (error) {
      this.#reporter.fail(this.#failure(error));
    }
  }

  #endUnawaited(): void {
    if (this.#ended || this.#failed) return;
    try {
      this.#end();
      if (this.#wait === undefined) return this.#conclude();
      throw new UsageError(`${this.#wait.at} has an async rule or a lookup. Put "await" before this expect().`);
    } catch (error) {
      this.#reporter.failLater(this.#failure(error));
    }
  }

  #end(): void {
    this.#ended = true;
    this.onEnd?.();
  }

  #advance(awaited?: PromiseSettledResult<unknown>): void {
    this.#wait = undefined;
    for (let result = awaited; this.#queue.length > 0 && !this.#hasFalseClause; result = undefined) {
      const { steps, site } = this.#queue[0];
      this.#site = site;
      const step = result?.status === 'rejected' ? steps.throw(result.reason) : steps.next(result?.value);
      if (!step.done) return void (this.#wait = step.value);
      this.#queue.shift();
      const wrong = step.value.find(({ holds }) => !holds);
      if (wrong === undefined) this.#passed.push(...step.value.filter(({ isImplied }) => !isImplied));
      else if (this.#reporter.negated) this.#hasFalseClause = true;
      else throw new FalseClaim(failureMessage(wrong, false));
    }
  }

  #conclude(): void {
    if (!this.#reporter.negated || this.#hasFalseClause) return this.#reporter.count();
    const bodies = [...new Set(this.#passed.map((passed) => failureMessage(passed, true)))];
    if (bodies.length > 1) bodies.unshift('Under .not one of these must be false, but they all hold.');
    throw new FalseClaim(bodies.join('\n\n'));
  }

  /**
   * Returns the error to show. An error from the user's code keeps its stack, which helps more than the spec's line.
   */
  #failure(error: unknown): unknown {
    this.#failed = true;
    this.#reporter.count();
    if (!(error instanceof FalseClaim || error instanceof UsageError)) return error;
    const failure = new Error(`${this.#text}\n\n${error.message}`, 'cause' in error ? { cause: error.cause } : {});
    failure.stack = `Error: ${failure.message}\n${framesOf(this.#site)}`;
    return failure;
  }
}

class FalseClaim extends Error {}
