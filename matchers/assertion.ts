import { Misuse, worded, type Check, type Steps, type Verdict, type Wait } from './verdict';

/** The ways from an assertion back to its test. */
export interface Outlet {
  readonly negated: boolean;
  /** Tells the runner that an assertion was made. */
  count(): void;
  /** Fails the test from code that the test called. It throws, unless the assertion is soft. */
  fail(error: unknown): void;
  /** Fails the test from outside its call stack. */
  failLater(error: unknown): void;
}

/** The stack of a call in the user's spec. */
export interface Site {
  stack?: string;
}

interface Clause {
  readonly steps: Steps<readonly Verdict[]>;
  readonly site: Site;
}

/** The place from which a running function was called. */
export function siteOf(called: (...args: never) => unknown): Site {
  const site = new Error();
  Error.captureStackTrace?.(site, called);
  return site;
}

function framesOf({ stack = '' }: Site): string {
  return stack.slice(Math.max(0, stack.search(/^\s+at /m)));
}

function* stepsOf(check: Check): Steps<readonly Verdict[]> {
  const result = check();
  return 'next' in result ? yield* result : result;
}

/**
 * One `expect(...)` with all its clauses. A false clause throws at once. What only the end of the chain can tell is
 * settled when the chain is awaited, or else just after the code that wrote it.
 */
export class Assertion {
  /** Adds the clauses that a chain which stops here implies. */
  onEnd: (() => void) | undefined;

  readonly #outlet: Outlet;
  readonly #queue: Clause[] = [];
  readonly #held: Verdict[] = [];
  #text: string;
  #site: Site;
  #wait: Wait | undefined;
  #refuted = false;
  #failed = false;
  #ended = false;
  #outcome: Promise<void> | undefined;

  constructor(outlet: Outlet, text: string, site: Site) {
    this.#outlet = outlet;
    this.#text = text;
    this.#site = site;
    // `await` calls `then` one microtask from now, so the second is the first that knows whether it will.
    void Promise.resolve()
      .then()
      .then(() => this.#endUnawaited());
  }

  /** Runs a call of the user's, which `text` spells, and fails the test for whatever goes wrong in it. */
  call(text: string, site: Site, body: () => void): void {
    if (this.#failed) return;
    this.#text += text;
    this.#site = site;
    try {
      if (this.#ended) throw new Misuse('This chain has already been judged. Write it as one expression.');
      body();
    } catch (error) {
      this.#outlet.fail(this.#failure(error));
    }
  }

  /** Tests a clause, as soon as those before it have been tested. */
  add(check: Check): void {
    if (this.#refuted) return;
    this.#queue.push({ steps: stepsOf(check), site: this.#site });
    if (this.#wait === undefined) this.#advance();
  }

  /** Says that no clause can follow, so that a claim under `.not` fails at once too. */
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
      this.#outlet.fail(this.#failure(error));
    }
  }

  #endUnawaited(): void {
    if (this.#ended || this.#failed) return;
    try {
      this.#end();
      if (this.#wait === undefined) return this.#conclude();
      throw new Misuse(`${this.#wait.at} has an async rule or a lookup. Put "await" before this expect().`);
    } catch (error) {
      this.#outlet.failLater(this.#failure(error));
    }
  }

  #end(): void {
    this.#ended = true;
    this.onEnd?.();
  }

  #advance(awaited?: PromiseSettledResult<unknown>): void {
    this.#wait = undefined;
    for (let result = awaited; this.#queue.length > 0 && !this.#refuted; result = undefined) {
      const { steps, site } = this.#queue[0];
      this.#site = site;
      const step = result?.status === 'rejected' ? steps.throw(result.reason) : steps.next(result?.value);
      if (!step.done) return void (this.#wait = step.value);
      this.#queue.shift();
      const wrong = step.value.find(({ holds }) => !holds);
      if (wrong === undefined) this.#held.push(...step.value.filter(({ isImplied }) => !isImplied));
      else if (this.#outlet.negated) this.#refuted = true;
      else throw new FalseClaim(worded(wrong, false));
    }
  }

  #conclude(): void {
    if (!this.#outlet.negated || this.#refuted) return this.#outlet.count();
    const bodies = [...new Set(this.#held.map((verdict) => worded(verdict, true)))];
    if (bodies.length > 1) bodies.unshift('Under .not one of these must be false, but they all hold.');
    throw new FalseClaim(bodies.join('\n\n'));
  }

  /** The error to show. One from the user's own code keeps its stack, which says more than the spec's line. */
  #failure(error: unknown): unknown {
    this.#failed = true;
    this.#outlet.count();
    if (!(error instanceof FalseClaim || error instanceof Misuse)) return error;
    const failure = new Error(`${this.#text}\n\n${error.message}`, 'cause' in error ? { cause: error.cause } : {});
    failure.stack = `Error: ${failure.message}\n${framesOf(this.#site)}`;
    return failure;
  }
}

class FalseClaim extends Error {}
