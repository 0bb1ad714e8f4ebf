// Fastify parses a body before any validation, and refuses a type that it has no parser for. These hooks let such a
// body through unread, for a class to read, and turn the errors of Fastify's parsers into this library's.
import type { Readable } from 'node:stream';
import type {
  FastifyInstance,
  FastifyRequest,
  preParsingHookHandler,
  preValidationHookHandler,
  RouteOptions,
} from 'fastify';
import type { InvalidParamsError } from '../../errors/exceptions';
import { ByteSink, type Bytes } from '../../input/bytes';
import { charsetLabelOf, charsetNamed, decodeText } from '../../input/charsets';
import type { Plan } from '../../plan/plan';
import { kindOf, readingFor } from '../body';
import { mayHaveBody } from '../node-request';
import type { LocaleOption } from '../options';
import { fromParser } from '../parser-errors';
import { bodyLimitOf, hiddenIn } from './versions';

/** The bodies that were let through. A hook may have put another stream in the place of the request's own. */
const unparsed = new WeakMap<object, Readable>();

/** Fastify's parser rounds long numbers, and its error for bad JSON tells no position, so the bytes are kept. */
const JSON_BYTES = Symbol('the bytes of a JSON body');

/** Nearly every request has them, and a `WeakMap` would give the garbage collector work for each. */
type WithBytes = FastifyRequest & { [JSON_BYTES]?: ByteSink | string | undefined };

/** The true headers of the requests whose bodies were kept from the parsers. */
const hiddenHeaders = new WeakMap<object, FastifyRequest['headers']>();

/** The requests whose form is compressed, or in Latin-1. Their bytes are kept too. */
const encodedForms = new WeakMap<object, FastifyRequest['headers']>();

/** The headers that tell how to read the bytes that are kept of a form, if it is compressed or in Latin-1. */
export function encodedFormHeaders(request: FastifyRequest): FastifyRequest['headers'] | undefined {
  return encodedForms.get(request);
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
}

/** `hasContentTypeParser('*')` is always false, and a second such parser would replace the app's in silence. */
function parsesAllTypes(app: FastifyInstance): boolean {
  const parsers = hiddenIn(app, 'fastify.contentTypeParser')?.customParsers as
    Map<string, unknown> | object | undefined;
  // Early versions of Fastify 4 keep them in an object.
  return parsers !== undefined && ('has' in parsers ? parsers.has('') : '' in parsers);
}

/** What Fastify itself throws. It is not imported, because Nest brings a copy of Fastify that only it can find. */
function unsupportedType(): Error {
  const details = { name: 'FastifyError', code: 'FST_ERR_CTP_INVALID_MEDIA_TYPE', statusCode: 415 };
  return Object.assign(new Error('Unsupported Media Type'), details);
}

/**
 * Has a route take an empty body for none, and note what `fromFastifyParser` needs.
 * `wholeBodyReaders` are its classes that take the whole body, which may need it as no parser has left it.
 */
export function watchParsing(route: RouteOptions, wholeBodyReaders: readonly Plan[] = []): void {
  // Fastify parses no body for these.
  if (route.method === 'GET' || route.method === 'HEAD') return;
  let limit: number | undefined;
  const beforeParsing: preParsingHookHandler = (request, _reply, stream, done) => {
    const type = request.headers['content-type'];
    if (type !== undefined && isEmpty(request)) request.headers = { ...request.headers, 'content-type': undefined };
    else if (wholeBodyReaders.some((plan) => needsBytes(plan, type, isCompressed(request, stream))))
      hideBody(request, stream);
    else if (kindOf(type) === 'json') keepBytes(request, stream, (limit ??= bodyLimitOf(request)));
    else if (isEncodedForm(request, stream)) {
      encodedForms.set(request, stream === request.raw ? request.headers : { 'content-type': type });
      keepBytes(request, stream, (limit ??= bodyLimitOf(request)));
    }
    done(null, stream);
  };
  route.preParsing = [route.preParsing ?? [], beforeParsing].flat() as preParsingHookHandler[];
  if (wholeBodyReaders.length === 0) return;
  route.preValidation = [restoreHeaders, route.preValidation ?? []].flat() as preValidationHookHandler[];
}

/** A hook that inflates a body leaves its header. */
function isCompressed({ headers, raw }: FastifyRequest, stream: Readable): boolean {
  return stream === raw && (headers['content-encoding'] ?? 'identity') !== 'identity';
}

function isEncodedForm(request: FastifyRequest, stream: Readable): boolean {
  const type = request.headers['content-type'];
  return (
    kindOf(type) === 'form' && (isCompressed(request, stream) || charsetNamed(charsetLabelOf(type)) === 'windows-1252')
  );
}

/** Fastify's parser of text inflates nothing, and reads every charset as UTF-8. */
function needsBytes(plan: Plan, type: string | undefined, mustInflate: boolean): boolean {
  const reading = readingFor(plan, type);
  return reading === 'file' || (reading === 'text' && (mustInflate || charsetNamed(charsetLabelOf(type)) !== 'utf-8'));
}

/** A route cannot turn the parsers off, but Fastify runs none if the headers tell of no body. */
function hideBody(request: FastifyRequest, stream: Readable): void {
  const { headers } = request;
  unparsed.set(request, stream);
  hiddenHeaders.set(request, headers);
  request.headers = { ...headers, 'content-type': undefined, 'content-length': '0', 'transfer-encoding': undefined };
}

/** Gives a request whose body was kept from the parsers its own headers again. */
const restoreHeaders: preValidationHookHandler = (request, _reply, done) => {
  const headers = hiddenHeaders.get(request);
  if (headers !== undefined) request.headers = headers;
  done();
};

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
): InvalidParamsError | undefined {
  const text = (): string | undefined => jsonTextOf(request);
  return fromParser(thrown, request, options, { limit: bodyLimitOf(request), text });
}
