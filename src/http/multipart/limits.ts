import { Failure } from '../../core/base/failure';
import { tooLarge, tooManyFiles, tooMuchText } from '../../core/input/refusals';

/** The limits of a class that apply to a multipart body. */
export interface PartLimits {
  readonly items: number;
  readonly textBytes: number;
  readonly files: number;
}

/** The names of all parts together may be as long as `textBytes`, or this if it is larger. */
const LEAST_NAME_ROOM = 1024 * 1024;

/** Counts the parts of one body against the limits, whichever parser finds them. */
export class PartCounter {
  #parts = 0;
  #names = 0;
  #text = 0;
  #files = 0;

  constructor(private readonly limits: PartLimits) {}

  /** Counts a part of any kind. */
  addPart(name: string): Failure | undefined {
    const { items, textBytes } = this.limits;
    if (++this.#parts > items) return new Failure('too_many', { count: items });
    return (this.#names += name.length) > Math.max(textBytes, LEAST_NAME_ROOM) ? tooLarge() : undefined;
  }

  /** Counts bytes of text. */
  addText(size: number): Failure | undefined {
    return (this.#text += size) > this.limits.textBytes ? tooMuchText(this.limits.textBytes) : undefined;
  }

  /** Counts a file. */
  addFile(): Failure | undefined {
    return ++this.#files > this.limits.files ? tooManyFiles(this.limits.files) : undefined;
  }
}
