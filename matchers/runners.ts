// Neither Jest nor Vitest lets a matcher return a chain. Both, though, take a matcher that returns a thenable for an
// async one, call its `then` at once, and hand the test what comes of that. So `then` returns the chain here.
import { Decimal } from '../src/types/numbers/decimal';
import { Assertion, siteOf, type Outlet, type Site } from './assertion';
import { nameOf } from './subject';
import type { Tools } from './verdict';

/** What Jest and Vitest both give a matcher as `this`. */
export interface MatcherContext {
  readonly isNot?: boolean;
  readonly soft?: boolean;
  /** After Jest's `.resolves`, the one stack that still holds the user's line. */
  readonly error?: Site;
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
  /** A value on one line. */
  print(utils: MatcherContext['utils'], value: unknown): string;
  /** What `then` must return for the test to get the chain. */
  handOver(chain: object): object;
  /** The user's call, where the matcher's own stack would not start with it. */
  site(context: MatcherContext): Site | undefined;
  /** Called as an assertion begins. It gives the way to fail that same test from outside its call stack. */
  lateFailure(): (error: unknown) => void;
  /** The same for `expect.soft`, which records a failure and goes on. */
  softFailure?(): (error: unknown) => void;
}

/** A matcher's call, as its definition sees it. */
export interface Call {
  readonly subject: unknown;
  readonly assertion: Assertion;
  readonly tools: Tools;
}

/** Makes a matcher's opening claim, and returns the clauses that may follow it. */
export type Definition = (call: Call, ...args: unknown[]) => Clauses | void;

/** The methods of a chain, by name. */
export type Clauses = Readonly<Record<string, (...args: unknown[]) => void>>;

type Matcher = (this: MatcherContext, subject: unknown, ...args: unknown[]) => never;
type Report = (result: { pass: boolean; message: () => string }) => void;

/** The definitions as `expect.extend` takes them. */
export function matchersFor(runner: Runner, definitions: Record<string, Definition>): Record<string, Matcher> {
  return Object.fromEntries(Object.entries(definitions).map(([name, one]) => [name, matcherOf(runner, name, one)]));
}

function matcherOf(runner: Runner, name: string, definition: Definition): Matcher {
  return function matcher(subject, ...args) {
    const negated = this.isNot === true;
    const tools = toolsOf(this, runner);
    const site = runner.site(this) ?? siteOf(matcher);

    const begin = (report: Report, fail: Outlet['fail'], failLater: Outlet['failLater']): object => {
      let counted = false;
      const count = (): void => {
        if (!counted) report({ pass: !negated, message: () => '' });
        counted = true;
      };
      const text = `expect(${nameOf(subject)})${negated ? '.not' : ''}`;
      const assertion = new Assertion({ negated, count, fail, failLater }, text, site);
      let clauses: Clauses | void = undefined;
      assertion.call(spelled(name, args, tools), site, () => {
        clauses = definition({ subject, assertion, tools }, ...args);
        if (clauses === undefined) assertion.close();
      });
      return chainOf(assertion, clauses ?? {}, tools);
    };

    const then = (report: Report): object => {
      const record = this.soft ? runner.softFailure?.() : undefined;
      return runner.handOver(begin(report, record ?? rethrow, record ?? runner.lateFailure()));
    };

    return {
      // Vitest before 3.2.4 takes only an instance of Promise for async.
      __proto__: Promise.prototype,
      then,
      get pass(): never {
        throw new Error(`${name} is not an asymmetric matcher. Write expect(subject).${name}(...).`);
      },
    } as never;
  };
}

function chainOf(assertion: Assertion, clauses: Clauses, tools: Tools): object {
  const chain: Record<string | symbol, unknown> = {
    then: (...args: []) => assertion.outcome().then(...args),
    catch: (...args: []) => assertion.outcome().catch(...args),
    finally: (...args: []) => assertion.outcome().finally(...args),
    [Symbol.toStringTag]: 'Assertion',
  };
  for (const [name, clause] of Object.entries(clauses)) {
    chain[name] = function method(...args: unknown[]): object {
      assertion.call(spelled(name, args, tools), siteOf(method), () => clause(...args));
      return chain;
    };
  }
  return chain;
}

function toolsOf({ equals, customTesters = [], utils }: MatcherContext, runner: Runner): Tools {
  return {
    equals: (received, expected) => equals(received, expected, [...customTesters, utils.iterableEquality]),
    // A decimal would print as its JSON form, which looks like a string.
    print: (value) => (value instanceof Decimal ? `Decimal(${value})` : runner.print(utils, value)),
    diff: (expected, received) => utils.diff(expected, received) ?? undefined,
  };
}

function spelled(name: string, args: readonly unknown[], { print }: Tools): string {
  const short = args.map(print).map((text) => (text.length > 60 ? '…' : text));
  return `.${name}(${short.join(', ')})`;
}

function rethrow(error: unknown): never {
  throw error;
}
