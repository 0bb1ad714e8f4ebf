import type { Fields } from './records';

/** Whether a value is a promise, or has a `then` method like one. */
export function isThenable(value: unknown): value is Promise<never> {
  return typeof (value as Fields | null | undefined)?.then === 'function';
}

/** Ignores a promise that nothing will await, so that its rejection does not crash the process. */
export function ignoreRejection(promise: PromiseLike<unknown>): void {
  promise.then(undefined, () => undefined);
}

/** A value or a promise of one. It lets a request with no async work be read synchronously. */
export type Eventually<T> = T | Promise<T>;

/** Calls `next` with a value: immediately, or after it resolves if it is a promise. */
export function andThen<T, U>(value: Eventually<T>, next: (value: T) => Eventually<U>): Eventually<U> {
  return isThenable(value) ? Promise.resolve(value).then(next) : next(value as T);
}

/**
 * Runs `work`, and calls `fail` if it throws or rejects.
 * A thrown primitive is wrapped in an `Error`, because frameworks treat a falsy error as success.
 */
export function attempt(work: () => unknown, fail: (error: Error) => void): void {
  const failed = (error: unknown): void =>
    fail(typeof error === 'object' && error !== null ? (error as Error) : new Error(String(error), { cause: error }));
  try {
    const result = work();
    if (isThenable(result)) result.then(undefined, failed);
  } catch (error) {
    failed(error);
  }
}
