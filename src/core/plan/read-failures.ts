// Subclasses of `Failure` that reading returns when it has more to report than an error code.
import { Failure } from '../base/failure';
import type { Step } from '../errors/raw-issue';
import type { Container, Entries } from './container';

/** A container in which each unreadable entry is replaced by its failure. The other entries are still validated. */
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

  /** Returns the same failures with `step` added to the front of each path. */
  below(step: Step): BadParts {
    return new BadParts(this.parts.map((part) => ({ ...part, steps: [step, ...part.steps] })));
  }
}

/** Creates a failure for one part of a value. */
export function badPart(steps: readonly Step[], failure: Failure, sent?: unknown): BadParts {
  return new BadParts([{ steps, failure, sent }]);
}

/** A user's callback threw an exception. `value` is the callback's argument. */
export class Thrown extends Failure {
  constructor(
    readonly error: unknown,
    readonly value: unknown,
    /** A transform sees only its own value, so an issue in another field cannot be the cause of its exception. */
    readonly isTransform: boolean,
  ) {
    super('invalid');
  }
}

/** Runs an async task within the limits of a validation. If the task may not start, the result is a `Failure`. */
export type Schedule = (task: () => unknown) => Promise<unknown>;

/** A value that another library is still reading. */
export class Pending extends Failure {
  #result: Promise<unknown> | undefined;

  constructor(
    private readonly start: (schedule: Schedule) => Promise<unknown>,
    /** The entries read so far, if the value is a container whose keys are already final. */
    readonly entries?: Entries,
  ) {
    super('invalid');
  }

  /** Resolves to the value or its failure. It never rejects, and the work runs only once. */
  result(schedule: Schedule): Promise<unknown> {
    return (this.#result ??= this.start(schedule));
  }

  /** Returns a new `Pending` that applies `next` to the result. */
  map(next: (read: unknown) => unknown): Pending {
    return new Pending(async (schedule) => next(await this.result(schedule)));
  }
}
