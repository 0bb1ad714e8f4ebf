// Reads a body through @fastify/multipart. That plugin leaves the body unread until its parts are asked for, or else
// attaches them to `request.body`. Attached parts are wrapper objects, or bare values with `attachFieldsToBody:
// 'keyValues'`. The plugin limits the size of each part, but not their total.
import type { Readable } from 'node:stream';
import type { FastifyRequest } from 'fastify';
import { Failure } from '../../core/base/failure';
import type { Eventually } from '../../core/base/promises';
import { isPlainRecord, isRecord, put, type Fields } from '../../core/base/records';
import { ByteSink } from '../../http/body/bytes';
import { hasLongNumber } from '../../core/input/json-digits';
import { asJsonPart } from '../../core/input/json-text';
import { PartCounter } from '../../http/multipart/limits';
import { Parts } from '../../core/input/pairs';
import { tooLarge } from '../../core/input/refusals';
import type { Source } from '../../core/input/sources';
import type { Plan } from '../../core/plan/plan';
import { membersOf, someField } from '../../core/plan/walk';
import { NO_BODY, refusedBody } from '../../http/body/body';
import { isJsonPart, partValue } from '../../http/body/json-parts';
import { parsedParts } from '../../http/body/parsed-parts';
import { failureOf } from '../../http/body/parser-errors';
import { routeConfigOf } from './versions';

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

/** A stream gives its bytes once, and a second class may read the same request. */
const forms = new WeakMap<FastifyRequest, Promise<Parts | Failure>>();

/** Whether the plugin handles this request's body. */
export function hasParts(request: FastifyRequest): request is WithParts {
  return (request as Partial<WithParts>).isMultipart?.() === true;
}

/** Reads the parts within the plugin's limits and the class's. It stops once their total size exceeds `maxBytes`. */
export async function streamedParts(
  request: WithParts,
  plan: Plan,
  most: number,
  isOptional: boolean,
): Promise<Source> {
  if (!forms.has(request)) {
    if (isOptional && request.raw.readableDidRead) return NO_BODY;
    forms.set(request, formOf(request, plan, most));
  }
  const form = (await forms.get(request)) as Parts | Failure;
  return form instanceof Failure ? refusedBody(form) : parsedParts(form, plan);
}

async function formOf(request: WithParts, plan: Plan, most: number): Promise<Parts | Failure> {
  try {
    return Number(request.headers['content-length']) > most ? tooLarge(most) : await collect(request, plan, most);
  } catch (error) {
    const failure = isRecord(error) || error instanceof Error ? failureOf(error as Fields, request.headers) : undefined;
    if (failure === undefined) throw error;
    return failure;
  } finally {
    request.raw.unpipe().resume();
  }
}

async function collect(request: WithParts, plan: Plan, most: number): Promise<Parts | Failure> {
  const { multipartOptions } = routeConfigOf(request) as { multipartOptions?: unknown };
  const counter = new PartCounter(plan.limits);
  const entries: [string, unknown][] = [];
  let room = most;
  for await (const part of request.parts(multipartOptions)) {
    const { fieldname: name = '', mimetype: type, value, filename = '', file } = part;
    let failure = counter.addPart(name);
    if (file === undefined) {
      const text = textOf(value, plan);
      if (text instanceof Failure) return text;
      const size = Buffer.byteLength(text);
      failure ??= (room -= Buffer.byteLength(name) + size) < 0 ? tooLarge(most) : counter.addText(size);
      entries.push([name, text === value ? text : parsedPart(value, text, name, plan)]);
    } else {
      const isText = isJsonPart(plan, name, type);
      const sink = new ByteSink(room);
      if (!isText && filename !== '') failure ??= counter.addFile();
      for await (const chunk of file) {
        failure ??= !sink.add(chunk) ? tooLarge(most) : isText ? counter.addText(chunk.length) : undefined;
        if (failure !== undefined) return failure;
      }
      room -= sink.bytes.length;
      entries.push([name, new File([sink.bytes], filename, { type })]);
    }
    if (part.valueTruncated || file?.truncated) return tooLarge();
    if (failure !== undefined) return failure;
  }
  return new Parts(entries);
}

/**
 * The value of a JSON part that the plugin has parsed. A long number may be rounded, so it must not be treated as the
 * text that was sent.
 */
function parsedPart(value: unknown, text: string, name: string, plan: Plan): unknown {
  return hasLongNumber(`[${text}]`) ? asJsonPart(value) : partValue(plan, name, 'application/json', text);
}

/** A text part as text again, since the plugin parses one that is marked as JSON. */
function textOf(value: unknown, { limits }: Plan): string | Failure {
  try {
    return typeof value === 'string' ? value : JSON.stringify(value);
  } catch {
    // `JSON.stringify` throws for parsed JSON only if its nesting overflows the stack.
    return new Failure('too_deep', { count: limits.depth });
  }
}

/** The parts that the plugin has attached to the body. */
export function attachedParts(body: Fields, plan: Plan): Eventually<Source> {
  const parts = Object.values(body).flat();
  if (parts.some((part) => isWrapped(part, body) && part.valueTruncated)) return refusedBody(tooLarge());
  const flat: Fields = {};
  for (const [key, sent] of Object.entries(body)) {
    const valueOf = (part: unknown): unknown => {
      if (Buffer.isBuffer(part)) return new Blob([part as Uint8Array<ArrayBuffer>]);
      if (isWrapped(part, body)) return part.value === undefined ? part : asJsonText(part.value, key, plan);
      return asJsonText(part, key, plan);
    };
    put(flat, key, Array.isArray(sent) ? sent.map(valueOf) : valueOf(sent));
  }
  return parsedParts(flat, plan);
}

/**
 * With `strict`, a JSON part that the plugin has parsed becomes JSON text again. Otherwise it would be coerced like a
 * form.
 */
function asJsonText(value: unknown, key: string, plan: Plan): unknown {
  if (!(isPlainRecord(value) || Array.isArray(value)) || !isJsonPart(plan, key, 'application/json')) return value;
  const isStrict = membersOf(plan).some(({ fields }) =>
    fields.some((one) => someField(one, ({ presence }) => presence.isStrict)),
  );
  const text = isStrict ? textOf(value, plan) : undefined;
  return typeof text === 'string' ? parsedPart(value, text, key, plan) : value;
}

/** Recognises the plugin's wrapper by its reference to the body, which a client cannot fake. */
function isWrapped(part: unknown, body: Fields): part is Part {
  return isRecord(part) && part.fields === body;
}
