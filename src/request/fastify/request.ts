import type { FastifyRequest } from 'fastify';
import type { Eventually } from '../../base/promises';
import { isRecord } from '../../base/records';
import type { Bytes } from '../../input/bytes';
import { charsetLabelOf, charsetNamed } from '../../input/charsets';
import { fromJsonText } from '../../input/json-text';
import type { Source } from '../../input/sources';
import type { Plan } from '../../plan/plan';
import { isUpload, mostBytes, NO_BODY, readingFor, type HeaderOf } from '../body';
import { bodyFromBytes, parsedBody, parsedJson, restoreDigits } from '../decode';
import { headerIn, mayHaveBody, streamedBody, watchSocket } from '../node-request';
import { queryParts, queryTextOf } from '../query';
import type { RequestView } from '../read';
import { isSameData } from '../same-data';
import { readBody } from '../streamed-body';
import { attachedParts, hasParts, streamedParts } from './multipart';
import { encodedFormHeaders, jsonBytesOf, jsonTextOf, unparsedStream } from './parsing';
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
  const text = ArrayBuffer.isView(body) ? undefined : jsonTextOf(request);
  if (text === undefined) return parsedBody(body, header, plan);
  const formHeaders = isFile ? undefined : encodedFormHeaders(request);
  if (formHeaders !== undefined) {
    // @fastify/formbody takes every form for plain UTF-8. What another parser or a hook has made of it stands.
    if (!isSameData(body, parseAsRouter(text))) return parsedBody(body, header, plan);
    const bytes = jsonBytesOf(request) as Bytes;
    const read = readBody(
      headerIn(formHeaders),
      async (take) => (take(bytes), true),
      plan,
      limitOf(request, type, plan),
    );
    return read.then(({ source }) => source);
  }
  return isFile || isLeftToDecode(body, text, type)
    ? bodyFromBytes(jsonBytesOf(request) as Bytes, type, plan)
    : exactJson(body, text, plan);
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
