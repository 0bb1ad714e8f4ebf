import { Failure } from '../base/failure';
import { truncate } from '../errors/raw-issue';

/**
 * The characters of windows-1252 from 0x80 to 0x9F. Node 20's `TextDecoder` returns Latin-1's control characters for
 * them.
 */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

const PERCENT = 37;

/** The UTF-16 that each byte order mark stands for. */
const BYTE_ORDERS: Readonly<Record<number, string | undefined>> = { 0xfeff: 'utf-16be', 0xfffe: 'utf-16le' };

type Decoder = InstanceType<typeof TextDecoder>;

/** Decoders, cached by charset label. The cache is bounded, because only the 200 or so standard labels are valid. */
const decoders = new Map<string, Decoder>();
const strictDecoders = new Map<string, Decoder>();

/** Creates the failure for text in an unsupported charset. */
export function unsupportedCharset(label: string): Failure {
  return new Failure('unsupported_media_type', { charset: truncate(label) }, { wordedAs: 'unsupported_charset' });
}

/** The charset that a content type names, as it is spelled there. */
export function charsetLabelOf(type = ''): string | undefined {
  return /;\s*charset="?([^\s";]+)/i.exec(type)?.[1];
}

/** Returns the standard name of a charset, or `undefined` if the runtime does not know it. The default is UTF-8. */
export function charsetNamed(label: string | undefined): string | undefined {
  if (label === undefined) return 'utf-8';
  try {
    return decoderOf(label.trim().toLowerCase(), false).encoding;
  } catch (error) {
    if ((error as Error).name === 'RangeError') return undefined;
    throw error;
  }
}

/** The standard name of the charset that a content type names, or a failure if the runtime does not know it. */
export function charsetOf(type: string | undefined): string | Failure {
  const label = charsetLabelOf(type);
  return charsetNamed(label) ?? unsupportedCharset(label as string);
}

/**
 * Decodes bytes into text, and removes any byte order mark. Invalid bytes become U+FFFD.
 * With `isStrict`, invalid bytes make the result `undefined`.
 */
export function decodeText(bytes: Uint8Array, charset: string): string;
export function decodeText(bytes: Uint8Array, charset: string, isStrict: boolean): string | undefined;
export function decodeText(bytes: Uint8Array, charset: string, isStrict = false): string | undefined {
  // The byte order mark decides the byte order of UTF-16 (RFC 2781), but `TextDecoder` looks only at the label.
  const marked = charset.startsWith('utf-16') ? BYTE_ORDERS[(bytes[0] << 8) | bytes[1]] : undefined;
  const decoder = decoderOf(marked ?? charset, isStrict);
  let text: string;
  try {
    text = decoder.decode(bytes);
  } catch (error) {
    if (isStrict) return undefined;
    throw error;
  }
  if (charset !== 'windows-1252') return text;
  return text.replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252[control.charCodeAt(0) - 0x80]);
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

function decoderOf(label: string, fatal: boolean): Decoder {
  const cache = fatal ? strictDecoders : decoders;
  let decoder = cache.get(label);
  if (decoder === undefined) cache.set(label, (decoder = new TextDecoder(label, { fatal })));
  return decoder;
}
