// From a body's bytes, its text, or what an app's own parser made of it, to the input of a class.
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

/** The body that an app's own parser has made. Text is what a parser of raw bodies left unparsed. */
export function parsedBody(body: unknown, header: HeaderOf, plan: Plan): Source {
  const type = header('content-type');
  const kind = readingFor(plan, type);
  if (kind === 'file') return fileFromParsed(body, header, plan);
  if (kind === 'json') return jsonBody(body);
  if (typeof body === 'string') return bodyFromText(kind === 'text' ? body.replace(/^\uFEFF/, '') : body, type, plan);
  if (kind === 'form' && wasJsonAsForm(body, header('content-length'))) return refusedBody(JSON_AS_FORM);
  return kind === 'form' || kind === 'multipart' ? formBody(body) : jsonBody(body);
}

/** A file must have the very bytes that were sent, and of what a parser makes only text in UTF-8 still tells them. */
function fileFromParsed(body: unknown, header: HeaderOf, plan: Plan): Source {
  const type = header('content-type');
  const isUtf8 = charsetNamed(charsetLabelOf(type)) === 'utf-8';
  const bytes = typeof body === 'string' && isUtf8 && !body.includes('\uFFFD') && new TextEncoder().encode(body);
  const length = header('content-encoding') === undefined ? header('content-length') : undefined;
  const isIntact = bytes && (length === undefined ? kindOf(type) === undefined : Number(length) === bytes.length);
  return isIntact ? bodyFromBytes(bytes as Bytes, type, plan) : refusedBody(UNSUPPORTED);
}

/** The body that these bytes hold. Only `readBody` inflates and bounds them. */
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

/** The body that this text holds. */
export function bodyFromText(text: string, type: string | undefined, plan: Plan): Body {
  if (text === '') return NO_BODY;
  const kind = readingFor(plan, type);
  if (kind === 'json') return parsedJson(fromJsonText(text, plan.readsDigits), text);
  if (kind === 'text') return { input: text, drops: 'never', medium: 'text' };
  if (kind !== 'form') return refusedBody(UNSUPPORTED);
  if (isJsonAsForm(text)) return refusedBody(JSON_AS_FORM);
  return formBody(parseQuery(withUtf8Escapes(text, charsetNamed(charsetLabelOf(type))), plan.limits.items));
}

/** The body of a value that was parsed from this JSON text. */
export function parsedJson(value: unknown, text: string): Body {
  const isNumber = typeof value === 'number' && fromJsonText(text) === value;
  return isNumber ? { input: value, drops: 'never', digits: text.trim() } : jsonBody(value);
}

/** A reader of the multipart body of this content type, for a class. */
export function partsReader(type: string, plan: Plan): MultipartForm {
  return new MultipartForm(type, plan.limits, {
    isText: (part) =>
      part.filename === undefined
        ? !isNamelessFile(plan, part.name, part.type)
        : isJsonPart(plan, part.name, part.type),
    valueOfText: (part, text) => partValue(plan, part.name, part.type, text),
  });
}

/** The body that a reader of parts gives, once all of these bytes have come. */
export function endOfParts(form: MultipartForm, bytes: Bytes): Source {
  const failure = form.read(bytes, true);
  return failure === undefined ? formBody(form.entries) : refusedBody(failure);
}

/** Gives back the digits of its long numbers to a value that was parsed from this text, and perhaps changed since. */
export function restoreDigits(value: unknown, text: string): void {
  // An app's own parser may take text that is no JSON.
  if (hasLongNumber(text) && !(fromJsonText(text) instanceof Refused)) noteDigits(text, value);
}

/** Java's HTTP clients still send forms in Latin-1, escapes and all. */
function withUtf8Escapes(text: string, charset: string | undefined): string {
  if (charset !== 'windows-1252') return text;
  return text.replace(/(?:%[89a-f][\da-f])+/gi, (run) => encodeURIComponent(decodeEscapes(run, charset)));
}
