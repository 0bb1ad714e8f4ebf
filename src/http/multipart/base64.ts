// Some clients send parts with `Content-Transfer-Encoding: base64`. `atob` would need the whole file as a string.
import type { Bytes } from '../body/bytes';

const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789';

/** Each byte's value as a digit, in either alphabet, or -1. */
const DIGITS = Int8Array.from({ length: 256 }, (_, byte) =>
  Math.max(...['+/', '-_'].map((last) => (LETTERS + last).indexOf(String.fromCharCode(byte)))),
);

/** Decodes base64. It skips line breaks and other characters outside the alphabet, as MIME requires. */
export function fromBase64(encoded: Bytes): Bytes {
  const bytes = new Uint8Array(Math.ceil((encoded.length * 3) / 4));
  let [length, buffer, bits] = [0, 0, 0];
  for (let at = 0; at < encoded.length; at++) {
    const digit = DIGITS[encoded[at]];
    if (digit === -1) continue;
    buffer = (buffer << 6) | digit;
    if ((bits += 6) >= 8) bytes[length++] = buffer >> (bits -= 8);
  }
  return bytes.subarray(0, length);
}
