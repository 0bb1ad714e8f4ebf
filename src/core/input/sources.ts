import type { Failure } from '../base/failure';
import { isRecord, put, type Fields } from '../base/records';
import { append } from './flat-keys';
import { isPairs, type Pairs } from './pairs';

/** One part of a request: its path, query, body or headers. */
export interface Source {
  /** Anything that `new X(input)` takes. */
  readonly input: unknown;
  /** Its undeclared keys are dropped `always`, or `unlessSet` (the class or the route has no policy), or `never`. */
  readonly drops: 'always' | 'unlessSet' | 'never';
  /** Its name, as a field's `source` gives it. */
  readonly name?: string;
  /** Set if it is read only for the fields whose `source` it is. Its other keys are then dropped. */
  readonly isForPlacedFields?: boolean;
  /** Whether a key is that of a field which is read from another part. */
  readonly isMisplaced?: (key: string) => boolean;
  /** Set for an object of texts, which `strict` still coerces: a parsed `form` or query, or other `text`, whose lists split at commas. The program's own `object` is read by field names. */
  readonly medium?: 'form' | 'text' | 'object' | undefined;
}

/** The one part of a request that a field is read from, and its wire names there. */
export interface FieldSource {
  readonly name: string;
  readonly wires: readonly string[];
}

/** Whether no body may set a field with this source, however deep it lies. */
export function isOnlyInRequest(source: FieldSource | undefined): boolean {
  return source?.name === 'headers' || source?.name === 'cookies';
}

/** The parts of a request that a field is read from at any depth: the headers, the cookies and the path. */
export interface RequestValues {
  /** Set if the object at the root is a row or a piece of a part, and so needs these values as a nested one does. */
  readonly servesRoot: boolean;
  /** What was sent in one of those parts. Any other source gives `undefined`. */
  sentFor(source: FieldSource | undefined): unknown;
  /** Whether a value that was read from the body equals one that was read from the path. */
  isSame(inBody: unknown, inPath: unknown): boolean;
}

/** The key under which an adapter puts the `RequestValues` in an instance's options. */
export const REQUEST = Symbol('request');

/** The request that an adapter has put in an instance's options. */
export function requestIn(options: object | undefined): RequestValues | undefined {
  return (options as { readonly [REQUEST]?: RequestValues } | undefined)?.[REQUEST];
}

/** An input in several parts. A field comes whole from the first part that has it. */
export class Sources {
  #original: unknown;

  constructor(
    readonly parts: readonly Source[],
    original?: unknown,
  ) {
    this.#original = original;
  }

  /** What `originalParams` gives, and what a user's constructor gets. Few ask, so it is made on first use. */
  get original(): unknown {
    if (this.#original !== undefined) return this.#original;
    const original: Fields = {};
    for (const { input, isMisplaced } of this.parts.toReversed()) {
      const plain = plainOf(input);
      if (!isRecord(plain)) continue;
      // A constructor may pass on a copy of this, which no longer tells a header from a key of the body.
      for (const key of Object.keys(plain)) if (!isMisplaced?.(key)) put(original, key, plain[key]);
    }
    return (this.#original = original);
  }
}

/** Values from the program itself, by field names, as an input. */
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

/** A part as an app's parser would give it: pairs become a flat object. */
export function plainOf(input: unknown): unknown {
  if (input instanceof Refused) return undefined;
  return isPairs(input) ? flatObjectOf(input) : input;
}

/** Pairs as an object, with a list for a repeated key. */
export function flatObjectOf(pairs: Pairs): Fields {
  const groups = new Map<string, unknown[]>();
  for (const [key, value] of pairs) append(groups, key, value);
  const flat: Fields = {};
  for (const [key, values] of groups) put(flat, key, values.length === 1 ? values[0] : values);
  return flat;
}
