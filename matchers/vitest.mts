// The declaration file keeps this import. Without it, the types below are lost where the user imports Vitest later.
import 'vitest';
import { chai, expect, type Assertion, type TestContext } from 'vitest';
import { callSiteOf, type CallSite } from './assertion.js';
import { definitions } from './definitions.js';
import { matchersFor, type Runner } from './runners.js';
import type { ParamsMatchers } from './types.js';

// Vitest 5 has `Assertion<R, T>` where earlier versions have `Assertion<T>`. Only a declaration with no type
// parameters merges with both, so each matcher finds the subject's type through `this`.
declare module 'vitest' {
  interface Assertion {
    toBeValid: MatchersOf<this>['toBeValid'];
    toCoerceParam: MatchersOf<this>['toCoerceParam'];
    toFormatParam: MatchersOf<this>['toFormatParam'];
    toHaveErrors: MatchersOf<this>['toHaveErrors'];
    toHaveNestedArray: MatchersOf<this>['toHaveNestedArray'];
    toHaveNestedParameter: MatchersOf<this>['toHaveNestedParameter'];
    toHaveOptionalParameter: MatchersOf<this>['toHaveOptionalParameter'];
    toHaveRequiredParameter: MatchersOf<this>['toHaveRequiredParameter'];
    toMatchResponse: MatchersOf<this>['toMatchResponse'];
  }
}

// eslint-disable-next-line @typescript-eslint/ban-ts-comment -- whether it is an error depends on the user's version
/** @ts-ignore Before Vitest 5 this is an error, and is not used. */
type Assertion5<R extends void | Promise<void>, T> = Assertion<R, T>;

type IsVitest5 = ReturnType<Assertion<Promise<void>>['toBeNull']> extends Promise<void> ? true : false;

type MatchersOf<A> = IsVitest5 extends true
  ? A extends Assertion5<infer R, infer T>
    ? ParamsMatchers<R, T>
    : never
  : ParamsMatchers<void, A extends Assertion<infer T> ? T : unknown>;

/** The assertion that is being made, and its place in the user's spec. */
let assertion: Assertion;
let site: CallSite | undefined;

const thrower = (error: unknown) => (): never => {
  throw error;
};

function lateFailure(): (error: unknown) => void {
  const test: { context: TestContext } | undefined = chai.util.flag(assertion, 'vitest-test');
  // Outside a test, throwing is the only way to fail the run.
  if (test === undefined) return (error) => thrower(error)();
  return (error) => test.context.onTestFinished(thrower(error));
}

/** Vitest records whatever a soft assertion's own matchers throw. */
function softFailure(): (error: unknown) => void {
  const soft = assertion;
  return (error) => void soft.toSatisfy(thrower(error));
}

/** Protects a chain from later versions of Vitest, which call `then` once more for a soft assertion. */
class WrappedChain {
  constructor(readonly chain: object) {}

  then(): this {
    return this;
  }
}

const runner: Runner = {
  print: (utils, value) => utils.stringify(value, undefined, { min: true }),
  wrapChain: (chain) => new WrappedChain(chain),
  site: () => site,
  lateFailure,
  softFailure,
};

expect.extend(matchersFor(runner, definitions));

// With concurrent tests, only the assertion knows which test it belongs to. Vitest does not pass it to a matcher, so
// each method is wrapped to capture it.
const methods = chai.Assertion.prototype as unknown as Record<string, (...args: unknown[]) => unknown>;
for (const name of Object.keys(definitions)) {
  const method = methods[name];
  if (typeof method !== 'function') {
    throw new Error('"simple-params/matchers/vitest" does not know how this Vitest keeps its matchers.');
  }
  methods[name] = function called(...args) {
    assertion = this as unknown as Assertion;
    // After `.resolves`, only the error that Vitest made beforehand holds the user's line.
    site = chai.util.flag(this, 'error') ?? callSiteOf(called);
    const result = method.apply(this, args);
    return result instanceof WrappedChain ? result.chain : result;
  };
}
