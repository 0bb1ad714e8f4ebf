// Fastify parses a body before any validation, and refuses a type that it has no parser for. These hooks let such a
// body through unread, for a class to read, and turn the errors of Fastify's parsers into this library's.
import { AsyncResource } from 'node:async_hooks';
import type { Readable } from 'node:stream';
import type { FastifyInstance, FastifyRequest, preParsingHookHandler, RouteOptions } from 'fastify';
import { DeclarationError } from '../../core/base/declaration-error';
import type { InvalidParamsError } from '../../core/errors/exceptions';
import { ByteSink, type Bytes } from '../../http/body/bytes';
import { charsetLabelOf, charsetNamed, decodeText } from '../../core/input/charsets';
import type { Plan } from '../../core/plan/plan';
import { isAccepted, type Accepts } from '../../http/body/accepts';
import { codingOf, kindOf, readingFor } from '../../http/body/body';
import { headerIn, mayHaveBody, wasRead } from '../../http/node-request';
import type { LocaleOption } from '../../http/options';
import { fromParser } from '../../http/body/parser-errors';
import { hideBody } from './hidden-body';
import { bodyLimitOf, hiddenIn } from './versions';

/** The bodies that were let through. A hook may have put another stream in the place of the request's own. */
const unparsed = new WeakMap<object, Readable>();

/** Fastify's parser rounds long numbers, and its error for bad JSON tells no position, so the bytes are kept. */
const JSON_BYTES = Symbol('the bytes of a JSON body');

/** Nearly every request has them, and a `WeakMap` would give the garbage collector work for each. */
type WithBytes = FastifyRequest & { [JSON_BYTES]?: ByteSink | string | undefined };

/** For a request with a content coding, whether a hook has replaced its stream, as one that inflates does. */
const replacedStreams = new WeakMap<object, boolean>();

/** Whether a hook may have inflated a request's body. On a route that is not watched, only @fastify/compress tells. */
export function mayBeInflated(request: FastifyRequest): boolean {
  return replacedStreams.get(request) ?? request.server.hasReplyDecorator('compress');
}

/** Whether a body is a form that is compressed, or in Latin-1. The bytes of such a form are kept too. */
export function isEncodedForm(request: FastifyRequest): boolean {
  const type = request.headers['content-type'];
  return kindOf(type) === 'form' && (isCoded(request) || charsetNamed(charsetLabelOf(type)) === 'windows-1252');
}

/** The stream of a body that no parser of the app's would take. */
export function unparsedStream(request: FastifyRequest): Readable | undefined {
  return unparsed.get(request);
}

/** The bytes of a JSON body, or of an encoded form, that a parser of the app's has read. */
export function jsonBytesOf(request: FastifyRequest): Bytes | undefined {
  const kept = (request as WithBytes)[JSON_BYTES];
  return typeof kept === 'string' ? Buffer.from(kept) : kept?.bytes;
}

/** The same as text in UTF-8. */
export function jsonTextOf(request: FastifyRequest): string | undefined {
  const kept = (request as WithBytes)[JSON_BYTES];
  return typeof kept === 'string' ? kept.replace(/^\uFEFF/, '') : kept && decodeText(kept.bytes, 'utf-8');
}

/**
 * Lets through the bodies that `isWanted` picks of those that have no parser. Call it once the app has added its own,
 * since Fastify allows only one parser for all other types.
 */
export function letThrough(app: FastifyInstance, isWanted: (request: FastifyRequest) => boolean): void {
  if (parsesAllTypes(app)) return;
  app.addContentTypeParser('*', (request, stream, done) => {
    if (!request.is404 && !isWanted(request)) return done(unsupportedType());
    unparsed.set(request, stream);
    done(null);
  });
  if (!parsesAllTypes(app)) throw unknownParsers(app);
}

/** `hasContentTypeParser('*')` is always false, and a second such parser would replace the app's in silence. */
function parsesAllTypes(app: FastifyInstance): boolean {
  const parsers = hiddenIn(app, 'fastify.contentTypeParser')?.customParsers;
  if (typeof parsers !== 'object' || parsers === null) throw unknownParsers(app);
  // Early versions of Fastify 4 keep them in an object.
  return 'has' in parsers ? (parsers as Map<string, unknown>).has('') : '' in parsers;
}

function unknownParsers({ version }: FastifyInstance): DeclarationError {
  return new DeclarationError(
    `simple-params cannot find the content type parsers of Fastify ${version}. Upgrade simple-params, or use an earlier Fastify.`,
  );
}

/** What Fastify itself throws. It is not imported, because Nest brings a copy of Fastify that only it can find. */
function unsupportedType(): Error {
  const details = { name: 'FastifyError', code: 'FST_ERR_CTP_INVALID_MEDIA_TYPE', statusCode: 415 };
  return Object.assign(new Error('Unsupported Media Type'), details);
}

