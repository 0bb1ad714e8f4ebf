import type { ErrorsView } from '../core/errors/errors';
import { exceptionFor, type InvalidParamsError } from '../core/errors/exceptions';
import type { Params } from '../params';

/** The result of reading a request. */
export type Outcome = Valid | Invalid;

/** Valid params. */
export interface Valid {
  readonly params: Params | Params[];
  readonly errors?: undefined;
  readonly error?: undefined;
}

/** The errors of a request and, unless an array was read, the invalid instance. */
export class Invalid {
  #error: InvalidParamsError | undefined;

  constructor(
    readonly params: Params | undefined,
    readonly errors: ErrorsView,
  ) {}

  /** The exception, created on first use. Its stack trace costs more than all the rest of refusing a request. */
  get error(): InvalidParamsError {
    return (this.#error ??= exceptionFor(this.errors));
  }
}
