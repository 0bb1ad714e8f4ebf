import type { FastifyRequest } from 'fastify';
import type { Eventually } from '../../core/base/promises';
import { isRecord } from '../../core/base/records';
import type { Bytes } from '../../http/body/bytes';
import { charsetLabelOf, charsetNamed } from '../../core/input/charsets';
import { fromJsonText } from '../../core/input/json-text';
import { UNSUPPORTED } from '../../core/input/refusals';
import type { Source } from '../../core/input/sources';
import type { Plan } from '../../core/plan/plan';
import { codingOf, isUpload, mostBytes, NO_BODY, readingFor, refusedBody, type HeaderOf } from '../../http/body/body';
import { parsedBody, parsedJson, restoreDigits } from '../../http/body/decode';
import { headerIn, mayHaveBody, streamedBody, watchSocket } from '../../http/node-request';
import { queryParts, queryTextOf } from '../../http/query';
import type { RequestView } from '../../http/read';
import { readBytes, refusalOfSize } from '../../http/body/read-body';
import { isSameData } from '../../http/body/same-data';
import { attachedParts, hasParts, streamedParts } from './multipart';
import { isEncodedForm, jsonBytesOf, jsonTextOf, mayBeInflated, unparsedStream } from './parsing';
import { parseAsRouter, parsedQueryOf } from './query';
import { bodyLimitOf } from './versions';

/** Adapts Fastify's request for `readRequest`. It copies the parts now, because instances will replace them. */
export function fastifyView(request: FastifyRequest): RequestView<FastifyRequest> {
  const { method, params: path, query, body } = request;
  const header = headerIn(request.headers);
  return {
    request,
    method,
    path,
    header,
    query: (plan) => queryParts(queryTextOf(request.url), plan, parsedQueryOf(request, query)),
    body: (plan, isOptional) => bodyOf(request, body, header, plan, isOptional),
    watch: () => watchSocket(request.raw),
  };
}

function bodyOf(
  request: FastifyRequest,
  body: unknown,
  header: HeaderOf,
  plan: Plan,
  isOptional: boolean,
): Eventually<Source> {
  const { raw } = request;
  const type = header('content-type');
  const isFile = readingFor(plan, type) === 'file';
  if (!isFile && hasParts(request)) {
    if (isRecord(body)) return attachedParts(body, plan);
    return streamedParts(request, plan, mostBytes(limitOf(request, type, plan), 'multipart'), isOptional);
  }
  if (body === undefined) {
    if (!mayHaveBody(raw)) return NO_BODY;
    return streamedBody(raw, plan, {
      isOptional,
      stream: unparsedStream(request),
      limit: limitOf(request, type, plan),
    });
  }
  return bodyOfParser(request, body, header, plan);
}

/** The body that a parser has made. If the parser decoded it wrongly or not at all, the raw bytes are read instead. */
function bodyOfParser(request: FastifyRequest, body: unknown, header: HeaderOf, plan: Plan): Eventually<Source> {
  const type = header('content-type');
  const read = (bytes: ArrayBufferView, isSecondHand: boolean): Promise<Source> => {
    // A parser's own limit may be higher than the route's.
    const limit = Math.max(bytes.byteLength, mostBytes(limitOf(request, type, plan), readingFor(plan, type)));
    return readBytes(header, bytes, plan, { isSecondHand, limit });
  };
  if (ArrayBuffer.isView(body)) return read(body, true);
  const text = jsonTextOf(request);
  const isForm = isEncodedForm(request);
  if (text === undefined) {
    const isGarbled = isForm && codingOf(header) !== undefined && !mayBeInflated(request);
    return isGarbled ? refusedBody(UNSUPPORTED) : parsedBody(body, header, plan);
  }
  // @fastify/formbody reads every form as uncompressed UTF-8. The result of another parser, or of a hook, is kept.
  const isUnread = isForm ? body === text || isSameData(body, parseAsRouter(text)) : isLeftToDecode(body, text, type);
  if (isUnread || readingFor(plan, type) === 'file') {
    return read(jsonBytesOf(request) as Bytes, codingOf(header) === undefined || mayBeInflated(request));
  }
  const refusal = plan.limits.bodyBytes === undefined ? undefined : refusalOfSize(Buffer.byteLength(text), plan);
  return refusal ?? (isForm ? parsedBody(body, header, plan) : exactJson(body, text, plan));
}

/**
 * Fastify's `bodyLimit` applies if the class sets no limit. The server-wide one is meant for text, so uploads ignore
 * it.
 */
function limitOf(request: FastifyRequest, type: string | undefined, plan: Plan): number | undefined {
  const limit = bodyLimitOf(request);
  const isLeftOut = isUpload(readingFor(plan, type)) && limit === request.server.initialConfig.bodyLimit;
  return plan.limits.bodyBytes ?? (isLeftOut ? undefined : limit);
}

/**
 * Whether the body is still raw text, as apps leave it to check a webhook's signature, or was wrongly decoded as UTF-8.
 */
function isLeftToDecode(body: unknown, text: string, type: string | undefined): boolean {
  if (body === text) return true;
  const isGarbled = text.includes('\uFFFD') && (charsetNamed(charsetLabelOf(type)) ?? 'utf-8') !== 'utf-8';
  return isGarbled && isSameData(body, fromJsonText(text));
}

/** A JSON body that Fastify has parsed, with the digits of its long numbers. */
function exactJson(body: unknown, text: string, plan: Plan): Source {
  if (plan.readsDigits) restoreDigits(body, text);
  return parsedJson(body, text);
}
