// The declaration file keeps this import. Without it, the types below are lost where the user imports Vitest later.
import 'vitest';
import { chai, expect, type RunnerTestCase } from 'vitest';
import { siteOf, type Site } from './assertion.js';
import { definitions } from './definitions.js';
import { matchersFor, type Runner } from './runners.js';
import type { ParamsMatchers } from './types.js';

declare module 'vitest' {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface Assertion<T> extends ParamsMatchers<void, T> {}
}

/** The test whose assertion is being made, and the place in it. */
let test: RunnerTestCase | undefined;
let site: Site | undefined;

function lateFailure(): (error: unknown) => void {
  // Outside a test, the exception is all that can fail the run.
  if (test === undefined) {
    return (error) => {
      throw error;
    };
  }
  const { context } = test;
  return (error) =>
    context.onTestFinished(() => {
      throw error;
    });
}

const runner: Runner = {
  print: (utils, value) => utils.stringify(value, undefined, { min: true }),
  handOver: (chain) => chain,
  site: () => site,
  lateFailure,
};

expect.extend(matchersFor(runner, definitions));

// Only the assertion knows its test among concurrent ones, and Vitest does not show it to a matcher.
const methods = chai.Assertion.prototype as unknown as Record<string, (...args: unknown[]) => unknown>;
for (const name of Object.keys(definitions)) {
  const method = methods[name];
  methods[name] = function called(...args) {
    test = chai.util.flag(this, 'vitest-test');
    // After `.resolves`, only the error that Vitest made beforehand holds the user's line.
    site = chai.util.flag(this, 'error') ?? siteOf(called);
    return method.apply(this, args);
  };
}
