// Turns a body into the input of a class. The body may be bytes, text, or the result of the app's own parser.
import type { Bytes } from './bytes';
import { charsetLabelOf, charsetNamed, decodeEscapes, decodeText, unsupportedCharset } from '../../core/input/charsets';
import { hasLongNumber, noteDigits } from '../../core/input/json-digits';
import { fromJsonText } from '../../core/input/json-text';
import { MultipartForm } from '../multipart/form';
import { parseQuery } from '../../core/input/pairs';
import { JSON_AS_FORM, MALFORMED, UNSUPPORTED } from '../../core/input/refusals';
import { Refused, type Source } from '../../core/input/sources';
import type { Plan } from '../../core/plan/plan';
import { formBody, jsonBody, kindOf, NO_BODY, readingFor, refusedBody, type Body, type HeaderOf } from './body';
import { isJsonAsForm, wasJsonAsForm } from './json-as-form';
import { isJsonPart, isNamelessFile, partValue } from './json-parts';

/**
 * Takes the result of the app's own parser. A string that is not a JSON value is still unparsed, and is parsed here.
 */
export function parsedBody(body: unknown, header: HeaderOf, plan: Plan): Source {
  const type = header('content-type');
  const kind = readingFor(plan, type);
  if (kind === 'file') return fileFromParsed(body, header, plan);
  if (kind === 'json') return jsonBody(body);
  if (typeof body === 'string') return bodyFromText(kind === 'text' ? body.replace(/^\uFEFF/, '') : body, type, plan);
  if (kind === 'form' && wasJsonAsForm(body, header('content-length'))) return refusedBody(JSON_AS_FORM);
  return kind === 'form' || kind === 'multipart' ? formBody(body) : jsonBody(body);
}

/** A file needs the exact bytes that were sent. After a parser, they can be recovered only from valid UTF-8 text. */
function fileFromParsed(body: unknown, header: HeaderOf, plan: Plan): Source {
  const type = header('content-type');
  const isUtf8 = charsetNamed(charsetLabelOf(type)) === 'utf-8';
  const bytes = typeof body === 'string' && isUtf8 && !body.includes('\uFFFD') && new TextEncoder().encode(body);
  const length = header('content-encoding') === undefined ? header('content-length') : undefined;
  const isIntact = bytes && (length === undefined ? kindOf(type) === undefined : Number(length) === bytes.length);
  return isIntact ? bodyFromBytes(bytes as Bytes, type, plan) : refusedBody(UNSUPPORTED);
}

/** Parses bytes. It does not decompress them or limit their size: `readBody` does that first. */
export function bodyFromBytes(bytes: Bytes, type: string | undefined, plan: Plan): Source {
  if (bytes.length === 0) return NO_BODY;
  const kind = readingFor(plan, type);
  if (kind === undefined) return refusedBody(UNSUPPORTED);
  if (kind === 'file') {
    return { input: new File([bytes], 'blob', { type: type ?? 'application/octet-stream' }), drops: 'never' };
  }
  if (kind === 'multipart') return endOfParts(partsReader(type as string, plan), bytes);
  const label = charsetLabelOf(type);
  const charset = charsetNamed(label);
  if (charset === undefined || (kind === 'form' && charset !== 'utf-8' && charset !== 'windows-1252')) {
    return refusedBody(unsupportedCharset(label as string));
  }
  const text = decodeText(bytes, charset, kind !== 'form');
  return text === undefined ? refusedBody(MALFORMED) : bodyFromText(text, type, plan);
}

/** Parses text by its content type. */
export function bodyFromText(text: string, type: string | undefined, plan: Plan): Body {
  if (text === '') return NO_BODY;
  const kind = readingFor(plan, type);
  if (kind === 'json') return parsedJson(fromJsonText(text, plan.readsDigits), text);
  if (kind === 'text') return { input: text, drops: 'never', medium: 'text' };
  if (kind !== 'form') return refusedBody(UNSUPPORTED);
  if (isJsonAsForm(text)) return refusedBody(JSON_AS_FORM);
  return formBody(parseQuery(withUtf8Escapes(text, charsetNamed(charsetLabelOf(type))), plan.limits.items));
}

/** The body for a value that was parsed from this JSON text. A single number keeps its digits. */
export function parsedJson(value: unknown, text: string): Body {
  const isNumber = typeof value === 'number' && fromJsonText(text) === value;
  return isNumber ? { input: value, drops: 'never', digits: text.trim() } : jsonBody(value);
}

/** Creates the reader of a multipart body for a class. The content type holds the boundary. */
export function partsReader(type: string, plan: Plan): MultipartForm {
  return new MultipartForm(type, plan.limits, {
    isText: (part) =>
      part.filename === undefined
        ? !isNamelessFile(plan, part.name, part.type)
        : isJsonPart(plan, part.name, part.type),
    valueOfText: (part, text) => partValue(plan, part.name, part.type, text),
  });
}

/** Finishes reading a multipart body. `bytes` is the whole body. */
export function endOfParts(form: MultipartForm, bytes: Bytes): Source {
  const failure = form.read(bytes, true);
  return failure === undefined ? formBody(form.entries) : refusedBody(failure);
}

/**
 * Records the exact digits of the long numbers in `value`, which the app parsed from `text` and may have changed since.
 */
export function restoreDigits(value: unknown, text: string): void {
  // The app's own parser may accept text that is not JSON.
  if (hasLongNumber(text) && !(fromJsonText(text) instanceof Refused)) noteDigits(text, value);
}

/** Converts Latin-1 percent escapes to UTF-8 ones. Java's HTTP clients still send forms in Latin-1. */
function withUtf8Escapes(text: string, charset: string | undefined): string {
  if (charset !== 'windows-1252') return text;
  return text.replace(/(?:%[89a-f][\da-f])+/gi, (run) => encodeURIComponent(decodeEscapes(run, charset)));
}
