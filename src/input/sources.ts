import type { Failure } from '../base/failure';

/** One part of a request: its path, query, body or headers. */
export interface Source {
  /** Anything that `new X(input)` takes. */
  readonly input: unknown;
  /** Its undeclared keys are dropped `always`, or `unlessSet` (the class or the route has no policy), or `never`. */
  readonly drops: 'always' | 'unlessSet' | 'never';
}

/** An input in several parts. A field comes whole from the first part that has it. */
export class Sources {
  constructor(
    readonly parts: readonly Source[],
    /** What `originalParams` gives, and what a user's constructor gets. */
    readonly original: unknown,
  ) {}
}

/** An input that was refused before any of it was read, such as malformed JSON. */
export class Refused {
  constructor(
    readonly failure: Failure,
    readonly original: unknown,
  ) {}
}
