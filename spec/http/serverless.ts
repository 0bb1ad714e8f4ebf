// What stands between a client and an app on a serverless platform, on loopback.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import http from 'node:http';
import path from 'node:path';

/** A server that hands each request to a Lambda handler, as an event of API Gateway's version 2. */
export function gateway(handler: (event: object, context: object) => Promise<any>): http.Server {
  const server = http.createServer(async (request, response) => {
    const chunks = await request.toArray().catch(() => undefined);
    if (chunks === undefined) return;
    const [rawPath, rawQueryString = ''] = request.url!.split(/\?(.*)/);
    const { 'transfer-encoding': _chunked, ...headers } = request.headers;
    const event = {
      version: '2.0',
      rawPath,
      rawQueryString,
      headers,
      requestContext: { http: { method: request.method, sourceIp: '127.0.0.1' } },
      body: Buffer.concat(chunks).toString('base64'),
      isBase64Encoded: true,
    };
    const reply = await handler(event, {});
    response.writeHead(reply.statusCode, reply.headers).end(reply.body, reply.isBase64Encoded ? 'base64' : 'utf8');
  });
  return server.listen(0, '127.0.0.1');
}

/** Runs the Express app in Vercel's own development server, which is a program and not a library. */
export async function vercel() {
  const child = fork(path.join(path.dirname(require.resolve('@vercel/node')), 'dev-server.mjs'), {
    cwd: path.join(__dirname, 'fixtures'),
    execArgv: [],
    env: {
      ...process.env,
      VERCEL_DEV_ENTRYPOINT: 'vercel-function.cjs',
      TSX_TSCONFIG_PATH: path.join(__dirname, '../tsconfig.json'),
    },
  });
  const exited = once(child, 'exit');
  const [{ port }] = await Promise.race([
    once(child, 'message'),
    exited.then(() => Promise.reject(new Error("Vercel's server did not start"))),
  ]);
  return { origin: `http://127.0.0.1:${port}`, stop: () => (child.kill('SIGKILL'), exited) };
}
