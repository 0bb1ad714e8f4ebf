/** The bytes of a body. This is `Uint8Array<ArrayBuffer>`, which TypeScript before 5.7 cannot spell. */
export type Bytes = ReturnType<Uint8Array['slice']>;

const NO_BYTES: Bytes = new Uint8Array(0);

/** Bytes in one growing array. A list of chunks would cost a hundred times the limit if each byte came alone. */
export class ByteSink {
  #bytes = NO_BYTES;
  #length = 0;

  constructor(private readonly most: number) {}

  /** Adds a chunk, unless that would pass the limit. */
  add(chunk: Uint8Array): boolean {
    const length = this.#length + chunk.length;
    if (length > this.most) return false;
    // Most bodies come as one chunk, which is full and so is never written to.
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
