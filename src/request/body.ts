import type { Plan } from '../plan/plan';
import { Failure } from '../base/failure';
import { fromJsonText } from '../input/json-text';
import { parseQuery } from '../input/pairs';
import { Refused, type Source } from '../input/sources';
import { NOT_AN_OBJECT } from '../base/failures';
import { MALFORMED, tooLarge, UNSUPPORTED } from './refusals';
import { collectWeb, type Bytes, type Collect } from './web-stream';

/** Gives a request's header by its name in lower case. */
export type HeaderOf = (name: string) => string | undefined;

type Kind = 'json' | 'form' | 'multipart';

const MIB = 1024 * 1024;
const JSON_TYPE = /^\s*application\/(?:[^\s;]+\+)?json\s*(?:;|$)/i;
const FORM_TYPE = /^\s*application\/x-www-form-urlencoded\s*(?:;|$)/i;
const MULTIPART_TYPE = /^\s*multipart\/form-data\s*(?:;|$)/i;
const CODINGS = new Map<string, 'gzip' | 'deflate'>([
  ['gzip', 'gzip'],
  ['x-gzip', 'gzip'],
  ['deflate', 'deflate'],
]);

/** The body of a request that has none. */
export const NO_BODY: Source = { input: undefined, drops: 'never' };

/** Which of the encodings that are read a content type names, if any. */
export function kindOf(type = ''): Kind | undefined {
  return JSON_TYPE.test(type)
    ? 'json'
    : FORM_TYPE.test(type)
      ? 'form'
      : MULTIPART_TYPE.test(type)
        ? 'multipart'
        : undefined;
}

/** The most bytes of a body that are read for a class. */
export function mostBytes({ limits }: Plan, kind: Kind): number {
  return limits.bodyBytes ?? (kind === 'multipart' ? 32 * MIB : MIB);
}

/** A body that cannot be read. */
export function refusedBody(failure: Failure): Source {
  return { input: new Refused(failure, undefined), drops: 'never' };
}

/** A form's fields. Browsers add keys of their own, such as a button's, so these are dropped unless a policy is set. */
export function formBody(input: unknown): Source {
  return { input, drops: 'unlessSet' };
}

/** The body that an app's own parser has made. Bytes and text are what a parser of raw bodies left undecoded. */
export function parsedBody(body: unknown, type: string | undefined, plan: Plan): Source | Promise<Source> {
  const kind = kindOf(type);
  if (ArrayBuffer.isView(body)) return decode(body as Bytes, type, plan);
  if (typeof body !== 'string' || kind === 'json') return kind === 'json' || !kind ? jsonBody(body) : formBody(body);
  if (body === '') return NO_BODY;
  return kind === 'form' ? formBody(parseQuery(body, plan.limits.items)) : refusedBody(UNSUPPORTED);
}

/** Reads a body that no parser has touched. No more than the class's `bodyBytes` is ever held, even once inflated. */
export async function readBody(header: HeaderOf, collect: Collect, plan: Plan): Promise<Source> {
  const type = header('content-type');
  const kind = kindOf(type);
  const coding = header('content-encoding')?.trim().toLowerCase() || 'identity';
  const format = CODINGS.get(coding);
  if (kind === undefined || (format === undefined && coding !== 'identity')) {
    // Only reading tells whether a stream is empty, and an empty body has no type to refuse.
    return (await collect(0)) instanceof Failure ? refusedBody(UNSUPPORTED) : NO_BODY;
  }

  const most = mostBytes(plan, kind);
  let bytes = Number(header('content-length')) > most ? tooLarge(most) : await collect(most);
  if (format !== undefined && !(bytes instanceof Failure) && bytes.length > 0) {
    bytes = await collectWeb(new Blob([bytes]).stream().pipeThrough(new DecompressionStream(format)), most, true);
  }
  return bytes instanceof Failure ? refusedBody(bytes) : decode(bytes, type, plan);
}

function jsonBody(input: unknown): Source {
  // `new X(null)` is `new X({})`, but a client that sends `null` has sent a body that is no object.
  return input === null ? refusedBody(NOT_AN_OBJECT) : { input, drops: 'never' };
}

async function decode(bytes: Bytes, type: string | undefined, plan: Plan): Promise<Source> {
  if (bytes.length === 0) return NO_BODY;
  const kind = kindOf(type);
  const charset = kind === 'multipart' ? 'utf-8' : charsetOf(type);
  if (kind === undefined || charset === undefined) return refusedBody(UNSUPPORTED);
  if (kind === 'form') {
    const text = formText(bytes, charset);
    return text === undefined ? refusedBody(UNSUPPORTED) : formBody(parseQuery(text, plan.limits.items));
  }
  try {
    if (kind === 'json') return jsonBody(fromJsonText(new TextDecoder(charset, { fatal: true }).decode(bytes)));
    return formBody(await new Response(bytes, { headers: { 'content-type': type as string } }).formData());
  } catch {
    return refusedBody(MALFORMED);
  }
}

/** The standard name of a content type's charset, unless it is one that the runtime does not know. */
function charsetOf(type = ''): string | undefined {
  const label = /;\s*charset="?([^\s";]+)/i.exec(type)?.[1];
  try {
    return label === undefined ? 'utf-8' : new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

/** A form's text, with its escapes in UTF-8. Java's HTTP clients still send forms in Latin-1. */
function formText(bytes: Bytes, charset: string): string | undefined {
  if (charset !== 'utf-8' && charset !== 'windows-1252') return undefined;
  const decoder = new TextDecoder(charset);
  const text = decoder.decode(bytes);
  if (charset === 'utf-8') return text;
  return text.replace(/%([89a-f][\da-f])/gi, (_, hex: string) =>
    encodeURIComponent(decoder.decode(Uint8Array.of(parseInt(hex, 16)))),
  );
}
