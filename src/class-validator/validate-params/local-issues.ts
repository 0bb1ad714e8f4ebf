import { ErrorsView } from '../../core/errors/errors';
import { entryEnd, keyOf, type Step } from '../../core/errors/raw-issue';
import type { Errors } from '../../core/errors/types';

/** The methods of an errors object that are used here. */
export type Reported = Pick<Errors<object>, 'toIssues' | 'fullMessages'>;

/** An issue in class-validator's style: its message names the field, but not the objects around the field. */
export interface LocalIssue {
  readonly steps: readonly Step[];
  readonly code: string;
  readonly message: string;
  /** How many of the steps lead to the object that holds the field. */
  readonly depth: number;
}

/** Every issue of an errors object, each with the message that it has in its own object. */
export function localIssuesOf(errors: Reported): LocalIssue[] {
  const raw = ErrorsView.rawIssuesOf(errors);
  const fromRoot = errors.fullMessages();
  return errors.toIssues().map(({ path, code }, at) => {
    // A nested object's errors have paths that start at that object. Errors from another copy of this package have no
    // steps.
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
