// The option `abortOnDisconnect`.
import type { Eventually } from '../core/base/promises';

/** A watch on whether the client of a request has gone. */
export interface Disconnection {
  readonly signal: AbortSignal;
  stop(): void;
  /** Whether the server needs no answer once it has. A Fetch handler must always settle. */
  readonly mayHang: boolean;
}

/**
 * The result of `work`, if the client is still there when it ends. If not, the promise never settles, which is the one
 * way to call neither a handler nor an error handler that every framework has; or else it rejects with the signal's reason.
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
