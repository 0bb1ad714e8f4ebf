import type { Failure } from '../core/base/failure';
import { ErrorsView, listOf } from '../core/errors/errors';
import { issueAt, keyStep } from '../core/errors/raw-issue';

/** The errors of a request that no class got to read. The issue is on `base`, unless `key` names what was sent. */
export function refusalErrors(failure: Failure, locale: string | undefined, key?: string): ErrorsView {
  const issue = issueAt(key === undefined ? [] : [keyStep(key)], failure);
  return new ErrorsView(listOf([issue], locale), [], { below: () => undefined });
}