/**
 * Has a route take an empty body for none, and note what `fromFastifyParser` needs.
 * `wholeBodyReaders` are its classes that take the whole body, which may need it as no parser has left it.
 * The route's app needs `restoreHeadersIn`.
 */
export function watchParsing(route: RouteOptions, wholeBodyReaders: readonly Plan[] = []): void {
  // Fastify parses no body for these.
  if (route.method === 'GET' || route.method === 'HEAD') return;
  let limit: number | undefined;
  const beforeParsing: preParsingHookHandler = (request, _reply, stream, done) => {
    const type = request.headers['content-type'];
    const isOwnStream = stream === request.raw;
    if (isCoded(request)) replacedStreams.set(request, !isOwnStream);
    const proceed = (hasNoBytes: boolean): void => {
      if (hasNoBytes) hideBody(request);
      else if (wholeBodyReaders.some((plan) => needsBytes(plan, type, isOwnStream && isCoded(request)))) {
        unparsed.set(request, stream);
        hideBody(request);
      } else if (kindOf(type) === 'json' || isEncodedForm(request)) {
        keepBytes(request, stream, (limit ??= bodyLimitOf(request)));
      }
      done(null, stream);
    };
    if (type !== undefined && isEmpty(request)) proceed(true);
    else if (isOwnStream && isJsonOfUnknownLength(request)) awaitFirstByte(request, proceed, done);
    else proceed(false);
  };
  route.preParsing = [route.preParsing ?? [], beforeParsing].flat() as preParsingHookHandler[];
}

function isCoded({ headers }: FastifyRequest): boolean {
  return codingOf(headerIn(headers)) !== undefined;
}

/** Fastify's parser refuses JSON of no bytes, and a body in chunks or over HTTP/2 need not say that it has none. */
function isJsonOfUnknownLength({ headers, raw }: FastifyRequest): boolean {
  return headers['content-length'] === undefined && kindOf(headers['content-type']) === 'json' && !wasRead(raw);
}

/** Waits until a request's body has a byte or has ended, and reads nothing. */
function awaitFirstByte(
  { raw }: FastifyRequest,
  then: (hasNoBytes: boolean) => void,
  fail: (error: Error) => void,
): void {
  // A stream's events would lose the app's `AsyncLocalStorage`.
  const settle: (error?: Error) => void = AsyncResource.bind((error?: Error): void => {
    raw.off('readable', settle).off('end', settle).off('error', settle);
    if (error !== undefined) fail(error);
    // HTTP/2 also ends the body of a request that the client has cancelled.
    else then(raw.readableLength === 0 && !raw.readableDidRead && !raw.aborted);
  });
  raw.on('readable', settle).on('end', settle).on('error', settle);
}

/** Fastify's parser of text inflates nothing, and reads every charset as UTF-8. */
function needsBytes(plan: Plan, type: string | undefined, mustInflate: boolean): boolean {
  const reading = readingFor(plan, type);
  return reading === 'file' || (reading === 'text' && (mustInflate || charsetNamed(charsetLabelOf(type)) !== 'utf-8'));
}

function keepBytes(request: WithBytes, stream: Readable, most: number): void {
  let sink: ByteSink | undefined;
  let isPastLimit = false;
  const add = (chunk: Uint8Array | string): void => {
    sink ??= new ByteSink(most);
    isPastLimit ||= !sink.add(typeof chunk === 'string' ? Buffer.from(chunk) : chunk);
    request[JSON_BYTES] = isPastLimit ? undefined : sink;
  };
  // Unlike `on`, this does not start the flow before the parser listens.
  stream.prependListener('data', (chunk: Uint8Array | string) => {
    const kept = request[JSON_BYTES];
    if (typeof kept === 'string') add(kept);
    // Most bodies come as one chunk of text, which is kept as it is.
    if (sink === undefined && typeof chunk === 'string') request[JSON_BYTES] = chunk;
    else add(chunk);
  });
}

/** The request that `inject` makes of a stream tells no length, though it has a body. */
function isEmpty({ raw }: FastifyRequest): boolean {
  return !mayHaveBody(raw) && ('content-length' in raw.headers || 'complete' in raw);
}

/** This library's error for one that a client caused in a parser of Fastify's. */
export function fromFastifyParser(
  thrown: unknown,
  request: FastifyRequest,
  options: LocaleOption<FastifyRequest>,
  accepts?: Accepts,
): InvalidParamsError | undefined {
  const text = (): string | undefined => jsonTextOf(request);
  return fromParser(thrown, request, options, {
    limit: bodyLimitOf(request),
    text,
    isInflated: mayBeInflated(request),
    isUnaccepted: !isAccepted(request.headers['content-type'], accepts),
  });
}
