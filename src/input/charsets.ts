import { Failure } from '../base/failure';
import { cut } from '../errors/raw-issue';

/** What windows-1252 has at 0x80 to 0x9F. Node 20's `TextDecoder` gives Latin-1's control characters there. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

const PERCENT = 37;

/** The standard name of each label that has been met. Only the two hundred that the standard has get in. */
const names = new Map<string, string>([
  ['utf-8', 'utf-8'],
  ['utf8', 'utf-8'],
]);

/** By the standard name of a charset, of which there are forty, and whether bad bytes throw. */
const decoders = new Map<string, InstanceType<typeof TextDecoder>>();

/** The failure of text in a charset that is not read. */
export function unsupportedCharset(label: string): Failure {
  return new Failure('unsupported_media_type', { charset: cut(label) }, { wordedAs: 'unsupported_charset' });
}

/** The charset that a content type names, as it is spelled there. */
export function charsetLabelOf(type = ''): string | undefined {
  return /;\s*charset="?([^\s";]+)/i.exec(type)?.[1];
}

/** The standard name of a charset, unless the runtime does not know it. The default is UTF-8. */
export function charsetNamed(label: string | undefined): string | undefined {
  if (label === undefined) return 'utf-8';
  const key = label.trim().toLowerCase();
  try {
    if (!names.has(key)) names.set(key, new TextDecoder(key).encoding);
    return names.get(key);
  } catch (error) {
    if ((error as Error).name === 'RangeError') return undefined;
    throw error;
  }
}

/** The text of some bytes, after any BOM. Bytes that the charset does not have become U+FFFD. */
export function decodeText(bytes: Uint8Array, charset: string): string {
  return mended(decoderOf(charset, false).decode(bytes), charset);
}

/** The same, but `undefined` if there are such bytes. */
export function decodeStrictly(bytes: Uint8Array, charset: string): string | undefined {
  const decoder = decoderOf(charset, true);
  try {
    return mended(decoder.decode(bytes), charset);
  } catch {
    return undefined;
  }
}

/** Decodes text whose percent escapes, such as `%E9`, stand for bytes in a charset. */
export function decodeEscapes(text: string, charset: string): string {
  const bytes = new TextEncoder().encode(text);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at] === PERCENT ? 16 * hexDigit(bytes[at + 1]) + hexDigit(bytes[at + 2]) : NaN;
    bytes[length++] = Number.isNaN(byte) ? bytes[at] : byte;
    if (!Number.isNaN(byte)) at += 2;
  }
  return decodeText(bytes.subarray(0, length), charset);
}

function hexDigit(byte: number | undefined): number {
  return parseInt(String.fromCharCode(byte ?? 0), 16);
}

function decoderOf(charset: string, fatal: boolean): InstanceType<typeof TextDecoder> {
  const key = fatal ? `${charset}!` : charset;
  let decoder = decoders.get(key);
  if (decoder === undefined) decoders.set(key, (decoder = new TextDecoder(charset, { fatal })));
  return decoder;
}

function mended(text: string, charset: string): string {
  if (charset !== 'windows-1252') return text;
  return text.replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252[control.charCodeAt(0) - 0x80]);
}
