// The option `abortOnDisconnect`.
import type { Eventually } from '../core/base/promises';

/** Watches for the client of a request to disconnect. */
export interface Disconnection {
  readonly signal: AbortSignal;
  stop(): void;
  /** Whether the request may stay unanswered after a disconnect. It is false for a Fetch handler, which must settle. */
  readonly mayHang: boolean;
}

/**
 * Resolves to the result of `work` if the client is still connected. Otherwise it never settles, so that the framework
 * calls neither the handler nor an error handler. Without `mayHang`, it rejects with the signal's reason instead.
 */
export async function whileConnected<T>(
  { signal, stop, mayHang }: Disconnection,
  work: (signal: AbortSignal) => Eventually<T>,
): Promise<T> {
  try {
    const result = signal.aborted ? undefined : await work(signal);
    if (!signal.aborted) return result as T;
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    stop();
  }
  if (!mayHang) throw signal.reason;
  return new Promise(() => undefined);
}
