import { put } from '../base/records';
import { sentDigits } from './json-digits';

/** A JSON number with more digits than a double holds, on its way to a type that can keep them. */
export class LongNumber {
  constructor(
    readonly digits: string,
    readonly parsed: number,
  ) {}

  /** It keeps the number from passing for a record. */
  get [Symbol.toStringTag](): string {
    return 'LongNumber';
  }

  toJSON(): number {
    return this.parsed;
  }
}

/** What was sent under a key, as a `LongNumber` if it lost digits in parsing. */
export function exactly(holder: object, key: string | number, sent: unknown): unknown {
  const digits = typeof sent === 'number' ? sentDigits(holder, key) : undefined;
  return digits === undefined ? sent : new LongNumber(digits, sent as number);
}

/** A copy of a parsed list or record whose numbers keep their digits when they are moved elsewhere. */
export function withDigits<T extends object>(holder: T): T {
  if (Array.isArray(holder)) return holder.map((sent, at) => exactly(holder, at, sent)) as T;
  const copy = {};
  for (const [key, sent] of Object.entries(holder)) put(copy, key, exactly(holder, key, sent));
  return copy as T;
}

/** A sent value as `JSON.parse` gave it, for where nothing keeps digits. */
export function asParsed(sent: unknown): unknown {
  return sent instanceof LongNumber ? sent.parsed : sent;
}
