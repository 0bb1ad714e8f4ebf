/** The keys that lead from a draft to a value inside it. */
export type Path = readonly (number | string)[];

/** An issue that was found by validating the whole sample. */
export interface SampleIssue {
  readonly path: Path;
  readonly message: string;
  /** Set if a callback threw, so that the value may still be valid. */
  readonly isException?: boolean;
}

/** An issue that no value could fix. `place` names the field that needs an example. */
export interface NoValidValue {
  readonly message: string;
  readonly place?: string;
}

/** What a draft did about an issue. The result is `kept` if the user chose the value. */
export type RetryResult = 'changed' | 'kept' | NoValidValue;

/** A part of a sample. It tries another value each time that the current one is refused. */
export interface Draft {
  /** The current value. `undefined` leaves its key out. */
  readonly value: () => unknown;
  readonly retry: (issue: SampleIssue) => RetryResult;
}

/** A value with no other to fall back on. */
export function guess(value: unknown): Draft {
  return { value: () => value, retry: ({ message }) => ({ message }) };
}

/** A field's example. It is kept if a callback throws for it, because the callback may only lack a context. */
export function example(value: unknown): Draft {
  return { value: () => value, retry: ({ message, isException }) => (isException ? 'kept' : { message }) };
}

/** An override, which may be invalid on purpose. */
export function override(value: unknown): Draft {
  return { value: () => value, retry: () => 'kept' };
}

/** Tries each draft in order, and creates it only when it is needed. With no drafts, the value is left out. */
export function firstValidOf(drafts: Iterable<Draft>): Draft {
  const rest = drafts[Symbol.iterator]();
  let current: Draft = rest.next().value ?? guess(undefined);
  let mostUseful: NoValidValue | undefined;
  return {
    value: () => current.value(),
    retry(issue) {
      const response = current.retry(issue);
      if (typeof response === 'string') return response;
      // Keeps the most useful issue to report. One in a nested field is best, then the first refused value's, and then
      // "missing".
      const isDeeper = mostUseful?.place === undefined && response.place !== undefined;
      if (isDeeper || (mostUseful === undefined && current.value() !== undefined)) mostUseful = response;
      const next = rest.next();
      if (next.done) return mostUseful ?? response;
      current = next.value;
      return 'changed';
    },
  };
}

/** The issue with its path relative to the child at its first key. */
export function withoutFirstKey(issue: SampleIssue): SampleIssue {
  return { ...issue, path: issue.path.slice(1) };
}
