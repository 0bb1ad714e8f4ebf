import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import { finished, type Readable } from 'node:stream';
import type { Plan } from '../plan/plan';
import type { Failure } from '../base/failure';
import type { Source } from '../input/sources';
import { NO_BODY, readBody, type HeaderOf } from './body';
import { MALFORMED, tooLarge } from './refusals';
import { ByteSink, type Bytes } from './web-stream';

/** A stream gives its bytes once, and a second class may read the same request. */
const bodies = new WeakMap<Readable, Promise<Source>>();

/** Reads Node's headers by name. */
export function headerIn(headers: IncomingHttpHeaders): HeaderOf {
  return (name) => {
    const value = Object.hasOwn(headers, name) ? headers[name] : undefined;
    return Array.isArray(value) ? value.join(', ') : value;
  };
}

/** Whether a request may have a body. HTTP/2 can send one without saying so. */
export function mayHaveBody({ headers, httpVersionMajor }: IncomingMessage): boolean {
  const length = headers['content-length'];
  if (headers['transfer-encoding'] !== undefined) return true;
  return length === undefined ? httpVersionMajor >= 2 : Number(length) > 0;
}

/** Whether a parser, or anything else, has taken from a stream. */
export function wasRead(stream: Readable): boolean {
  return stream.readableDidRead || stream.readableEnded;
}

/** The body that this library has read from a stream, if it has. */
export function bodyReadFrom(stream: Readable): Promise<Source> | undefined {
  return bodies.get(stream);
}

/** Reads the body of a request that no parser has touched. `stream` differs from it where a hook inflates it. */
export function streamedBody(
  request: IncomingMessage,
  plan: Plan,
  stream: Readable = request,
): Source | Promise<Source> {
  if (!mayHaveBody(request)) return NO_BODY;
  let body = bodies.get(stream);
  if (body !== undefined) return body;
  if (stream.readableDidRead) {
    throw new Error(
      `${plan.name}: something has read the request's stream and left no body. Read the params before it.`,
    );
  }
  const header = headerIn(stream === request ? request.headers : { 'content-type': request.headers['content-type'] });
  body = readBody(header, (most) => collect(stream, most), plan).finally(() => stream.resume());
  bodies.set(stream, body);
  return body;
}

/** What comes past the limit flows on unread, since a client that is still sending misses a reply on a closed socket. */
function collect(stream: Readable, most: number): Promise<Bytes | Failure> {
  return new Promise((resolve) => {
    const sink = new ByteSink(most);
    const take = (chunk: Uint8Array | string): void => {
      if (sink.add(typeof chunk === 'string' ? Buffer.from(chunk, stream.readableEncoding ?? 'utf8') : chunk)) return;
      stream.off('data', take);
      resolve(tooLarge(most));
    };
    finished(stream, { writable: false }, (error) => resolve(error ? MALFORMED : sink.bytes));
    stream.on('data', take).resume();
  });
}
