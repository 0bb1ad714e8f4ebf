import { Failure } from '../base/failure';
import { closingQuote, noteDigits } from './json-digits';
import { Refused } from './sources';

export { sentDigits } from './json-digits';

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

/** `JSON.parse`. With `keepsDigits`, `sentDigits` then has the text of each number that a double does not hold. */
export function parseJson(text: string, keepsDigits: boolean): unknown {
  const value: unknown = JSON.parse(text);
  if (keepsDigits) noteDigits(text, value);
  return value;
}

/** The input that JSON text holds, after any BOM. Text that is not JSON is refused as `malformed`. */
export function fromJsonText(given: string, keepsDigits = false): unknown {
  const text = String(given);
  const skipped = text.startsWith('\uFEFF') ? 1 : 0;
  const json = text.slice(skipped);
  try {
    return parseJson(json, keepsDigits);
  } catch (error) {
    const found = positionOf(error as Error, json);
    if (found === undefined) return new Refused(new Failure('malformed'), text);
    return new Refused(new Failure('malformed', { position: found + skipped }, { wordedAs: 'malformed_at' }), text);
  }
}

function positionOf({ message }: Error, json: string): number | undefined {
  // Engines quote the text in some messages, so only a position at the very end is the engine's own.
  const told = /at position (\d+)(?: \(line \d+ column \d+\))?$/.exec(message);
  return told === null ? firstMisfit(json) : Number(told[1]);
}

const SPACE = /[ \t\r\n]*/y;
const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;

/** Where a sticky pattern's match at a position ends, or -1. */
function endOf(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

/**
 * The position of the first token that cannot stand where it does, such as `NaN`, a comment or a missing value.
 * V8 tells none for these, and other engines none at all. Text that is right until it breaks off has none.
 */
function firstMisfit(json: string): number | undefined {
  const closers: string[] = [];
  let wanted: 'value' | 'key' | ':' | ',' = 'value';
  let mayClose = false;
  let at = endOf(SPACE, json, 0);
  if (at === json.length) return at;
  while (at < json.length) {
    const char = json[at];
    let end = at + 1;
    if (mayClose && char === closers.at(-1)) {
      closers.pop();
      wanted = ',';
    } else if (wanted === ':' || wanted === ',') {
      if (char !== wanted || closers.length === 0) return at;
      wanted = wanted === ',' && closers.at(-1) === '}' ? 'key' : 'value';
    } else if (char === '"') {
      end = closingQuote(json, at) + 1;
      if (end === 0) return undefined;
      wanted = wanted === 'key' ? ':' : ',';
    } else if (wanted === 'key') return at;
    else if (char === '[' || char === '{') {
      closers.push(char === '[' ? ']' : '}');
      wanted = char === '[' ? 'value' : 'key';
    } else {
      end = endOf(SCALAR, json, at);
      if (end === -1) return at;
      wanted = ',';
    }
    mayClose = wanted === ',' || char === '[' || char === '{';
    at = endOf(SPACE, json, end);
  }
  return undefined;
}
