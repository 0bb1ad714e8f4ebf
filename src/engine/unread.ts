import { Failure } from '../base/failure';
import type { Step } from '../errors/raw-issue';
import type { Fields } from '../base/records';

/** An array or a hash with failures in place of its bad items. The other items still have their rules to pass. */
export class BadItems extends Failure {
  constructor(
    readonly items: readonly unknown[] | Fields,
    readonly sent: readonly unknown[] | Fields,
  ) {
    super('invalid');
  }
}

/** A value that was refused for something inside it, such as its tag. */
export class BadPart extends Failure {
  constructor(
    readonly steps: readonly Step[],
    readonly failure: Failure,
    readonly sent?: unknown,
  ) {
    super('invalid');
  }
}

/** A default, a transform or a formatter threw. `value` is what it was given. */
export class Thrown extends Failure {
  constructor(
    readonly error: unknown,
    readonly value: unknown,
  ) {
    super('invalid');
  }
}

/** Whether a callback threw anywhere in a failure. */
export function holdsThrown(failure: unknown): boolean {
  return failure instanceof Thrown || (failure instanceof BadItems && Object.values(failure.items).some(holdsThrown));
}
