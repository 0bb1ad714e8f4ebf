import { andThen, type Eventually } from '../../core/base/promises';
import { keyOf, type Step } from '../../core/errors/raw-issue';
import type { ParamsClass } from '../../core/plan/plan';
import { localIssuesOf, type Reported } from './local-issues';

/** Field names and positions, from the validated instance. */
export type Path = readonly string[];

/** Adds a constraint to one of class-validator's errors. */
export type Report = (code: string, message: string) => void;

/** The property of the issues about an object as a whole. */
export const BASE = 'base';

interface Validatable {
  readonly errors: Reported;
  valid(on?: string): boolean;
  validAsync(on?: string): Promise<boolean>;
}

const nameOf = (step: Step): string => String((typeof step === 'object' && step.name) || keyOf(step));

/**
 * One validation of a params instance for class-validator. It collects the error callbacks, and then reports the issues
 * to them.
 */
export class ParamsValidation {
  readonly #Class: ParamsClass;
  readonly #groups: readonly (string | undefined)[];
  readonly #reports = new Map<string, Report>();

  constructor(Class: ParamsClass, groups: readonly string[] | undefined) {
    this.#Class = Class;
    this.#groups = groups?.length ? groups : [undefined];
  }

  /** Stores the callback that writes to class-validator's error for this path. */
  addErrorCallback(path: Path, report: Report): void {
    this.#reports.set(JSON.stringify(path), report);
  }

  /** Validates, once for each group, and fills the errors. */
  run(object: object, isAsync: boolean): Eventually<void> {
    // Nest validates `{ constructor: Class }` in place of input that is no object.
    if (!(object instanceof this.#Class)) return this.#report([], 0, 'not_an_object', 'must be an object');
    const validate = (on: string | undefined): Eventually<void> => this.#validate(object as Validatable, on, isAsync);
    return this.#groups.reduce<Eventually<void>>((done, on) => andThen(done, () => validate(on)), undefined);
  }

  #validate(params: Validatable, on: string | undefined, isAsync: boolean): Eventually<void> {
    return andThen(isAsync ? params.validAsync(on) : params.valid(on), (isValid) => {
      if (isValid) return;
      const issues = localIssuesOf(params.errors);
      for (const { steps, depth, code, message } of issues) this.#report(steps.map(nameOf), depth, code, message);
      // The issues are gone if a later validation of the same instance has cleared them.
      if (issues.length === 0) this.#report([], 0, 'invalid', 'is invalid');
    });
  }

  /** Reports to the deepest error on the path. The remaining steps go in front of the message, as Nest writes them. */
  #report(path: Path, depth: number, code: string, message: string): void {
    for (let end = path.length; end >= 0; end--) {
      const within = path.slice(0, end);
      const report = this.#reports.get(JSON.stringify(within)) ?? this.#reports.get(JSON.stringify([...within, BASE]));
      if (report !== undefined) return report(code, [...path.slice(end, depth), message].join('.'));
    }
  }
}
