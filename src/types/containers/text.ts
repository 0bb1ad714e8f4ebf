import { Mistake } from '../../core/base/declaration-error';
import { causeOf } from '../../core/input/json-faults';
import type { RawOptions } from '../../core/plan/type';

const MEANT_AS_JSON = /^\s*(?:\[\s*["{[]|```(?:json)?\s*\[)/;
const STARTS_WITH_NUMBER = /^\[\s*(?:-?\d[\d.]*|NaN)\s*,/;
// Matches a list, a tuple or a set as Python prints it, and JSON with the curly quotes of a word processor or a phone.
const NON_JSON_QUOTES = /^[[({]\s*[ub]?['`‘’“”„].*['`‘’“”][\s,]*[\])}]$/s;

/**
 * Whether text is a list in brackets. If it is not valid JSON, splitting it would give pieces with quotes and brackets.
 */
export function isBracketed(text: string): boolean {
  const trimmed = text.trim();
  return (
    MEANT_AS_JSON.test(text) ||
    NON_JSON_QUOTES.test(trimmed) ||
    (STARTS_WITH_NUMBER.test(trimmed) && trimmed.endsWith(']') && causeOf(trimmed) !== undefined)
  );
}

/** The trimmed pieces of delimited text that are not empty. It stops once there are more than `most`. */
export function split(text: string, delimiter: string, most: number): string[] {
  const pieces: string[] = [];
  for (let from = 0; from <= text.length && pieces.length <= most;) {
    const found = text.indexOf(delimiter, from);
    const to = found === -1 ? text.length : found;
    const piece = text.slice(from, to).trim();
    if (piece !== '') pieces.push(piece);
    from = to + delimiter.length;
  }
  return pieces;
}

/** The `delimiter` option, checked. */
export function delimiterOf({ delimiter = ',' }: RawOptions): string | false {
  if (delimiter === false || (typeof delimiter === 'string' && delimiter !== '')) return delimiter;
  throw new Mistake('"delimiter" must be a text that is not empty, or false for none.');
}
