// An exception from a callback is dropped if the input has an issue, so that bad input cannot cause a 500.
// But an issue that may only be there for want of the value which the callback did not give must not hide it.
import { isAlwaysThrown } from '../../base/standing-exceptions';
import { isWithin } from '../../errors/raw-issue';
import type { Validation } from '../validation';

type Held = { readonly error: unknown } | undefined;

/** The verdict on an input, from one validation or from those of its rows. */
export class Verdict {
  #hasIssue = false;
  #hasIssueBeforeMethods = false;
  #hasIssueOfItsOwn = false;
  #any: Held;
  #lookup: Held;
  #transform: Held;

  add({ issues, held, fromCallbacks, issuesBeforeMethods }: Validation): void {
    this.#hasIssue ||= issues.length > 0;
    this.#hasIssueBeforeMethods ||= issuesBeforeMethods > 0;
    this.#hasIssueOfItsOwn ||= issues.some(
      (issue) => !fromCallbacks?.has(issue) && issue.failure.code !== 'too_many_issues',
    );
    if (held?.first !== undefined && isAlwaysThrown(held.first.error)) throw held.first.error;
    this.#any ??= held?.first;
    this.#lookup ??= held?.lookup;
    this.#transform ??= held?.transforms.find(({ steps }) => !issues.some((issue) => isWithin(issue, steps)));
  }

  /** Notes an issue that no rule was needed for. */
  addRefusal(): void {
    this.#hasIssue = this.#hasIssueBeforeMethods = this.#hasIssueOfItsOwn = true;
  }

  /** Whether the input is valid. It throws an exception that no issue explains. */
  isValid(): boolean {
    const standing =
      (this.#hasIssueBeforeMethods ? undefined : this.#lookup) ??
      (this.#hasIssueOfItsOwn ? undefined : this.#transform) ??
      (this.#hasIssue ? undefined : this.#any);
    if (standing !== undefined) throw standing.error;
    return !this.#hasIssue;
  }
}

/** Whether a validation that has ended found its input valid. It throws an exception that no issue explains. */
export function verdictOf(validation: Validation): boolean {
  if (validation.held === undefined) return validation.issues.length === 0;
  const verdict = new Verdict();
  verdict.add(validation);
  return verdict.isValid();
}
