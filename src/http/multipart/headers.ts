// Reads a part's headers as browsers write them (the HTML standard), and as other clients do (RFC 2183 and RFC 8187).
import { Failure } from '../../core/base/failure';
import { charsetNamed, decodeEscapes, unsupportedCharset } from '../../core/input/charsets';
import { MALFORMED } from '../../core/input/refusals';

/** What a part's headers say. */
export interface PartHeaders {
  readonly name: string;
  /** Empty for a file input that was left empty. `undefined` for text, and for a file from some clients. */
  readonly filename: string | undefined;
  readonly type: string | undefined;
  readonly isBase64: boolean;
}

const DISPOSITION = /(?:^|\r\n)content-disposition[ \t]*:[ \t]*form-data[ \t]*([^\r\n]*)/i;
const TYPE = /(?:^|\r\n)content-type[ \t]*:([^\r\n]*)/i;
const BASE64 = /(?:^|\r\n)content-transfer-encoding[ \t]*:[ \t]*base64[ \t]*(?:\r|$)/i;

/** Browsers do not escape a backslash, so `"a\"` is a whole value. */
const BROWSER_PARAMETER = /;([^;="]*)(?:=(?:\s*"([^"]*)"\s*|([^;"]*)))?(?=;|$)/y;
const MIME_PARAMETER = /;([^;="]*)(?:=(?:\s*"((?:[^"\\]|\\[^])*)"\s*|([^;"]*)))?(?=;|$)/y;
const MOST_PARAMETERS = 10;

/** Parses the headers of a part. They are malformed unless they give it exactly one name. */
export function parseHeaders(text: string): PartHeaders | Failure {
  const lines = text.replace(/\r\n[ \t]/g, ' ');
  const disposition = DISPOSITION.exec(lines);
  if (disposition === null || DISPOSITION.test(lines.slice(disposition.index + disposition[0].length)))
    return MALFORMED;
  const list = disposition[1];
  const parameters = parametersOf(list, BROWSER_PARAMETER) ?? parametersOf(list, MIME_PARAMETER);
  const name = parameters && valueOf(parameters, 'name');
  if (parameters === undefined || name === undefined) return MALFORMED;
  const filename = valueOf(parameters, 'filename');
  if (name instanceof Failure) return name;
  if (filename instanceof Failure) return filename;
  return {
    name,
    filename,
    type: TYPE.exec(lines)?.[1].trim(),
    isBase64: BASE64.test(lines),
  };
}

function parametersOf(list: string, pattern: RegExp): Map<string, string> | undefined {
  const parameters = new Map<string, string>();
  pattern.lastIndex = 0;
  for (let count = 0; pattern.lastIndex < list.length; count++) {
    const match = pattern.exec(list);
    if (match === null || count === MOST_PARAMETERS) return undefined;
    const quoted = match[2] as string | undefined;
    const bare = match[3] as string | undefined;
    const name = match[1].trim().toLowerCase();
    const value = (pattern === MIME_PARAMETER ? quoted?.replace(/\\(["\\])/g, '$1') : quoted) ?? bare?.trim();
    if (value === undefined) continue;
    if (parameters.has(name)) return undefined;
    parameters.set(name, value);
  }
  return parameters;
}

/** A parameter's value. The extended form, such as `filename*=utf-8''%C3%A9.txt`, wins over the plain one. */
function valueOf(parameters: ReadonlyMap<string, string>, name: string): string | Failure | undefined {
  const starred = parameters.get(`${name}*`);
  const extended = starred === undefined ? null : /^([^']*)'[^']*'([^]*)/.exec(starred);
  if (extended !== null) {
    const [, label, escaped] = extended;
    const charset = charsetNamed(label || undefined);
    return charset === undefined ? unsupportedCharset(label) : decodeEscapes(escaped, charset);
  }
  // Browsers escape only LF, CR and the double quote, so any other "%" is literal.
  const plain = parameters.get(name) ?? starred;
  return plain?.includes('%') ? plain.replace(/%(?:0A|0D|22)/gi, decodeURIComponent) : plain;
}
