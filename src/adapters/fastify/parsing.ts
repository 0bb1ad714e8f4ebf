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

/** The streams of the bodies that no parser read. A hook may have replaced the request's own stream. */
const unparsed = new WeakMap<object, Readable>();

/**
 * The key of a request's raw body. It is kept because Fastify's parser rounds long numbers, and reports no position for
 * bad JSON.
 */
const JSON_BYTES = Symbol('the bytes of a JSON body');

/** The raw body is a property, because nearly every request has one and a `WeakMap` would slow garbage collection. */
type WithBytes = FastifyRequest & { [JSON_BYTES]?: ByteSink | string | undefined };

/** For each compressed request, whether a hook has replaced its stream, as a hook that decompresses does. */
const replacedStreams = new WeakMap<object, boolean>();

/**
 * Whether a hook may have decompressed the body. Without `watchParsing`, the only sign is that @fastify/compress is
 * registered.
 */
export function mayBeInflated(request: FastifyRequest): boolean {
  return replacedStreams.get(request) ?? request.server.hasReplyDecorator('compress');
}

/** Whether a body is a form that is compressed, or in Latin-1. The bytes of such a form are kept too. */
export function isEncodedForm(request: FastifyRequest): boolean {
  const type = request.headers['content-type'];
  return kindOf(type) === 'form' && (isCoded(request) || charsetNamed(charsetLabelOf(type)) === 'windows-1252');
}

/** The stream of a body that none of the app's parsers read. */
export function unparsedStream(request: FastifyRequest): Readable | undefined {
  return unparsed.get(request);
}

/** The bytes of a JSON body, or of an encoded form, that a parser of the app's has read. */
export function jsonBytesOf(request: FastifyRequest): Bytes | undefined {
  const kept = (request as WithBytes)[JSON_BYTES];
  return typeof kept === 'string' ? Buffer.from(kept) : kept?.bytes;
}

/** Like `rawBodyOf`, decoded as UTF-8. */
export function jsonTextOf(request: FastifyRequest): string | undefined {
  const kept = (request as WithBytes)[JSON_BYTES];
  return typeof kept === 'string' ? kept.replace(/^\uFEFF/, '') : kept && decodeText(kept.bytes, 'utf-8');
}

/**
 * Adds a parser that leaves a body unread if `isWanted` returns true, and refuses it otherwise. Call it after the app
 * has added its own parsers, since Fastify allows only one for `*`.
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

/** `hasContentTypeParser('*')` is always false, and a second such parser would silently replace the app's. */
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

/**
 * A copy of Fastify's own error. It is not imported, because Nest has its own copy of Fastify, which we cannot resolve.
 */
function unsupportedType(): Error {
  const details = { name: 'FastifyError', code: 'FST_ERR_CTP_INVALID_MEDIA_TYPE', statusCode: 415 };
  return Object.assign(new Error('Unsupported Media Type'), details);
}

/**
 * Adds a hook that treats an empty body as no body, and records what `convertFastifyParserError` needs.
 * `wholeBodyReaders` are the route's classes with a `wholeBody` field, which may need the body unparsed. The route's
 * app must also call `restoreHeadersIn`.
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

/** Fastify's parser refuses an empty JSON body. A chunked or HTTP/2 body has no length to show that it is empty. */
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

/** Whether to bypass Fastify's text parser, which does not decompress and reads every charset as UTF-8. */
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

/** A request that `inject` makes from a stream has a body, but no length and no `complete`. */
function isEmpty({ raw }: FastifyRequest): boolean {
  return !mayHaveBody(raw) && ('content-length' in raw.headers || 'complete' in raw);
}

/** Converts an error of Fastify's parsers to an `InvalidParamsError`, if the client caused it. */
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
