// Reads a part's headers as browsers write them (the HTML standard), and as other clients do (RFC 2183 and RFC 8187).
import { charsetNamed, decodeEscapes } from '../charsets';

/** What a part's headers say. */
export interface PartHeaders {
  readonly name: string;
  /** Only a file has one, which is empty for a file input that was left empty. */
  readonly filename: string | undefined;
  readonly type: string | undefined;
  readonly isBase64: boolean;
}

const HEADER = /(?:^|\r\n)(content-(?:disposition|type|transfer-encoding))[ \t]*:([^\r\n]*)/gi;

/** Browsers do not escape a backslash, so `"a\"` is a whole value. */
const BROWSER_PARAMETER = /;([^;="]*)(?:=(?:\s*"([^"]*)"\s*|([^;"]*)))?(?=;|$)/y;
const MIME_PARAMETER = /;([^;="]*)(?:=(?:\s*"((?:[^"\\]|\\[^])*)"\s*|([^;"]*)))?(?=;|$)/y;
const MOST_PARAMETERS = 10;

/** The headers of a part of a form, or `undefined` if they give it no name, or two. */
export function parseHeaders(text: string): PartHeaders | undefined {
  const headers = new Map<string, string>();
  for (const [, name, value] of text.replace(/\r\n[ \t]/g, ' ').matchAll(HEADER)) {
    headers.set(name.toLowerCase(), value.trim());
  }
  const list = /^form-data\s*([^]*)/i.exec(headers.get('content-disposition') ?? '')?.[1] ?? '';
  const parameters = parametersOf(list, BROWSER_PARAMETER) ?? parametersOf(list, MIME_PARAMETER);
  const name = parameters && valueOf(parameters, 'name');
  if (parameters === undefined || name === undefined) return undefined;
  return {
    name,
    filename: valueOf(parameters, 'filename'),
    type: headers.get('content-type'),
    isBase64: headers.get('content-transfer-encoding')?.toLowerCase() === 'base64',
  };
}

function parametersOf(list: string, pattern: RegExp): Map<string, string> | undefined {
  const parameters = new Map<string, string>();
  pattern.lastIndex = 0;
  for (let count = 0; pattern.lastIndex < list.length; count++) {
    const match = pattern.exec(list);
    if (match === null || count === MOST_PARAMETERS) return undefined;
    const [, key, quoted, bare] = match as (string | undefined)[];
    const name = (key as string).trim().toLowerCase();
    const value = (pattern === MIME_PARAMETER ? quoted?.replace(/\\(["\\])/g, '$1') : quoted) ?? bare?.trim();
    if (value === undefined) continue;
    if (parameters.has(name)) return undefined;
    parameters.set(name, value);
  }
  return parameters;
}

/** A parameter by its name. Its form with a star, `utf-8''%C3%A9.txt`, wins unless it cannot be decoded. */
function valueOf(parameters: ReadonlyMap<string, string>, name: string): string | undefined {
  const starred = parameters.get(`${name}*`);
  const extended = starred === undefined ? null : /^([^']*)'[^']*'([^]*)/.exec(starred);
  const charset = extended && charsetNamed(extended[1] || undefined);
  if (charset) return extended[2].replace(/(?:%[\da-f]{2})+/gi, (run) => decodeEscapes(run, charset));
  // Browsers escape these three characters alone, so that any other "%" is itself.
  return (parameters.get(name) ?? starred)?.replace(/%(?:0A|0D|22)/gi, decodeURIComponent);
}
