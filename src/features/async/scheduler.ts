import { mostUnsent } from '../../core/engine/hydration';
import { isByField } from '../../core/engine/one-per-path';
import type { InstanceState } from '../../core/engine/state';

/** A value that waits for a lookup or an async rule takes about half the memory that is allowed for an object. */
const VALUES_PER_OBJECT = 2;

/** Starts users' async callbacks within the limits of one input. */
export class Scheduler {
  readonly concurrency: number;
  readonly signal: AbortSignal | undefined;
  /** How many more fields that were not sent may wait for async work. The rows of a list share it. */
  unsentLeft: number;
  readonly #maxRejections: number;
  readonly #waiting: (() => void)[] = [];
  #next = 0;
  #running = 0;
  #rejections = 0;

  constructor({ plan, options }: Pick<InstanceState, 'plan' | 'options'>) {
    this.concurrency = options?.stopAtFirstError && !isByField(options) ? 1 : plan.limits.concurrency;
    this.signal = options?.signal;
    this.unsentLeft = VALUES_PER_OBJECT * mostUnsent(plan.limits);
    this.#maxRejections = plan.limits.issues;
  }

  /** Whether another callback may start. None may once the signal has aborted, or too many have rejected. */
  get isOpen(): boolean {
    return this.#rejections < this.#maxRejections && this.signal?.aborted !== true;
  }

  noteRejection(): void {
    this.#rejections++;
  }

  /** Runs a task once fewer than the allowed number are running. Tasks start in the order given. */
  async run<T>(task: () => T | Promise<T>): Promise<T> {
    if (this.#running < this.concurrency) this.#running++;
    else await new Promise<void>((start) => this.#waiting.push(start));
    try {
      return await task();
    } finally {
      if (this.#next < this.#waiting.length) this.#waiting[this.#next++]();
      else this.#running--;
    }
  }

  /** Starts each item only when it can run, because promises for every item of a long list would fill the heap. */
  async forEach<T>(items: readonly T[], work: (item: T) => Promise<unknown>): Promise<void> {
    let next = 0;
    const worker = async (): Promise<void> => {
      while (next < items.length) await work(items[next++]);
    };
    await Promise.all(Array.from({ length: Math.min(items.length, this.concurrency) }, worker));
  }

  /** The result of some work, or a rejection with the signal's reason as soon as it aborts. */
  async unlessAborted<T>(work: () => Promise<T>): Promise<T> {
    const { signal } = this;
    if (signal === undefined) return work();
    signal.throwIfAborted();
    let onAbort!: () => void;
    const aborted = new Promise<never>((_, reject) => (onAbort = () => reject(signal.reason)));
    signal.addEventListener('abort', onAbort);
    try {
      return await Promise.race([aborted, work()]);
    } finally {
      signal.removeEventListener('abort', onAbort);
    }
  }
}
