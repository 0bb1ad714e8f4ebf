// Neither Jest nor Vitest lets a matcher return a chain. But both treat a matcher that returns a thenable as async.
// They call its `then` at once, and return the result to the test. So here `then` returns the chain.
import { Decimal } from '../src/types/numbers/decimal';
import { Assertion, callSiteOf, type TestReporter, type CallSite } from './assertion';
import { nameOf } from './subject';
import type { RunnerTools } from './claim-result';

/** What Jest and Vitest both give a matcher as `this`. */
export interface MatcherContext {
  readonly isNot?: boolean;
  readonly soft?: boolean;
  /** After Jest's `.resolves`, only this error's stack has the user's line. */
  readonly error?: CallSite;
  readonly customTesters?: readonly unknown[];
  equals(a: unknown, b: unknown, testers?: unknown[]): boolean;
  readonly utils: {
    readonly iterableEquality: unknown;
    stringify(value: unknown, depth?: number, options?: object): string;
    diff(expected: unknown, received: unknown): string | null | undefined;
  };
}

/** What Jest and Vitest do differently. */
export interface Runner {
  /** Prints a value on one line. */
  print(utils: MatcherContext['utils'], value: unknown): string;
  /** Returns what `then` must return for the test to get the chain. */
  wrapChain(chain: object): object;
  /** Returns the user's call site, if the matcher's own stack would not start with it. */
  site(context: MatcherContext): CallSite | undefined;
  /** Called when an assertion begins. Returns a function that fails the same test from outside its call stack. */
  lateFailure(): (error: unknown) => void;
  /** The same for `expect.soft`, which records a failure and goes on. */
  softFailure?(): (error: unknown) => void;
}

/** A matcher's call, as its definition sees it. */
export interface MatcherCall {
  readonly subject: unknown;
  readonly assertion: Assertion;
  readonly tools: RunnerTools;
}

/** Tests a matcher's own claim, and returns the clauses that may follow it. */
export type MatcherDefinition = (call: MatcherCall, ...args: unknown[]) => Clauses | void;

/** The methods of a chain, by name. */
export type Clauses = Readonly<Record<string, (...args: unknown[]) => void>>;

type Matcher = (this: MatcherContext, subject: unknown, ...args: unknown[]) => never;
type Report = (result: { pass: boolean; message: () => string }) => void;

/** The definitions as `expect.extend` takes them. */
export function matchersFor(runner: Runner, definitions: Record<string, MatcherDefinition>): Record<string, Matcher> {
  return Object.fromEntries(Object.entries(definitions).map(([name, one]) => [name, matcherOf(runner, name, one)]));
}

function matcherOf(runner: Runner, name: string, definition: MatcherDefinition): Matcher {
  return function matcher(subject, ...args) {
    const negated = this.isNot === true;
    const tools = toolsOf(this, runner);
    const site = runner.site(this) ?? callSiteOf(matcher);

    const begin = (report: Report, fail: TestReporter['fail'], failLater: TestReporter['failLater']): object => {
      let counted = false;
      const count = (): void => {
        if (!counted) report({ pass: !negated, message: () => '' });
        counted = true;
      };
      const text = `expect(${nameOf(subject)})${negated ? '.not' : ''}`;
      const assertion = new Assertion({ negated, count, fail, failLater }, text, site);
      let clauses: Clauses | void = undefined;
      assertion.call(printCall(name, args, tools), site, () => {
        clauses = definition({ subject, assertion, tools }, ...args);
        if (clauses === undefined) assertion.close();
      });
      return chainOf(assertion, clauses ?? {}, tools);
    };

    const then = (report: Report): object => {
      const record = this.soft ? runner.softFailure?.() : undefined;
      return runner.wrapChain(begin(report, record ?? rethrow, record ?? runner.lateFailure()));
    };

    return {
      // Before 3.2.4, Vitest treats a matcher as async only if it returns an instance of Promise.
      __proto__: Promise.prototype,
      then,
      get pass(): never {
        throw new Error(`${name} is not an asymmetric matcher. Write expect(subject).${name}(...).`);
      },
    } as never;
  };
}

function chainOf(assertion: Assertion, clauses: Clauses, tools: RunnerTools): object {
  const chain: Record<string | symbol, unknown> = {
    then: (...args: []) => assertion.outcome().then(...args),
    catch: (...args: []) => assertion.outcome().catch(...args),
    finally: (...args: []) => assertion.outcome().finally(...args),
    [Symbol.toStringTag]: 'Assertion',
  };
  for (const [name, clause] of Object.entries(clauses)) {
    chain[name] = function method(...args: unknown[]): object {
      assertion.call(printCall(name, args, tools), callSiteOf(method), () => clause(...args));
      return chain;
    };
  }
  return chain;
}

function toolsOf({ equals, customTesters = [], utils }: MatcherContext, runner: Runner): RunnerTools {
  return {
    equals: (received, expected) => equals(received, expected, [...customTesters, utils.iterableEquality]),
    // A decimal would print as its JSON form, which looks like a string.
    print: (value) => (value instanceof Decimal ? `Decimal(${value})` : runner.print(utils, value)),
    diff: (expected, received) => utils.diff(expected, received) ?? undefined,
  };
}

function printCall(name: string, args: readonly unknown[], { print }: RunnerTools): string {
  const short = args.map(print).map((text) => (text.length > 60 ? '…' : text));
  return `.${name}(${short.join(', ')})`;
}

function rethrow(error: unknown): never {
  throw error;
}
