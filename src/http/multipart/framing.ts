// Finds the parts of a multipart body (RFC 2046, section 5.1.1) while it arrives, in time linear in its length.
import type { Failure } from '../../core/base/failure';
import type { Bytes } from '../body/bytes';
import { MALFORMED, tooLarge } from '../../core/input/refusals';

/** Receives each part in turn. Returning a failure stops the reading. */
export interface PartListener {
  /** A part's headers have arrived. */
  open(headers: Bytes): Failure | undefined;
  /** The part's content now has at least this many bytes. */
  grow(size: number): Failure | undefined;
  /** All of the part's content has arrived. */
  close(content: Bytes): Failure | undefined;
}

/** What a line that starts like a delimiter turned out to be. */
type Line = 'content' | 'delimiter' | 'lastDelimiter' | 'unfinished';

const [TAB, LF, CR, SPACE, DASH] = [9, 10, 13, 32, 45];
const MOST_HEADER_BYTES = 16 * 1024;
const MOST_PADDING = 64;

/** Splits a body at its boundary, which must hold no CR. Text before the first part and after the last is ignored. */
export class Framing {
  /** Two dashes and the boundary. */
  readonly #marker: Uint8Array;
  #stage: 'preamble' | 'headers' | 'content' | 'epilogue' = 'preamble';
  /** Where the current part's headers start, or its content once they have ended. */
  #start = 0;
  /**
   * No delimiter starts between `#start` and here. It starts at -2, because the first delimiter needs no CRLF before
   * it.
   */
  #searched = -2;
  /** No blank line starts between `#start` and here. */
  #headersSearched = 0;
  /** Where the delimiter that was last found ends. */
  #lineEnd = 0;

  constructor(
    boundary: string,
    private readonly listener: PartListener,
  ) {
    this.#marker = Uint8Array.from(`--${boundary}`, (char) => char.charCodeAt(0));
  }

  /** Continues reading. `bytes` is the body so far, and `isWhole` is true when no more will come. */
  read(bytes: Bytes, isWhole: boolean): Failure | undefined {
    while (this.#stage !== 'epilogue') {
      const line = this.#findDelimiter(bytes, isWhole);
      const failure = this.#stage === 'preamble' ? undefined : this.#readPart(bytes, line !== 'unfinished');
      if (failure !== undefined) return failure;
      if (line === 'unfinished') return isWhole ? MALFORMED : undefined;
      this.#stage = line === 'delimiter' ? 'headers' : 'epilogue';
      this.#start = this.#searched = this.#headersSearched = this.#lineEnd;
    }
    return undefined;
  }

  /** Moves `#searched` to the next delimiter, or past all the bytes that cannot start one. */
  #findDelimiter(bytes: Bytes, isWhole: boolean): Line {
    let at = this.#searched;
    for (; at < bytes.length; at = Math.max(at + 1, 0)) {
      if (at >= 0 && (bytes[at] !== CR || (at + 1 < bytes.length && bytes[at + 1] !== LF))) continue;
      const line = this.#lineAt(bytes, at + 2, isWhole);
      if (line === 'content') continue;
      this.#searched = at;
      return line;
    }
    this.#searched = at;
    return 'unfinished';
  }

  #lineAt(bytes: Bytes, start: number, isWhole: boolean): Line {
    const marker = this.#marker;
    let at = start;
    for (let index = 0; index < marker.length; index++, at++) {
      if (at >= bytes.length) return 'unfinished';
      if (bytes[at] !== marker[index]) return 'content';
    }
    if (at + 2 > bytes.length) return 'unfinished';
    const isLast = bytes[at] === DASH && bytes[at + 1] === DASH;
    if (isLast) at += 2;
    for (const end = at + MOST_PADDING; at < end && (bytes[at] === SPACE || bytes[at] === TAB);) at++;
    // A body that was saved in a file may have lost its last line break, or an editor may have changed it to LF.
    if (isLast && (at === bytes.length ? isWhole : bytes[at] === LF)) return 'lastDelimiter';
    if (at === bytes.length || (bytes[at] === CR && at + 1 === bytes.length)) return 'unfinished';
    if (bytes[at] !== CR || bytes[at + 1] !== LF) return 'content';
    this.#lineEnd = at + 2;
    return isLast ? 'lastDelimiter' : 'delimiter';
  }

  /** Reports the current part to the listener, up to `#searched`. */
  #readPart(bytes: Bytes, hasEnded: boolean): Failure | undefined {
    const end = this.#searched;
    if (this.#stage === 'headers') {
      // In a part with no content, the delimiter's own line break may be the blank line.
      const blank = this.#findBlankLine(bytes, Math.min(end + 2, bytes.length));
      if (this.#headersSearched - this.#start > MOST_HEADER_BYTES) return tooLarge();
      if (blank === undefined) return hasEnded ? MALFORMED : undefined;
      const failure = this.listener.open(bytes.subarray(this.#start, blank));
      if (failure !== undefined) return failure;
      this.#stage = 'content';
      this.#start = blank + 4;
    }
    const size = Math.max(end - this.#start, 0);
    return this.listener.grow(size) ?? (hasEnded ? this.listener.close(bytes.subarray(end - size, end)) : undefined);
  }

  #findBlankLine(bytes: Bytes, end: number): number | undefined {
    for (let at = this.#headersSearched; at + 4 <= end; this.#headersSearched = ++at) {
      if (bytes[at] === CR && bytes[at + 1] === LF && bytes[at + 2] === CR && bytes[at + 3] === LF) return at;
    }
    return undefined;
  }
}
