// Converts the errors of an app's body parser to this library's. A parser fails before any class reads the request.
// Busboy, which multer and @fastify/multipart use, throws plain errors that differ only in their messages. Express
// would answer those with a 500.
import type { IncomingHttpHeaders } from 'node:http';
import { UNKNOWN, NOT_AN_OBJECT } from '../../core/base/failures';
import { exceptionFor, type InvalidParamsError } from '../../core/errors/exceptions';
import type { Failure } from '../../core/base/failure';
import { fromJsonText } from '../../core/input/json-text';
import { unsupportedCharset } from '../../core/input/charsets';
import { MALFORMED, tooLarge, UNSUPPORTED } from '../../core/input/refusals';
import { Refused } from '../../core/input/sources';
import type { Fields } from '../../core/base/records';
import { kindOf } from './body';
import { localeOf } from '../language';
import type { LocaleOption } from '../options';
import { refusalErrors } from '../refusals';

const TOO_LARGE = tooLarge();

/** By body-parser's `type`, or by the `code` of Fastify, @fastify/compress and @fastify/multipart. */
const KNOWN = new Map<unknown, Failure>([
  ['encoding.unsupported', UNSUPPORTED],
  ['parameters.too.many', TOO_LARGE],
  ['querystring.parse.rangeError', MALFORMED],
  ['request.aborted', MALFORMED],
  ['request.size.invalid', MALFORMED],
  ['FST_ERR_CTP_INVALID_MEDIA_TYPE', UNSUPPORTED],
  ['FST_ERR_CTP_INVALID_CONTENT_LENGTH', MALFORMED],
  ['FST_ERR_CTP_EMPTY_JSON_BODY', MALFORMED],
  ['FST_CP_ERR_INVALID_CONTENT', MALFORMED],
  ['FST_CP_ERR_INVALID_CONTENT_ENCODING', UNSUPPORTED],
  ['FST_PARTS_LIMIT', TOO_LARGE],
  ['FST_FILES_LIMIT', TOO_LARGE],
  ['FST_FIELDS_LIMIT', TOO_LARGE],
  ['FST_REQ_FILE_TOO_LARGE', TOO_LARGE],
  ['FST_PROTO_VIOLATION', MALFORMED],
  ['FST_INVALID_JSON_FIELD_ERROR', MALFORMED],
  ['FST_MP_PREMATURE_CLOSE', MALFORMED],
]);

const BUSBOY =
  /^(?:Multipart: Boundary not found|Malformed (?:part header|content type)|Unexpected end of (?:form|file|multipart data)|Part terminated early due to unexpected end of multipart data|Request (?:aborted|closed)|Boundary required|The needle cannot .*)$/;
const BUSBOY_TYPE = /^Unsupported content[ -]type/i;

/**
 * What Fastify's errors leave out: the route's limit, the text that failed to parse, and whether a hook decompressed
 * it.
 */
export interface Parsing {
  readonly limit?: number;
  readonly isInflated?: boolean;
  /** Set if the route's `accepts` refuses the body. That refusal replaces the parser's error. */
  readonly isUnaccepted?: boolean;
  text?(): string | undefined;
}

/**
 * Converts an error of a parser or a router to an `InvalidParamsError`. Returns `undefined` unless the client caused
 * it.
 */
export function fromParser<Req extends { readonly headers: IncomingHttpHeaders }>(
  thrown: unknown,
  request: Req,
  options: LocaleOption<Req>,
  parsing: Parsing = {},
): InvalidParamsError | undefined {
  if (typeof thrown !== 'object' || thrown === null) return undefined;
  const error = thrown as Fields;
  if (error.name === 'MulterError' && error.code === 'LIMIT_UNEXPECTED_FILE') {
    return exceptionFor(refusalErrors(UNKNOWN, localeOf(options, request), String(error.field ?? '')));
  }
  const failure = failureOf(error, request.headers, parsing);
  return (
    failure && exceptionFor(refusalErrors(parsing.isUnaccepted ? UNSUPPORTED : failure, localeOf(options, request)))
  );
}

/** Why a parser or a router refused a request, if the client caused it. */
export function failureOf(error: Fields, headers: IncomingHttpHeaders, parsing: Parsing = {}): Failure | undefined {
  const { type, code, name, status } = error;
  if (type === 'entity.too.large') return tooLarge(error.limit);
  if (type === 'charset.unsupported') return unsupportedCharset(String(error.charset));
  if (type === 'entity.parse.failed') return whyNotParsed(error.body, headers);
  if (code === 'FST_ERR_CTP_BODY_TOO_LARGE') return tooLarge(parsing.limit);
  // Early versions of Fastify 5, and the Fastify 4 of Nest 10, pass on the error of `JSON.parse`.
  const isSyntax = name === 'SyntaxError' && error.statusCode === 400 && kindOf(headers['content-type']) === 'json';
  if (code === 'FST_ERR_CTP_INVALID_JSON_BODY' || isSyntax) {
    // Fastify does not decompress a body, so it reports a compressed one as bad JSON.
    const isPlain = parsing.isInflated || (headers['content-encoding'] ?? 'identity') === 'identity';
    return isPlain ? whyNotParsed(parsing.text?.(), headers) : UNSUPPORTED;
  }
  if (name === 'MulterError') return String(code).startsWith('LIMIT_') ? TOO_LARGE : MALFORMED;
  // The router could not decode the path, or zlib could not decompress the body.
  if (status === 400 && (name === 'URIError' || /^(?:Z_|ERR__ERROR_|ZSTD_)/.test(String(code)))) return MALFORMED;
  return KNOWN.get(type) ?? KNOWN.get(code) ?? busboyFailure(String(error.message), headers);
}

/** Finds the cause again, because body-parser gives the same error for bad JSON and for JSON that is not an object. */
function whyNotParsed(text: unknown, headers: IncomingHttpHeaders): Failure {
  if (typeof text !== 'string' || kindOf(headers['content-type']) !== 'json') return MALFORMED;
  const input = fromJsonText(text);
  if (input instanceof Refused) return input.failure;
  return typeof input === 'object' && input !== null ? MALFORMED : NOT_AN_OBJECT;
}

function busboyFailure(message: string, headers: IncomingHttpHeaders): Failure | undefined {
  if (!/^multipart\//i.test(headers['content-type'] ?? '')) return undefined;
  return BUSBOY.test(message) ? MALFORMED : BUSBOY_TYPE.test(message) ? UNSUPPORTED : undefined;
}
