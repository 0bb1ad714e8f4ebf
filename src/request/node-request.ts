import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import { finished, type Readable } from 'node:stream';
import type { Eventually } from '../base/promises';
import type { Source } from '../input/sources';
import type { Plan } from '../plan/plan';
import { kindOf, NO_BODY, type HeaderOf } from './body';
import type { Disconnection } from './disconnection';
import { readBody, sourceFor, type Pump, type StreamedBody } from './streamed-body';

/** How a body is read from a request's stream. */
export interface Streaming {
  /** Whether a body of another type, or one that something else has read, counts as none. */
  readonly isOptional: boolean;
  /** It differs from the request where a hook inflates it. */
  readonly stream?: Readable | undefined;
  /** The most bytes, where the class sets no limit. */
  readonly limit?: number | undefined;
}

/** A stream gives its bytes once, and a second class may read the same request. */
const bodies = new WeakMap<Readable, Promise<StreamedBody>>();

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
export function bodyReadFrom(stream: Readable): Promise<StreamedBody> | undefined {
  return bodies.get(stream);
}

/** Reads the body of a request that no parser has touched. */
export function streamedBody(
  request: IncomingMessage,
  plan: Plan,
  { isOptional, stream = request, limit }: Streaming,
): Eventually<Source> {
  if (!mayHaveBody(request)) return NO_BODY;
  const type = request.headers['content-type'];
  let body = bodies.get(stream);
  if (body === undefined) {
    if (isOptional && (stream.readableDidRead || kindOf(type) === undefined)) return NO_BODY;
    if (stream.readableDidRead) {
      throw new Error(
        `${plan.name}: something has read the request's stream and left no body. Read the params before it.`,
      );
    }
    const header = headerIn(stream === request ? request.headers : { 'content-type': type });
    bodies.set(stream, (body = readBody(header, nodePump(stream), plan, plan.limits.bodyBytes ?? limit)));
  }
  return body.then((read) => {
    // What comes past a limit flows on unread, since a client that is still sending misses a reply on a closed socket.
    stream.resume();
    return sourceFor(read, type, plan);
  });
}

/** Watches for the client of a request to go. Under HTTP/2 it closes only the request's own stream. */
export function watchSocket(request: IncomingMessage): Disconnection {
  const connection = connectionOf(request);
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  if (connection.destroyed) abort();
  else connection.once('close', abort);
  return { signal: controller.signal, stop: () => void connection.off('close', abort), mayHang: true };
}

/** Whether the client of a request has gone. */
export function isDisconnected(request: IncomingMessage): boolean {
  return connectionOf(request).destroyed === true;
}

function connectionOf(request: IncomingMessage & { readonly stream?: Readable }): Readable {
  return request.httpVersionMajor >= 2 && request.stream ? request.stream : request.socket;
}

function nodePump(stream: Readable): Pump {
  return (take) =>
    new Promise((resolve, reject) => {
      const onData = (chunk: Uint8Array | string): void => {
        try {
          if (take(typeof chunk === 'string' ? Buffer.from(chunk, stream.readableEncoding ?? 'utf8') : chunk)) return;
          resolve(true);
        } catch (error) {
          reject(error);
        }
        stream.off('data', onData);
      };
      finished(stream, { writable: false }, (error) => resolve(!error));
      stream.on('data', onData).resume();
    });
}
