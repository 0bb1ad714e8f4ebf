import { ErrorsView } from '../../core/errors/errors';
import { entryEnd, keyOf, type Step } from '../../core/errors/raw-issue';
import type { Errors } from '../../core/errors/types';

/** What is read of an errors object. */
export type Reported = Pick<Errors<object>, 'toIssues' | 'fullMessages'>;

/** An issue as class-validator words one: its message names its field, and none of the objects around that. */
export interface LocalIssue {
  readonly steps: readonly Step[];
  readonly code: string;
  readonly message: string;
  /** How many of the steps lead to the object that holds the field. */
  readonly depth: number;
}

/** Every issue of an errors object, worded within its own object. */
export function localIssuesOf(errors: Reported): LocalIssue[] {
  const raw = ErrorsView.rawIssuesOf(errors);
  const fromRoot = errors.fullMessages();
  return errors.toIssues().map(({ path, code }, at) => {
    // The errors of a nested object have paths that start there, and those of another copy of the package no steps.
    const steps = raw[at]?.steps.slice(raw[at].steps.length - path.length) ?? path;
    const field = Math.min(
      steps.findLastIndex((step) => typeof step === 'object'),
      entryEnd(steps),
    );
    const holder = field > 0 ? errorsAt(errors, steps.slice(0, field)) : undefined;
    const message = holder?.fullMessages()[ErrorsView.rawIssuesOf(holder).indexOf(raw[at])];
    return { steps, code, message: message ?? fromRoot[at], depth: message === undefined ? 0 : field };
  });
}

function errorsAt(errors: unknown, steps: readonly Step[]): ErrorsView | undefined {
  if (!(errors instanceof ErrorsView)) return undefined;
  return steps.length === 0 ? errors : errorsAt(errors.get(keyOf(steps[0])), steps.slice(1));
}
