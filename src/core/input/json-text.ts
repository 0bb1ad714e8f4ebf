import { Failure } from '../base/failure';
import { hasLongWholeNumber, noteDigits } from './json-digits';
import { causeOf, positionOf } from './json-faults';
import { Refused } from './sources';

export { sentDigits } from './json-digits';

/** JSON as text, or as its bytes in UTF-8. */
export type JsonText = string | Uint8Array | ArrayBuffer;

const NOT_UTF8 = new Failure('malformed', undefined, { cause: 'json_not_utf8' });

const parsedParts = new WeakSet<object>();

/**
 * Records that an object or a list in a form was sent as JSON. `strict` then does not coerce it like the form's text.
 */
export function asJsonPart<T>(value: T): T {
  if (typeof value === 'object' && value !== null) parsedParts.add(value);
  return value;
}

/** Whether a value was passed to `asJsonPart`. */
export function wasJsonPart(sent: unknown): boolean {
  return typeof sent === 'object' && parsedParts.has(sent as object);
}

/**
 * Calls `JSON.parse`. With `keepsDigits`, it also records each number that a double cannot hold, for `sentDigits`.
 * Long whole numbers are always recorded, because a form must show an id again exactly as it was sent.
 */
export function parseJson(text: string, keepsDigits: boolean): unknown {
  const value: unknown = JSON.parse(text);
  if (keepsDigits || hasLongWholeNumber(text)) noteDigits(text, value);
  return value;
}

/** Parses JSON text into an input, skipping any byte order mark. Invalid JSON and invalid UTF-8 are `malformed`. */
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
  // Under Jest, an ArrayBuffer may come from another realm, so `instanceof` would fail.
  if (!ArrayBuffer.isView(given) && String(given) !== '[object ArrayBuffer]') return String(given);
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(given);
  } catch {
    return undefined;
  }
}
