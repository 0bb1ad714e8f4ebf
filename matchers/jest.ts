// Jest has no public way to fail a given test from outside its call stack, so this file leans on jest-circus.
import type { Runner } from './runners';

interface JestExpect {
  extend(matchers: object): void;
  getState(): {
    readonly suppressedErrors: unknown[];
    readonly currentTestIdentity?: () => { readonly errors?: unknown[] } | undefined;
  };
}

interface CircusState {
  readonly currentlyRunningTest?: unknown;
  readonly unhandledErrors: unknown[];
}

/** Jest's `expect`, which is no global under `injectGlobals: false`. */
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
    handOver: (chain) => ({ catch: () => chain }),
    lateFailure: () => (error) => void errorsOfCaller(expect).push(error),
  };
}

function errorsOfCaller(expect: JestExpect): unknown[] {
  const { currentTestIdentity, suppressedErrors } = expect.getState();
  // Only this tells concurrent tests apart. Older versions give suppressed errors to the next test that ends.
  const own = currentTestIdentity?.()?.errors;
  if (own !== undefined) return own;
  // After the last test, as in `afterAll`, nothing would read a suppressed error.
  const circus = circusState();
  return circus === undefined || circus.currentlyRunningTest ? suppressedErrors : circus.unhandledErrors;
}

function circusState(): CircusState | undefined {
  const key = Object.getOwnPropertySymbols(globalThis).find(({ description }) => description === 'JEST_STATE_SYMBOL');
  return key && (globalThis as unknown as Record<symbol, CircusState>)[key];
}
