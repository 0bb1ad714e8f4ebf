// Jest has no public way to fail a given test from outside its call stack, so this file uses jest-circus's private
// state.
import type { Runner } from './runners';

interface JestExpect {
  extend(matchers: object): void;
  getState(): {
    readonly suppressedErrors: unknown[];
    readonly currentTestIdentity?: () => CircusEntry | undefined;
    readonly currentConcurrentTestName?: () => string | undefined;
  };
}

/** A test or a `describe` block. */
interface CircusEntry {
  readonly name: string;
  readonly concurrent?: boolean;
  readonly errors?: unknown[];
  readonly children?: readonly CircusEntry[];
}

interface CircusState {
  readonly rootDescribeBlock: CircusEntry;
  readonly currentlyRunningTest?: unknown;
  readonly unhandledErrors: unknown[];
}

/** Returns Jest's `expect`, which is not a global under `injectGlobals: false`. */
export function jestExpect(): JestExpect {
  if ('__vitest_worker__' in globalThis) {
    throw new Error('"simple-params/matchers" is for Jest. In Vitest, import "simple-params/matchers/vitest".');
  }
  const { expect } = globalThis as { expect?: JestExpect };
  if (typeof expect?.extend === 'function') return expect;
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    return (require('@jest/globals') as { expect: JestExpect }).expect;
  } catch (cause) {
    throw new Error('"simple-params/matchers" needs Jest. Import it in a spec, or list it in setupFilesAfterEnv.', {
      cause,
    });
  }
}

/** What the matchers need of Jest. */
export function jestRunner(expect: JestExpect): Runner {
  return {
    print: (utils, value) => utils.stringify(value),
    // Jest goes on to call `catch` on what `then` returns.
    wrapChain: (chain) => ({ catch: () => chain }),
    site: ({ error }) => error,
    lateFailure: () => (error) => {
      const errors = errorsOfCaller(expect);
      // If Jest's private state has changed, throwing is the only way left to fail the run.
      if (!Array.isArray(errors)) throw error;
      errors.push(error);
    },
  };
}

function errorsOfCaller(expect: JestExpect): unknown[] | undefined {
  const { currentTestIdentity, currentConcurrentTestName, suppressedErrors } = expect.getState();
  const circus = circusState();
  // Jest gives a suppressed error to the next test that ends. With concurrent tests, that may be the wrong one.
  const test = currentTestIdentity?.() ?? concurrentTest(circus?.rootDescribeBlock, currentConcurrentTestName?.());
  if (test?.errors !== undefined) return test.errors;
  // After the last test, as in `afterAll`, nothing would read a suppressed error.
  return circus?.currentlyRunningTest ? suppressedErrors : circus?.unhandledErrors;
}

/** Versions without `currentTestIdentity` give only the test's full name. */
function concurrentTest(block: CircusEntry | undefined, fullName: string | undefined): CircusEntry | undefined {
  if (fullName === undefined) return undefined;
  for (const child of block?.children ?? []) {
    if (child.concurrent && child.name === fullName) return child;
    const found = fullName.startsWith(`${child.name} `) && concurrentTest(child, fullName.slice(child.name.length + 1));
    if (found) return found;
  }
  return undefined;
}

function circusState(): CircusState | undefined {
  const key = Object.getOwnPropertySymbols(globalThis).find(({ description }) => description === 'JEST_STATE_SYMBOL');
  return key && (globalThis as unknown as Record<symbol, CircusState>)[key];
}
