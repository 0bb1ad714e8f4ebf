import { put } from '../base/records';
import { sentDigits } from './json-digits';

/** A JSON number with more digits than a double holds. It carries the digits to a type that can keep them. */
export class LongNumber {
  constructor(
    readonly digits: string,
    readonly parsed: number,
  ) {}

  /** This tag makes `isRecord` return false. */
  get [Symbol.toStringTag](): string {
    return 'LongNumber';
  }

  toJSON(): number {
    return this.parsed;
  }
}

/** Returns the value sent under a key, wrapped in a `LongNumber` if it lost digits in parsing. */
export function withSentDigits(holder: object, key: string | number, sent: unknown): unknown {
  const digits = typeof sent === 'number' ? sentDigits(holder, key) : undefined;
  return digits === undefined ? sent : new LongNumber(digits, sent as number);
}

/** Copies a parsed list or record, wrapping its long numbers so that they keep their digits when they are moved. */
export function withDigits<T extends object>(holder: T): T {
  if (Array.isArray(holder)) return holder.map((sent, at) => withSentDigits(holder, at, sent)) as T;
  const copy = {};
  for (const [key, sent] of Object.entries(holder)) put(copy, key, withSentDigits(holder, key, sent));
  return copy as T;
}

/** Unwraps a `LongNumber` to the double that `JSON.parse` gave. Other values are returned unchanged. */
export function asParsed(sent: unknown): unknown {
  return sent instanceof LongNumber ? sent.parsed : sent;
}
