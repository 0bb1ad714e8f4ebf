// Under `abortOnDisconnect`, the other adapters leave a request whose client has gone unanswered. Here an interceptor
// may be waiting to roll back or clean up, so the pipe throws, and a filter of the module's keeps that from the app's.
import { Catch } from '@nestjs/common';
import type { Disconnection } from '../../../http/disconnection';
import { attach, type Undo } from '../routes/attachments';

class Disconnected extends Error {
  override readonly name = 'AbortError';
}

class DisconnectedFilter {
  catch(): void {}
}

Catch(Disconnected)(DisconnectedFilter);

const filtered = new WeakSet<object>();

/** Gives a route the filter. */
export function filterDisconnections(method: object): Undo {
  filtered.add(method);
  return attach(method, 'filter', new DisconnectedFilter());
}

/** The watch for a request to a route. If the route has the filter, reading rejects once the client has gone. */
export function watchFor(method: object | undefined, watch: Disconnection): Disconnection {
  if (method === undefined || !filtered.has(method)) return watch;
  const controller = new AbortController();
  const abort = (): void => controller.abort(new Disconnected('The client has disconnected.'));
  if (watch.signal.aborted) abort();
  else watch.signal.addEventListener('abort', abort);
  return { signal: controller.signal, stop: watch.stop, mayHang: false };
}
