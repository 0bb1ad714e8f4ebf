// What reading gives in place of a value, where a plain `Failure` does not say enough.
import { Failure } from '../base/failure';
import type { Step } from '../errors/raw-issue';
import type { Container, Entries } from './container';

/** A container with failures in place of its bad entries. The others still have their rules to pass. */
export class BadEntries extends Failure {
  constructor(
    readonly container: Pick<Container<unknown>, 'childAt' | 'keys'>,
    readonly entries: Entries,
    readonly sent: Entries,
  ) {
    super('invalid');
  }
}

/** One failure inside a value. */
export interface BadPart {
  readonly steps: readonly Step[];
  readonly failure: Failure;
  readonly sent?: unknown;
}

/** A value that was refused for something inside it, such as its tag. */
export class BadParts extends Failure {
  constructor(readonly parts: readonly BadPart[]) {
    super('invalid');
  }

  /** The same, seen from the container that has the value at `step`. */
  below(step: Step): BadParts {
    return new BadParts(this.parts.map((part) => ({ ...part, steps: [step, ...part.steps] })));
  }
}

/** The failure of one part of a value. */
export function badPart(steps: readonly Step[], failure: Failure, sent?: unknown): BadParts {
  return new BadParts([{ steps, failure, sent }]);
}

/** A user's callback threw. `value` is what it was given. */
export class Thrown extends Failure {
  constructor(
    readonly error: unknown,
    readonly value: unknown,
    /** A transform sees only its own value, so no issue in a sibling explains its exception. */
    readonly isTransform: boolean,
  ) {
    super('invalid');
  }
}

/** Runs an async task within the limits of a validation. It gives a `Failure` in place of one that may not start. */
export type Schedule = (task: () => unknown) => Promise<unknown>;

/** A value that another library is still reading. */
export class Pending extends Failure {
  #result: Promise<unknown> | undefined;

  constructor(
    private readonly start: (schedule: Schedule) => Promise<unknown>,
    /** The entries so far, if it is a container that will have just these. */
    readonly entries?: Entries,
  ) {
    super('invalid');
  }

  /** The value or its failure. It never rejects, and the work is done once. */
  result(schedule: Schedule): Promise<unknown> {
    return (this.#result ??= this.start(schedule));
  }

  /** The same value after one more step of reading. */
  map(next: (read: unknown) => unknown): Pending {
    return new Pending(async (schedule) => next(await this.result(schedule)));
  }
}
