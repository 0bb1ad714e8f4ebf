import type { FastifyRequest } from 'fastify';
import type { Plan } from '../../plan/plan';
import type { Source } from '../../input/sources';
import { isRecord } from '../../base/records';
import { kindOf, mostBytes, parsedBody } from '../../request/body';
import type { Eventually } from '../../base/promises';
import { attachedParts, hasParts, streamedParts } from './multipart';
import { unparsedStream } from './parsing';
import { headerIn, streamedBody } from '../../request/node-request';
import type { RequestView } from '../../request/read';

/** A stream gives its bytes once, and a second class may read the same request. */
const bodies = new WeakMap<FastifyRequest, Eventually<Source>>();

/** Shows Fastify's request to the reader. */
export function fastifyView(request: FastifyRequest): RequestView<FastifyRequest> {
  const body = (plan: Plan): Eventually<Source> => {
    if (!bodies.has(request)) bodies.set(request, bodyOf(request, plan));
    return bodies.get(request) as Eventually<Source>;
  };
  const { method, url, params: path, headers } = request;
  return { request, method, url, path, header: headerIn(headers), body };
}

function bodyOf(request: FastifyRequest, plan: Plan): Eventually<Source> {
  const { body, raw, headers } = request;
  if (hasParts(request)) {
    return isRecord(body)
      ? attachedParts(body)
      : streamedParts(request, mostBytes(limited(plan, request), 'multipart'));
  }
  if (body !== undefined) return parsedBody(body, headers['content-type'], plan);
  return streamedBody(raw, limited(plan, request), unparsedStream(request));
}

/** Fastify's `bodyLimit` holds where the class sets no limit. The server's is meant for text, and not for uploads. */
function limited(plan: Plan, { routeOptions: { bodyLimit }, server, headers }: FastifyRequest): Plan {
  const isLeftOut = kindOf(headers['content-type']) === 'multipart' && bodyLimit === server.initialConfig.bodyLimit;
  return isLeftOut ? plan : { ...plan, limits: { ...plan.limits, bodyBytes: plan.limits.bodyBytes ?? bodyLimit } };
}
