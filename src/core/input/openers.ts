// An object or a list may arrive as JSON text inside one field, as it does from a form or a query.
import { Failure } from '../base/failure';
import { NOT_AN_OBJECT } from '../base/failures';
import { type Fields, isRecord } from '../base/records';
import { causeOf } from './json-faults';
import { parseJson } from './json-text';

/** What the reader of a container needs to know about the whole input. */
export interface Reading {
  /** How many more items the input may hold. */
  room: number;
  /** How many more levels it may nest. */
  readonly levels: number;
  /** Whether to keep the digits of long numbers in JSON text. */
  readonly readsDigits: boolean;
  /** Whether the value is inside JSON text. `openJson` sets it. */
  inText: boolean;
  /** A cache of parsed JSON texts, shared by the trials of a union's branches. It is unset outside a trial. */
  readonly parsedTexts?: Map<string, unknown> | undefined;
}

/** Finds the entries in a sent value, without reading them. Text that is an item of a list is never split. */
export type Opener<T> = (sent: unknown, reading: Reading, isItem: boolean) => T | Failure;

/** Parses JSON text that starts with `bracket`, or returns `undefined`. JSON text inside JSON text is not parsed. */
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

/** Adds a cause to a failure, if the sent text looks like JSON and has a common mistake. */
export function withJsonCause(failure: Failure, sent: unknown): Failure {
  const cause = typeof sent === 'string' && /^\s*(?:[[{]|```)/.test(sent) ? causeOf(sent) : undefined;
  return cause === undefined ? failure : new Failure(failure.code, undefined, { cause });
}

/** Creates the `Opener` for a nested class. It accepts an object, or JSON text of an object. */
export function objectOpener(options: { readonly coerce?: unknown }): Opener<Fields> {
  const coerces = options.coerce !== false;
  return (sent, reading) => {
    if (isRecord(sent)) return sent;
    const json = coerces && typeof sent === 'string' ? openJson(sent, '{', reading) : undefined;
    return (json as Fields | undefined) ?? (coerces ? withJsonCause(NOT_AN_OBJECT, sent) : NOT_AN_OBJECT);
  };
}
