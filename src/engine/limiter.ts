/** Runs a task once fewer than the allowed number are running. */
export type Limiter = <T>(task: () => T | Promise<T>) => Promise<T>;

/** A limiter that starts tasks in the order given. */
export function limiter(most: number): Limiter {
  const waiting: (() => void)[] = [];
  let next = 0;
  let running = 0;
  return async (task) => {
    if (running < most) running++;
    else await new Promise<void>((start) => waiting.push(start));
    try {
      return await task();
    } finally {
      if (next < waiting.length) waiting[next++]();
      else running--;
    }
  };
}
