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

/** Shows Fastify's request to the reader, as it is now: each class that is read then takes the place of a part of it. */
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

/** The body that a parser has made, or its bytes where the parser has not done all that they need. */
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
  // @fastify/formbody takes every form for plain UTF-8. What another parser or a hook has made of it stands.
  const isUnread = isForm ? body === text || isSameData(body, parseAsRouter(text)) : isLeftToDecode(body, text, type);
  if (isUnread || readingFor(plan, type) === 'file') {
    return read(jsonBytesOf(request) as Bytes, codingOf(header) === undefined || mayBeInflated(request));
  }
  const refusal = plan.limits.bodyBytes === undefined ? undefined : refusalOfSize(Buffer.byteLength(text), plan);
  return refusal ?? (isForm ? parsedBody(body, header, plan) : exactJson(body, text, plan));
}

/** Fastify's `bodyLimit` holds where the class sets no limit. The server's is meant for text, and not for uploads. */
function limitOf(request: FastifyRequest, type: string | undefined, plan: Plan): number | undefined {
  const limit = bodyLimitOf(request);
  const isLeftOut = isUpload(readingFor(plan, type)) && limit === request.server.initialConfig.bodyLimit;
  return plan.limits.bodyBytes ?? (isLeftOut ? undefined : limit);
}

/** An app that checks a webhook's signature has a parser that leaves the text, and Fastify's own knows only UTF-8. */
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
