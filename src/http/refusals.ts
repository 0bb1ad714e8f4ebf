import type { Failure } from '../core/base/failure';
import { ErrorsView, listOf } from '../core/errors/errors';
import { issueAt, keyStep } from '../core/errors/raw-issue';

/** The errors of a request that was refused before any class read it. The issue is on `key`, or else on `base`. */
export function refusalErrors(failure: Failure, locale: string | undefined, key?: string): ErrorsView {
  const issue = issueAt(key === undefined ? [] : [keyStep(key)], failure);
  return new ErrorsView(listOf([issue], locale), [], { below: () => undefined });
}
