import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import { finished, type Readable } from 'node:stream';
import type { Eventually } from '../core/base/promises';
import type { Source } from '../core/input/sources';
import type { Plan } from '../core/plan/plan';
import { kindOf, NO_BODY, type HeaderOf } from './body/body';
import type { Disconnection } from './disconnection';
import { bytesPump, type Pump } from './body/pumps';
import { readBody, sourceFor, type ReadBody } from './body/read-body';
import { replayedBytes } from './body/replayed-stream';

/** How a body is read from a request's stream. */
export interface Streaming {
  /** If set, a body of an unsupported type, or one that something else has read, is ignored. */
  readonly isOptional: boolean;
  /** The stream to read, if a hook has replaced the request's own, for example to decompress it. */
  readonly stream?: Readable | undefined;
  /** The size limit, if the class sets none. */
  readonly limit?: number | undefined;
  /** Returns the result of the app's parser. It is used if the stream has no bytes left. */
  readonly orParsed?: (() => Eventually<Source>) | undefined;
}

/** A stream gives its bytes once, and a second class may read the same request. */
const bodies = new WeakMap<Readable, Promise<ReadBody>>();

/** Reads Node's headers by name. */
export function headerIn(headers: IncomingHttpHeaders): HeaderOf {
  return (name) => {
    const value = Object.hasOwn(headers, name) ? headers[name] : undefined;
    return Array.isArray(value) ? value.join(', ') : value;
  };
}

/** Whether a request may have a body. HTTP/2 can send one with no `Content-Length`. */
export function mayHaveBody({ headers, httpVersionMajor }: IncomingMessage): boolean {
  const length = headers['content-length'];
  if (headers['transfer-encoding'] !== undefined) return true;
  return length === undefined ? httpVersionMajor >= 2 : Number(length) > 0;
}

/** Whether anything, such as a parser, has already read from a stream. */
export function wasRead(stream: Readable): boolean {
  return stream.readableDidRead || stream.readableEnded;
}

/** The body that this library has read from a stream, if it has. */
export function bodyReadFrom(stream: Readable): Promise<ReadBody> | undefined {
  return bodies.get(stream);
}

/** Reads a request's body from its stream. */
export function streamedBody(request: IncomingMessage, plan: Plan, streaming: Streaming): Eventually<Source> {
  const { isOptional, stream = request, limit, orParsed } = streaming;
  if (!mayHaveBody(request)) return orParsed?.() ?? NO_BODY;
  const type = request.headers['content-type'];
  const finish = (body: Promise<ReadBody>): Promise<Source> =>
    body.then((read) => {
      // Discard the bytes past a limit. If the socket were closed, a client that is still sending would miss the reply.
      stream.resume();
      return sourceFor(read, type, plan);
    });
  const readFrom = (pump: Pump): Promise<Source> => {
    const body = readBody(headerIn(request.headers), { pump, limit, isSecondHand: stream !== request }, plan);
    bodies.set(stream, body);
    return finish(body);
  };

  const known = bodies.get(stream);
  if (known !== undefined) return finish(known);
  if (isOptional && kindOf(type) === undefined) return orParsed?.() ?? NO_BODY;
  if (!stream.readableDidRead) return readFrom(nodePump(stream));
  return replayedBytes(stream).then((bytes) => {
    if (bytes !== undefined)
      return bodies.has(stream) ? streamedBody(request, plan, streaming) : readFrom(bytesPump(bytes));
    if (orParsed !== undefined) return orParsed();
    if (isOptional) return NO_BODY;
    throw new Error(
      `${plan.name}: something has read the request's stream and left no body. Read the params before it.`,
    );
  });
}

/** Watches for the client to disconnect. An HTTP/2 client closes only the request's stream, not the socket. */
export function watchSocket(request: IncomingMessage): Disconnection {
  const connection = connectionOf(request);
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  if (connection.destroyed) abort();
  else connection.once('close', abort);
  return { signal: controller.signal, stop: () => void connection.off('close', abort), mayHang: true };
}

/** Whether the client of a request has disconnected. */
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
