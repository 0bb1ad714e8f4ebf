import type { Failure } from '../base/failure';
import { isRecord, put, type Fields } from '../base/records';
import { append } from './flat-keys';
import { isPairs, type Pairs } from './pairs';

/** One part of a request: its path, query, body or headers. */
export interface Source {
  /** Anything that `new X(input)` takes. */
  readonly input: unknown;
  /**
   * When its undeclared keys are dropped. `unlessSet` drops them unless the class or the route sets `undefinedParams`.
   */
  readonly drops: 'always' | 'unlessSet' | 'never';
  /** The name that a field's `source` option uses for this part. */
  readonly name?: string;
  /** Set if this part is read only for the fields that name it as their `source`. Its other keys are dropped. */
  readonly isForPlacedFields?: boolean;
  /** Whether a key belongs to a field that is read from another part. */
  readonly isMisplaced?: (key: string) => boolean;
  /**
   * Where the values came from. `strict` still coerces `form` and `text`, because all their values are strings.
   * - `form` is a parsed form or query.
   * - `text` is any other object of strings. Its lists are split at commas.
   * - `object` is the program's own values, which are read by field names.
   */
  readonly medium?: 'form' | 'text' | 'object' | undefined;
}

/** The one part of a request that a field is read from, and its wire names there. */
export interface FieldSource {
  readonly name: string;
  readonly wires: readonly string[];
}

/** Whether the source is the headers or the cookies. The body can never set such a field, even a nested one. */
export function isOnlyInRequest(source: FieldSource | undefined): boolean {
  return source?.name === 'headers' || source?.name === 'cookies';
}

/** The parts of a request that a field is read from at any depth: the headers, the cookies and the path. */
export interface RequestValues {
  /**
   * Set if the root object is only a row or a piece of a request part. It then reads these values as a nested object
   * does.
   */
  readonly servesRoot: boolean;
  /** Returns what was sent for a field in one of those parts, or `undefined` for any other source. */
  sentFor(source: FieldSource | undefined): unknown;
  /** Whether a value that was read from the body equals one that was read from the path. */
  isSame(inBody: unknown, inPath: unknown): boolean;
}

/** The key under which an adapter puts the `RequestValues` in an instance's options. */
export const REQUEST = Symbol('request');

/** Returns the `RequestValues` that an adapter put in an instance's options. */
export function requestIn(options: object | undefined): RequestValues | undefined {
  return (options as { readonly [REQUEST]?: RequestValues } | undefined)?.[REQUEST];
}

/** An input in several parts. Each field takes its whole value from the first part that has it. */
export class Sources {
  #original: unknown;

  constructor(
    readonly parts: readonly Source[],
    original?: unknown,
  ) {
    this.#original = original;
  }

  /** The value of `originalParams`, which is also passed to a user's constructor. It is built on first use. */
  get original(): unknown {
    if (this.#original !== undefined) return this.#original;
    const original: Fields = {};
    for (const { input, isMisplaced } of this.parts.toReversed()) {
      const plain = plainOf(input);
      if (!isRecord(plain)) continue;
      // A constructor may pass a copy of this to super(). In the copy, a key from the body would look like a header.
      for (const key of Object.keys(plain)) if (!isMisplaced?.(key)) put(original, key, plain[key]);
    }
    return (this.#original = original);
  }
}

/** An input made of the program's own values, which is read by field names. */
export class OwnValues extends Sources {
  constructor(readonly values: unknown) {
    super([{ input: values, drops: 'never', medium: 'object' }], values);
  }
}

/** An input that was refused before any of it was read, such as malformed JSON. */
export class Refused {
  constructor(
    readonly failure: Failure,
    readonly original: unknown,
  ) {}
}

/** Returns a request part as an app's parser would: pairs become a flat object. */
export function plainOf(input: unknown): unknown {
  if (input instanceof Refused) return undefined;
  return isPairs(input) ? flatObjectOf(input) : input;
}

/** Converts pairs to an object. A repeated key becomes a list. */
export function flatObjectOf(pairs: Pairs): Fields {
  const groups = new Map<string, unknown[]>();
  for (const [key, value] of pairs) append(groups, key, value);
  const flat: Fields = {};
  for (const [key, values] of groups) put(flat, key, values.length === 1 ? values[0] : values);
  return flat;
}
