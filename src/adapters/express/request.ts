import type { IncomingMessage } from 'node:http';
import type { Plan } from '../../plan/plan';
import type { Source } from '../../input/sources';
import { isPlainRecord, isRecord } from '../../base/records';
import { formBody, kindOf, parsedBody } from '../../request/body';
import { andThen, type Eventually } from '../../base/promises';
import { multerInput, type MulterRequest } from '../../request/multer';
import { bodyReadFrom, headerIn, streamedBody, wasRead } from '../../request/node-request';
import { plainOf, type RequestView } from '../../request/read';

/** What is read of Express's request, in versions 4 and 5. */
export interface ExpressRequest extends IncomingMessage, MulterRequest {
  readonly originalUrl?: string;
  readonly params?: unknown;
  body?: unknown;
  _body?: boolean;
}

/** Shows Express's request to the reader. */
export function expressView<Req extends ExpressRequest>(request: Req): RequestView<Req> {
  return {
    request,
    method: request.method ?? 'GET',
    url: request.url ?? request.originalUrl ?? '',
    path: request.params,
    header: headerIn(request.headers),
    body: (plan) => bodyReadFrom(request) ?? bodyOf(request, plan),
  };
}

function bodyOf(request: ExpressRequest, plan: Plan): Eventually<Source> {
  const { body } = request;
  // Express 4's parsers leave `{}` on a request that they pass over.
  const isUnparsed = body === undefined || (!wasRead(request) && isPlainRecord(body) && Object.keys(body).length === 0);
  if (isUnparsed) return andThen(streamedBody(request, plan), (source) => leave(source, request));
  const type = request.headers['content-type'];
  if (kindOf(type) === 'multipart' && isRecord(body)) return andThen(multerInput(body, request), formBody);
  return parsedBody(body, type, plan);
}

/** Leaves the body as a parser would. Without `_body`, a later parser of Express 4 fails on the spent stream. */
function leave(source: Source, request: ExpressRequest): Source {
  request.body = plainOf(source.input) ?? request.body;
  request._body = true;
  return source;
}
