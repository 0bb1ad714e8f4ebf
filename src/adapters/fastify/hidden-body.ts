// A route cannot turn Fastify's parsers off, but Fastify runs none if the headers tell of no body. So three headers are
// changed until parsing is over. They are changed in place: once `request.headers` has been assigned, Fastify returns a
// copy at each read, and a header that a hook or a guard sets on that copy is lost.
import type { IncomingHttpHeaders } from 'node:http';
import type { FastifyInstance, FastifyRequest } from 'fastify';

const NO_BODY: IncomingHttpHeaders = {
  'content-type': undefined,
  'content-length': '0',
  'transfer-encoding': undefined,
};

/** The original headers of each request whose body is hidden: Node's, and those that the app sees. */
const hidden = new WeakMap<object, readonly [raw: IncomingHttpHeaders, seen: IncomingHttpHeaders]>();

/** Keeps a request's body from Fastify's parsers. */
export function hideBody(request: FastifyRequest): void {
  hidden.set(request, [bodyHeadersIn(request.raw.headers), bodyHeadersIn(request.headers)]);
  setHeaders(request, NO_BODY, NO_BODY);
}

/** Gives each request its headers back, before the `preValidation` hooks that the app adds from now on. */
export function restoreHeadersIn(app: FastifyInstance): void {
  app.addHook('preValidation', (request, _reply, done) => {
    const headers = hidden.get(request);
    if (headers !== undefined) setHeaders(request, ...headers);
    hidden.delete(request);
    done();
  });
}

function bodyHeadersIn(headers: IncomingHttpHeaders): IncomingHttpHeaders {
  return Object.fromEntries(Object.keys(NO_BODY).map((name) => [name, headers[name]]));
}

function setHeaders(request: FastifyRequest, raw: IncomingHttpHeaders, seen: IncomingHttpHeaders): void {
  for (const [name, value] of Object.entries(raw)) {
    if (value === undefined) delete request.raw.headers[name];
    else request.raw.headers[name] = value;
  }
  // Only headers that the app itself has assigned can still differ, and then Fastify already returns copies.
  const { headers } = request;
  if (Object.keys(seen).some((name) => headers[name] !== seen[name])) request.headers = { ...headers, ...seen };
}
