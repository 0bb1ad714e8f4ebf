import type { FastifyRequest } from 'fastify';
import type { Eventually } from '../../base/promises';
import { isRecord } from '../../base/records';
import type { Bytes } from '../../input/bytes';
import { charsetLabelOf, charsetNamed, decodeText } from '../../input/charsets';
import { fromJsonText } from '../../input/json-text';
import type { Source } from '../../input/sources';
import type { Plan } from '../../plan/plan';
import { isUpload, jsonBody, mostBytes, NO_BODY, readingFor, type HeaderOf } from '../body';
import { bodyFromBytes, parsedBody, parsedJson, restoreDigits } from '../decode';
import { headerIn, mayHaveBody, streamedBody, watchSocket } from '../node-request';
import { queryParts, queryTextOf } from '../query';
import type { RequestView } from '../read';
import { isSameData } from '../same-data';
import { attachedParts, hasParts, streamedParts } from './multipart';
import { jsonBytesOf, unparsedStream } from './parsing';
import { parsedQueryOf } from './query';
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
  const bytes = ArrayBuffer.isView(body) ? undefined : jsonBytesOf(request);
  if (bytes === undefined) return parsedBody(body, header, plan);
  return isFile ? bodyFromBytes(bytes, type, plan) : exactJson(body, bytes, type, plan);
}

/** Fastify's `bodyLimit` holds where the class sets no limit. The server's is meant for text, and not for uploads. */
function limitOf(request: FastifyRequest, type: string | undefined, plan: Plan): number | undefined {
  const limit = bodyLimitOf(request);
  const isLeftOut = isUpload(readingFor(plan, type)) && limit === request.server.initialConfig.bodyLimit;
  return plan.limits.bodyBytes ?? (isLeftOut ? undefined : limit);
}

/** A JSON body that Fastify has parsed, with what that lost: long numbers' digits, and text that is not in UTF-8. */
function exactJson(body: unknown, bytes: Bytes, type: string | undefined, plan: Plan): Source {
  const charset = charsetNamed(charsetLabelOf(type)) ?? 'utf-8';
  if (!plan.readsDigits && charset === 'utf-8' && typeof body !== 'string') return jsonBody(body);
  const text = decodeText(bytes, 'utf-8');
  // An app that checks a webhook's signature has a parser that leaves the text.
  const isUnparsed = body === text;
  const isGarbled = charset !== 'utf-8' && text.includes('\uFFFD') && isSameData(body, fromJsonText(text));
  if (isUnparsed || isGarbled) return bodyFromBytes(bytes, type, plan);
  if (plan.readsDigits) restoreDigits(body, text);
  return parsedJson(body, text);
}
