import { Failure } from '../../core/base/failure';
import type { Bytes } from '../body/bytes';
import { charsetLabelOf, charsetNamed, decodeText, unsupportedCharset } from '../../core/input/charsets';
import { safeFileName } from '../../types/file-names';
import { Parts } from '../../core/input/pairs';
import { MALFORMED } from '../../core/input/refusals';
import { fromBase64 } from './base64';
import { Framing, type PartListener } from './framing';
import { parseHeaders, type PartHeaders } from './headers';
import { PartCounter, type PartLimits } from './limits';

/** How a class reads the parts of a form. */
export interface PartReading {
  /** Whether a part is read as text. Any other part is a file. */
  isText(part: PartHeaders): boolean;
  /** The value that a text part has in the form. */
  valueOfText(part: PartHeaders, text: string): unknown;
}

/** RFC 2046 allows 70 characters, and some clients send more. */
const BOUNDARY = /;\s*boundary\s*=\s*(?:"([^"\r\n]{1,200})"|([^";\s][^";\r\n]{0,199})(?:;|$))/i;

/** Reads a `multipart/form-data` body while it arrives, and stops at the first byte that exceeds a limit. */
export class MultipartForm implements PartListener {
  /** The parts that have been read. */
  readonly entries: Parts = new Parts();
  readonly #framing: Framing | undefined;
  readonly #counter: PartCounter;
  /** The charset for a name or a value that declares none and is not valid UTF-8. */
  #fallback: string;
  #hasCharsetPart = false;
  #part!: PartHeaders;
  #isText = false;
  #size = 0;
  /**
   * One `File` for all the file inputs that were left empty. They do not count as files, and a `File` is slow to make.
   */
  #noFile: File | undefined;

  constructor(
    type: string,
    limits: PartLimits,
    private readonly reading: PartReading,
  ) {
    const [, quoted, bare] = BOUNDARY.exec(type) ?? [];
    const boundary = quoted ?? bare?.trim();
    this.#framing = boundary === undefined ? undefined : new Framing(boundary, this);
    this.#counter = new PartCounter(limits);
    this.#fallback = charsetNamed(charsetLabelOf(type)) ?? 'utf-8';
  }

  /** Continues reading. `bytes` is the body so far, and `isWhole` is true when no more will come. */
  read(bytes: Bytes, isWhole: boolean): Failure | undefined {
    return this.#framing === undefined ? MALFORMED : this.#framing.read(bytes, isWhole);
  }

  open(headers: Bytes): Failure | undefined {
    const part = parseHeaders(this.#unlabelledText(headers));
    if (part instanceof Failure) return part;
    this.#part = part;
    this.#isText = this.reading.isText(part);
    this.#size = 0;
    return (
      this.#counter.addPart(part.name + (part.filename ?? '')) ??
      (!this.#isText && part.filename ? this.#counter.addFile() : undefined)
    );
  }

  grow(size: number): Failure | undefined {
    const added = size - this.#size;
    this.#size = size;
    return this.#isText ? this.#counter.addText(added) : undefined;
  }

  close(sent: Bytes): Failure | undefined {
    const { name, isBase64 } = this.#part;
    const content = isBase64 ? fromBase64(sent) : sent;
    const value = this.#isText ? this.#textOf(content) : this.#fileOf(content);
    if (value instanceof Failure) return value;
    // A browser fills a hidden input of this name with the charset of the form.
    if (name === '_charset_' && typeof value === 'string' && !this.#hasCharsetPart) {
      this.#hasCharsetPart = true;
      this.#fallback = charsetNamed(value) ?? this.#fallback;
    }
    const entry = typeof value === 'string' ? this.reading.valueOfText(this.#part, value) : value;
    if (entry instanceof Failure) return entry;
    this.entries.append(name, entry);
    return undefined;
  }

  #fileOf(content: Bytes): File | Failure {
    const { filename, type = 'text/plain' } = this.#part;
    if (filename) return new File([content], safeFileName(filename), { type });
    if (content.length === 0) return (this.#noFile ??= new File([], '', { type }));
    return this.#counter.addFile() ?? new File([content], filename ?? 'blob', { type });
  }

  #textOf(content: Bytes): string | Failure {
    const label = charsetLabelOf(this.#part.type);
    if (label === undefined) return this.#unlabelledText(content);
    const charset = charsetNamed(label);
    if (charset === undefined) return unsupportedCharset(label);
    // A part that is labelled ASCII but has other bytes is most likely UTF-8.
    return /ascii/i.test(label) ? this.#unlabelledText(content, charset) : decodeText(content, charset);
  }

  #unlabelledText(bytes: Bytes, fallback = this.#fallback): string {
    const text = decodeText(bytes, 'utf-8');
    return fallback !== 'utf-8' && text.includes('\uFFFD') ? decodeText(bytes, fallback) : text;
  }
}
