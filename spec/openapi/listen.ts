import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import type { Express } from 'express';

/** Serves an app on loopback for the specs around the call. The result gives its origin. */
export function listening(app: Express): () => string {
  let server: ReturnType<Express['listen']>;
  beforeAll(() => once((server = app.listen(0, '127.0.0.1')), 'listening'));
  afterAll(() => {
    server.closeAllConnections();
    server.close();
  });
  return () => `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}
