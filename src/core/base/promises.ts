import type { Fields } from './records';

/** Whether a callback gave a promise. */
export function isThenable(value: unknown): value is Promise<never> {
  return typeof (value as Fields | null | undefined)?.then === 'function';
}

/** Gives up on a promise that nothing will wait for, so that its rejection does not end the process. */
export function abandon(promise: PromiseLike<unknown>): void {
  promise.then(undefined, () => undefined);
}

/** A value, or the promise of one. A request that needs nothing async is read without a promise. */
export type Eventually<T> = T | Promise<T>;

/** Goes on with a value: at once, unless it is a promise. */
export function andThen<T, U>(value: Eventually<T>, next: (value: T) => Eventually<U>): Eventually<U> {
  return isThenable(value) ? Promise.resolve(value).then(next) : next(value as T);
}

/** Runs `work`, and hands `fail` what it throws or rejects with. Frameworks take a falsy error for success. */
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
