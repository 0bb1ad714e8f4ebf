import { Failure } from '../base/failure';
import { hasLongWholeNumber, noteDigits } from './json-digits';
import { causeOf, positionOf } from './json-faults';
import { Refused } from './sources';

export { sentDigits } from './json-digits';

/** JSON as text, or as its bytes in UTF-8. */
export type JsonText = string | Uint8Array | ArrayBuffer;

const NOT_UTF8 = new Failure('malformed', undefined, { cause: 'json_not_utf8' });

const parsedParts = new WeakSet<object>();

/** Notes that an object or a list in a form was sent as JSON, so that `strict` does not coerce it like the form's text. */
export function asJsonPart<T>(value: T): T {
  if (typeof value === 'object' && value !== null) parsedParts.add(value);
  return value;
}

/** Whether `asJsonPart` was told of a value. */
export function wasJsonPart(sent: unknown): boolean {
  return typeof sent === 'object' && parsedParts.has(sent as object);
}

/**
 * `JSON.parse`. With `keepsDigits`, `sentDigits` then has the text of each number that a double does not hold.
 * It always has that of a long id, which a form must show again as it was sent.
 */
export function parseJson(text: string, keepsDigits: boolean): unknown {
  const value: unknown = JSON.parse(text);
  if (keepsDigits || hasLongWholeNumber(text)) noteDigits(text, value);
  return value;
}

/** The input that JSON text holds, after any BOM. Text that is not JSON, and bytes that are not UTF-8, are `malformed`. */
export function fromJsonText(given: JsonText, keepsDigits = false): unknown {
  const text = textOf(given);
  if (text === undefined) return new Refused(NOT_UTF8, given);
  const skipped = text.startsWith('\uFEFF') ? 1 : 0;
  const json = text.slice(skipped);
  try {
    return parseJson(json, keepsDigits);
  } catch (error) {
    const found = positionOf(error as Error, json);
    if (found === undefined) return new Refused(new Failure('malformed'), text);
    const details = { wordedAs: 'malformed_at', cause: causeOf(json, found) };
    return new Refused(new Failure('malformed', { position: found + skipped }, details), text);
  }
}

function textOf(given: JsonText): string | undefined {
  if (typeof given === 'string') return given;
  // Under Jest, an ArrayBuffer may be of another realm.
  if (!ArrayBuffer.isView(given) && String(given) !== '[object ArrayBuffer]') return String(given);
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(given);
  } catch {
    return undefined;
  }
}
