import { andThen, type Eventually } from '../../core/base/promises';
import { isPlainRecord, isRecord } from '../../core/base/records';
import { charsetLabelOf, charsetNamed } from '../../core/input/charsets';
import { isPairs } from '../../core/input/pairs';
import { plainOf, type Source } from '../../core/input/sources';
import type { Plan } from '../../core/plan/plan';
import { codingOf, formBody, mostBytes, NO_BODY, readingFor, type HeaderOf } from '../../http/body/body';
import { bodyFromText, parsedBody } from '../../http/body/decode';
import { multerInput, type MulterRequest } from './multer';
import { bodyReadFrom, headerIn, streamedBody, wasRead, watchSocket } from '../../http/node-request';
import { parsedParts } from '../../http/body/parsed-parts';
import { takesWholeBody } from '../../http/placed-fields';
import { queryParts, queryTextOf } from '../../http/query';
import type { RequestView } from '../../http/read';
import { readBytes, sourceFor, type ReadBody } from '../../http/body/read-body';
import { isSameData } from '../../http/body/same-data';
import { parsedQueryOf, type QueryRequest } from './query';

/** What is read of Express's request, in versions 4 and 5. */
export interface ExpressRequest extends MulterRequest, QueryRequest {
  readonly params?: unknown;
  body?: unknown;
  _body?: boolean;
  /** Where Nest, under its option `rawBody`, and many apps keep the bytes that a parser has read. */
  readonly rawBody?: unknown;
}

/** Adapts Express's request for `readRequest`. */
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
  const body = bodyOn(request);
  const stream = (orParsed?: () => Eventually<Source>): Eventually<Source> =>
    andThen(streamedBody(request, plan, { isOptional, orParsed }), (source) => leave(source, request));
  // Express 4's parsers leave `{}` on a request that they skip, and Vercel's helpers leave an empty string.
  if (body === undefined || (!wasRead(request) && (body === '' || isEmptyObject(body)))) return stream();
  if (!wasRead(request)) {
    // Serverless wrappers put the unparsed body in `req.body`.
    const isSentText = typeof body === 'string' && Number(header('content-length')) === Buffer.byteLength(body);
    const sent = isSentText ? Buffer.from(body) : body;
    if (ArrayBuffer.isView(sent)) return readBytes(header, sent, plan);
  }
  const parsed = (): Eventually<Source> => bodyOfParser(body, request, header, plan);
  return request.readableDidRead && !ArrayBuffer.isView(body) && needsBytes(header, plan) ? stream(parsed) : parsed();
}

/** Under Vercel's helpers, `body` is a getter that throws for a body or a type that it cannot parse. */
function bodyOn(request: ExpressRequest): unknown {
  try {
    return request.body;
  } catch {
    return undefined;
  }
}

/** Whether to prefer the stream to `req.body`. Vercel's helpers decode every body as uncompressed UTF-8. */
function needsBytes(header: HeaderOf, plan: Plan): boolean {
  return codingOf(header) !== undefined || !isUtf8(header) || readingFor(plan, header('content-type')) === 'file';
}

function isUtf8(header: HeaderOf): boolean {
  return charsetNamed(charsetLabelOf(header('content-type'))) === 'utf-8';
}

/** The body that a parser or a middleware has left on the request. */
function bodyOfParser(body: unknown, request: ExpressRequest, header: HeaderOf, plan: Plan): Eventually<Source> {
  // Express's parsers turn an empty body into `{}`.
  if (Number(header('content-length')) === 0 && isEmptyObject(body) && takesWholeBody(plan)) return NO_BODY;
  const type = header('content-type');
  const kind = readingFor(plan, type);
  const bytes = kind === 'file' && ArrayBuffer.isView(request.rawBody) ? request.rawBody : body;
  if (ArrayBuffer.isView(bytes)) {
    // The parser's limit applies instead of the default one.
    const limit = Math.max(bytes.byteLength, mostBytes(undefined, kind));
    return readBytes(header, bytes, plan, { isSecondHand: true, limit });
  }
  if (kind === 'multipart' && isRecord(body)) {
    return andThen(multerInput(body, request), (form) => parsedParts(form, plan));
  }
  const isJsonText = kind === 'json' && typeof body === 'string' && !isParsedString(body, header);
  return isJsonText ? bodyFromText(body, type, plan) : parsedBody(body, header, plan);
}

function isEmptyObject(body: unknown): boolean {
  return isPlainRecord(body) && Object.keys(body).length === 0;
}

/**
 * Whether a string is a parsed JSON value, from `express.json({ strict: false })`, and not JSON text from
 * `express.text()`.
 */
function isParsedString(body: string, header: HeaderOf): boolean {
  if (!isUtf8(header) || header('content-encoding')) return false;
  return Number(header('content-length')) >= Buffer.byteLength(JSON.stringify(body));
}

/** Sets `req.body`, as a parser would. Without `_body`, a later parser of Express 4 fails on the consumed stream. */
function leave(source: Source, request: ExpressRequest): Source {
  if (bodyReadFrom(request) === undefined) return source;
  const { input } = source;
  if (isPairs(input)) setOnFirstUse(request, () => plainOf(input));
  else request.body = plainOf(input) ?? bodyOn(request);
  request._body = true;
  return source;
}

/** Builds `req.body` lazily. That takes a fifth of the time of reading a long form, and few handlers need it. */
function setOnFirstUse(request: ExpressRequest, bodyOf: () => unknown): void {
  const set = (value: unknown): unknown =>
    Object.defineProperty(request, 'body', { value, writable: true, enumerable: true, configurable: true }).body;
  Object.defineProperty(request, 'body', { get: () => set(bodyOf()), set, enumerable: true, configurable: true });
}

/** The body for a second class. Middleware may have changed `req.body` since the first class read it. */
function bodyAgain(read: ReadBody, request: ExpressRequest, header: HeaderOf, plan: Plan): Eventually<Source> {
  const body = bodyOn(request);
  const left = plainOf(read.source.input);
  const source = sourceFor(read, header('content-type'), plan);
  if (left === undefined || body === undefined || isSameData(left, body)) return source;
  if (ArrayBuffer.isView(body)) return bodyOfParser(body, request, header, plan);
  return source.drops === 'never' ? parsedBody(body, header, plan) : formBody(body);
}
