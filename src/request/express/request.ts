import { andThen, type Eventually } from '../../base/promises';
import { isPlainRecord, isRecord } from '../../base/records';
import { charsetLabelOf, charsetNamed } from '../../input/charsets';
import { isPairs } from '../../input/pairs';
import { plainOf, type Source } from '../../input/sources';
import type { Plan } from '../../plan/plan';
import { formBody, NO_BODY, readingFor, type HeaderOf } from '../body';
import { bodyFromText, parsedBody } from '../decode';
import { multerInput, type MulterRequest } from '../multer';
import { bodyReadFrom, headerIn, streamedBody, wasRead, watchSocket } from '../node-request';
import { parsedParts } from '../parsed-parts';
import { takesWholeBody } from '../placed-fields';
import { queryParts, queryTextOf } from '../query';
import type { RequestView } from '../read';
import { isSameData } from '../same-data';
import { sourceFor, type StreamedBody } from '../streamed-body';
import { parsedQueryOf, type QueryRequest } from './query';

/** What is read of Express's request, in versions 4 and 5. */
export interface ExpressRequest extends MulterRequest, QueryRequest {
  readonly params?: unknown;
  body?: unknown;
  _body?: boolean;
  /** Where Nest, under its option `rawBody`, and many apps keep the bytes that a parser has read. */
  readonly rawBody?: unknown;
}

/** Shows Express's request to the reader. */
export function expressView<Req extends ExpressRequest>(request: Req): RequestView<Req> {
  const header = headerIn(request.headers);
  return {
    request,
    method: request.method ?? 'GET',
    path: request.params,
    header,
    query: (plan) => queryParts(queryTextOf(request.url ?? request.originalUrl ?? ''), plan, parsedQueryOf(request)),
    body: (plan, isOptional) =>
      bodyReadFrom(request)?.then((read) => bodyAgain(read, request, header, plan)) ??
      bodyOf(request, header, plan, isOptional),
    watch: () => watchSocket(request),
  };
}

function bodyOf(request: ExpressRequest, header: HeaderOf, plan: Plan, isOptional: boolean): Eventually<Source> {
  const { body } = request;
  // Express 4's parsers leave `{}` on a request that they pass over.
  if (body === undefined || (!wasRead(request) && isEmptyObject(body))) {
    return andThen(streamedBody(request, plan, { isOptional }), (source) => leave(source, request));
  }
  // They also make `{}` of a body of no bytes.
  if (request.headers['content-length'] === '0' && isEmptyObject(body) && takesWholeBody(plan)) return NO_BODY;
  const type = header('content-type');
  const kind = readingFor(plan, type);
  if (kind === 'file' && ArrayBuffer.isView(request.rawBody)) return parsedBody(request.rawBody, header, plan);
  if (kind === 'multipart' && isRecord(body)) {
    return andThen(multerInput(body, request), (form) => parsedParts(form, plan));
  }
  const isJsonText = kind === 'json' && typeof body === 'string' && !isParsedString(body, header);
  return isJsonText ? bodyFromText(body, type, plan) : parsedBody(body, header, plan);
}

function isEmptyObject(body: unknown): boolean {
  return isPlainRecord(body) && Object.keys(body).length === 0;
}

/** `express.text()` leaves JSON text, but `express.json({ strict: false })` may leave a string that was in quotes. */
function isParsedString(body: string, header: HeaderOf): boolean {
  if (charsetNamed(charsetLabelOf(header('content-type'))) !== 'utf-8' || header('content-encoding')) return false;
  return Number(header('content-length')) >= Buffer.byteLength(JSON.stringify(body));
}

/** Leaves the body as a parser would. Without `_body`, a later parser of Express 4 fails on the spent stream. */
function leave(source: Source, request: ExpressRequest): Source {
  if (source === NO_BODY && !wasRead(request)) return source;
  const { input } = source;
  if (isPairs(input)) setOnFirstUse(request, () => plainOf(input));
  else request.body = plainOf(input) ?? request.body;
  request._body = true;
  return source;
}

/** An object of a form's keys costs a fifth of reading a long form, and a handler that has params seldom asks for it. */
function setOnFirstUse(request: ExpressRequest, bodyOf: () => unknown): void {
  const set = (value: unknown): unknown =>
    Object.defineProperty(request, 'body', { value, writable: true, enumerable: true, configurable: true }).body;
  Object.defineProperty(request, 'body', { get: () => set(bodyOf()), set, enumerable: true, configurable: true });
}

/** The body for a second class. Middleware may have changed what the first left on the request. */
function bodyAgain(read: StreamedBody, { body }: ExpressRequest, header: HeaderOf, plan: Plan): Source {
  const left = plainOf(read.source.input);
  const source = sourceFor(read, header('content-type'), plan);
  if (left === undefined || body === undefined || isSameData(left, body)) return source;
  return source.drops === 'never' ? parsedBody(body, header, plan) : formBody(body);
}
