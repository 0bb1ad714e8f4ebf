// @fastify/multipart leaves a body unread until its parts are asked for, or else attaches them to the body: wrapped, or
// as bare values under `attachFieldsToBody: 'keyValues'`. Its limits hold for each part, and none for their sum.
import type { Readable } from 'node:stream';
import type { FastifyRequest } from 'fastify';
import type { Source } from '../../input/sources';
import { isRecord, put, type Fields } from '../../base/records';
import { formBody, refusedBody } from '../../request/body';
import { failureOf } from '../../request/parser-errors';
import { tooLarge } from '../../request/refusals';
import { ByteSink } from '../../request/web-stream';

interface Part {
  readonly fieldname?: string;
  readonly mimetype: string;
  readonly value?: unknown;
  readonly valueTruncated?: boolean;
  readonly filename?: string;
  readonly file?: Readable & { readonly truncated: boolean };
}

/** A request in an app that has the plugin. */
type WithParts = FastifyRequest & { isMultipart(): boolean; parts(options: unknown): AsyncIterable<Part> };

/** Whether the plugin has taken charge of a request's body. */
export function hasParts(request: FastifyRequest): request is WithParts {
  return (request as Partial<WithParts>).isMultipart?.() === true;
}

/** Reads the parts under the plugin's limits, and gives up once they hold more than `most` bytes in all. */
export async function streamedParts(request: WithParts, most: number): Promise<Source> {
  try {
    return Number(request.headers['content-length']) > most
      ? refusedBody(tooLarge(most))
      : await collect(request, most);
  } catch (error) {
    const failure = isRecord(error) ? failureOf(error, request.headers) : undefined;
    if (failure === undefined) throw error;
    return refusedBody(failure);
  } finally {
    request.raw.unpipe().resume();
  }
}

async function collect(request: WithParts, most: number): Promise<Source> {
  const { multipartOptions } = request.routeOptions.config as { multipartOptions?: unknown };
  const form = new FormData();
  let room = most;
  for await (const { fieldname = '', mimetype, value, valueTruncated, filename, file } of request.parts(
    multipartOptions,
  )) {
    if (file === undefined) {
      // The plugin has parsed a part that is marked as JSON.
      const text = typeof value === 'string' ? value : JSON.stringify(value);
      room -= Buffer.byteLength(fieldname + text);
      if (room < 0) return refusedBody(tooLarge(most));
      form.append(fieldname, text);
    } else {
      const sink = new ByteSink(room);
      for await (const chunk of file) if (!sink.add(chunk)) return refusedBody(tooLarge(most));
      room -= sink.bytes.length;
      form.append(fieldname, new File([sink.bytes], filename ?? '', { type: mimetype }));
    }
    if (valueTruncated || file?.truncated) return refusedBody(tooLarge());
  }
  return formBody(form);
}

/** The parts that the plugin has attached to the body. */
export function attachedParts(body: Fields): Source {
  const parts = Object.values(body).flat();
  if (parts.some((part) => isWrapped(part, body) && part.valueTruncated)) return refusedBody(tooLarge());
  const flat: Fields = {};
  const valueOf = (part: unknown): unknown => {
    if (Buffer.isBuffer(part)) return new Blob([part as Uint8Array<ArrayBuffer>]);
    return isWrapped(part, body) && part.value !== undefined ? part.value : part;
  };
  for (const [key, sent] of Object.entries(body))
    put(flat, key, Array.isArray(sent) ? sent.map(valueOf) : valueOf(sent));
  return formBody(flat);
}

/** A wrapper refers back to the body, which nothing that a client sends can do. */
function isWrapped(part: unknown, body: Fields): part is Part {
  return isRecord(part) && part.fields === body;
}
