// An object or a list may arrive as JSON text inside one field, as it does from a form or a query.
import { Failure } from '../base/failure';
import { NOT_AN_OBJECT } from '../base/failures';
import { type Fields, isRecord } from '../base/records';
import { causeOf } from './json-faults';
import { parseJson } from './json-text';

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

/** Finds the object in what was sent for a nested class: an object, or JSON text of one. */
export function objectOpener(options: { readonly coerce?: unknown }): Opener<Fields> {
  const coerces = options.coerce !== false;
  return (sent, reading) => {
    if (isRecord(sent)) return sent;
    const json = coerces && typeof sent === 'string' ? openJson(sent, '{', reading) : undefined;
    return (json as Fields | undefined) ?? (coerces ? withJsonCause(NOT_AN_OBJECT, sent) : NOT_AN_OBJECT);
  };
}
