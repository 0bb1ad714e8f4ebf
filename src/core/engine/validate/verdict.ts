// An exception from a callback is ignored if the input has an issue, so that bad input cannot cause a 500.
// But an issue does not hide the exception if it may have been caused by that callback's missing result.
import { isAlwaysThrown } from '../../base/always-thrown';
import { isWithin } from '../../errors/raw-issue';
import type { Validation } from '../validation';

type Deferred = { readonly error: unknown } | undefined;

/** Decides whether an input is valid, from one validation or from the validations of all its rows. */
export class Verdict {
  #hasIssue = false;
  #hasIssueBeforeMethods = false;
  #hasIssueOfItsOwn = false;
  #any: Deferred;
  #lookup: Deferred;
  #transform: Deferred;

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

  /** Records an issue that was found without running any rule. */
  addRefusal(): void {
    this.#hasIssue = this.#hasIssueBeforeMethods = this.#hasIssueOfItsOwn = true;
  }

  /** Whether the input is valid. It throws a callback's exception if no issue explains it. */
  isValid(): boolean {
    const unexplained =
      (this.#hasIssueBeforeMethods ? undefined : this.#lookup) ??
      (this.#hasIssueOfItsOwn ? undefined : this.#transform) ??
      (this.#hasIssue ? undefined : this.#any);
    if (unexplained !== undefined) throw unexplained.error;
    return !this.#hasIssue;
  }
}

/** Whether a finished validation found its input valid. It throws a callback's exception if no issue explains it. */
export function verdictOf(validation: Validation): boolean {
  if (validation.held === undefined) return validation.issues.length === 0;
  const verdict = new Verdict();
  verdict.add(validation);
  return verdict.isValid();
}
