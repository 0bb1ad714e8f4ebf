/** A value, or the promise of one. A request that needs nothing async is read without a promise. */
export type Eventually<T> = T | Promise<T>;

/** Whether a value is a promise, of any realm or library. A client's data cannot hold a function. */
export function isPromise<T>(value: Eventually<T>): value is Promise<T> {
  return typeof (value as { then?: unknown } | null | undefined)?.then === 'function';
}

/** Goes on with a value: at once, unless it is a promise. */
export function andThen<T, U>(value: Eventually<T>, next: (value: T) => Eventually<U>): Eventually<U> {
  return isPromise(value) ? Promise.resolve(value).then(next) : next(value);
}

/** Runs `work`, and hands `fail` what it throws or rejects with. Frameworks take a falsy error for success. */
export function attempt(work: () => unknown, fail: (error: Error) => void): void {
  const failed = (error: unknown): void =>
    fail(typeof error === 'object' && error !== null ? (error as Error) : new Error(String(error), { cause: error }));
  try {
    const result = work();
    if (isPromise(result)) result.then(undefined, failed);
  } catch (error) {
    failed(error);
  }
}
