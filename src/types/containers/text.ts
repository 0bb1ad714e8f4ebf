import { Mistake } from '../../core/base/declaration-error';
import { Failure } from '../../core/base/failure';
import { causeOf } from '../../core/input/json-faults';
import { parseJson } from '../../core/input/json-text';
import type { RawOptions } from '../../core/plan/type';

/** What the reader of a container needs to know of the input as a whole. */
export interface Reading {
  /** How many more items the input may hold. */
  room: number;
  /** How many more levels it may nest. */
  readonly levels: number;
  /** Whether the digits of long numbers in JSON text are wanted. */
  readonly readsDigits: boolean;
  /** Whether the value lies inside JSON text. A reader sets it when it opens some. */
  inText: boolean;
  /** Set while a branch of a union is being tried: the JSON texts that other trials have parsed. */
  readonly parsedTexts?: Map<string, unknown> | undefined;
}

/** Turns a sent value into a container of sent values. An item of a list is never split. */
export type Opener<T> = (sent: unknown, reading: Reading, isItem: boolean) => T | Failure;

/** The value of JSON text that starts with `bracket`, or `undefined`. JSON text inside JSON text is not read again. */
export function openJson(text: string, bracket: '[' | '{', reading: Reading): unknown {
  const trimmed = text.trim();
  if (reading.inText || trimmed[0] !== bracket) return undefined;
  try {
    const value: unknown = reading.parsedTexts?.get(text) ?? parseJson(trimmed, reading.readsDigits);
    reading.parsedTexts?.set(text, value);
    reading.inText = true;
    return value;
  } catch {
    return undefined;
  }
}

/** A failure that also says why a text is not JSON, if it was meant as JSON and has a usual mistake. */
export function withJsonCause(failure: Failure, sent: unknown): Failure {
  const cause = typeof sent === 'string' && /^\s*(?:[[{]|```)/.test(sent) ? causeOf(sent) : undefined;
  return cause === undefined ? failure : new Failure(failure.code, undefined, { cause });
}

const MEANT_AS_JSON = /^\s*(?:\[\s*["{[]|```(?:json)?\s*\[)/;
const STARTS_WITH_NUMBER = /^\[\s*(?:-?\d[\d.]*|NaN)\s*,/;
// As Python prints a list, a tuple or a set, and as a word processor or a phone spoils JSON.
const QUOTED_OTHERWISE = /^[[({]\s*[ub]?['`‘’“”„].*['`‘’“”][\s,]*[\])}]$/s;

/** Whether text is a list in brackets. If it is no JSON, splitting it would give pieces with quotes and brackets. */
export function isBracketed(text: string): boolean {
  const trimmed = text.trim();
  return (
    MEANT_AS_JSON.test(text) ||
    QUOTED_OTHERWISE.test(trimmed) ||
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
