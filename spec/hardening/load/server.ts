// Prints what each costly request costs the example server. The client is in the same process, so its work is included.
import { once } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { gzipSync } from 'node:zlib';
import { app } from '../../../examples/server/app';
import { COSTLY_REQUESTS } from './costly-requests';

async function main(): Promise<void> {
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  const agent = new http.Agent({ keepAlive: true });
  const results = {};
  for (const { name, path, type, body } of COSTLY_REQUESTS) {
    const isZipped = name.endsWith('gzipped');
    const bytes = isZipped ? gzipSync(body(), { level: 1 }) : Buffer.from(body());
    const headers = { 'content-type': type, 'content-encoding': isZipped ? 'gzip' : 'identity' };
    globalThis.gc?.();
    const start = process.cpuUsage();
    const request = http.request({ host: '127.0.0.1', port, path, method: 'POST', headers, agent }).end(bytes);
    const [response] = await once(request, 'response');
    await response.toArray();
    const { user, system } = process.cpuUsage(start);
    request.destroy();
    results[name] = { sent: bytes.length, status: response.statusCode, ms: (user + system) / 1000 };
  }
  server.close().closeAllConnections();
  console.log(JSON.stringify(results));
}

main();
