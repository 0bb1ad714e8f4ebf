import type { Failure } from '../base/failure';
import { MALFORMED, tooLarge } from './refusals';

/** The bytes of a body. This is `Uint8Array<ArrayBuffer>`, which TypeScript before 5.7 cannot spell. */
export type Bytes = ReturnType<Uint8Array['slice']>;

/** Reads a whole body, but gives up as soon as it is longer than `most` bytes. It never rejects. */
export type Collect = (most: number) => Promise<Bytes | Failure>;

/** Bytes in one growing array. A list of chunks would cost a hundred times the limit if each byte came alone. */
export class ByteSink {
  #bytes: Bytes = new Uint8Array(0);
  #length = 0;

  constructor(private readonly most: number) {}

  /** Adds a chunk, unless that would pass the limit. */
  add(chunk: Uint8Array): boolean {
    const length = this.#length + chunk.length;
    if (length > this.most) return false;
    if (length > this.#bytes.length) {
      const larger = new Uint8Array(Math.min(this.most, Math.max(length, 2 * this.#bytes.length)));
      larger.set(this.bytes);
      this.#bytes = larger;
    }
    this.#bytes.set(chunk, this.#length);
    this.#length = length;
    return true;
  }

  get bytes(): Bytes {
    return this.#bytes.subarray(0, this.#length);
  }
}

/**
 * Collects a web stream. Past the limit it is cancelled only if `cancels`, because some servers answer the cancelling
 * of a request's stream by closing the socket, and the client would never see the 413.
 */
export async function collectWeb(
  stream: ReadableStream<Uint8Array>,
  most: number,
  cancels: boolean,
): Promise<Bytes | Failure> {
  const reader = stream.getReader();
  const sink = new ByteSink(most);
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      if (sink.add(next.value)) continue;
      if (cancels) reader.cancel().catch(() => undefined);
      else reader.releaseLock();
      return tooLarge(most);
    }
    return sink.bytes;
  } catch {
    return MALFORMED;
  }
}
