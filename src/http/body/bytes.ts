/** The bytes of a body. This is `Uint8Array<ArrayBuffer>`, which is an error in TypeScript before 5.7. */
export type Bytes = ReturnType<Uint8Array['slice']>;

const NO_BYTES: Bytes = new Uint8Array(0);

/**
 * Collects bytes in one growing array. A list of chunks would use a hundred times the memory if a client sent one byte
 * in each.
 */
export class ByteSink {
  #bytes = NO_BYTES;
  #length = 0;

  constructor(private readonly most: number) {}

  /** Adds a chunk. Returns false, and adds nothing, if that would exceed the limit. */
  add(chunk: Uint8Array): boolean {
    const length = this.#length + chunk.length;
    if (length > this.most) return false;
    // Most bodies come as one chunk, which is not copied. It has no free room, so a later `add` never writes to it.
    if (this.#length === 0) this.#bytes = chunk as Bytes;
    else {
      if (length > this.#bytes.length) {
        const larger = new Uint8Array(Math.min(this.most, Math.max(length, 2 * this.#bytes.length)));
        larger.set(this.bytes);
        this.#bytes = larger;
      }
      this.#bytes.set(chunk, this.#length);
    }
    this.#length = length;
    return true;
  }

  get bytes(): Bytes {
    return this.#length === this.#bytes.length ? this.#bytes : this.#bytes.subarray(0, this.#length);
  }
}
