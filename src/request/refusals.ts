import { ErrorsView, listOf } from '../errors/errors';
import { exceptionFor, type InvalidParamsError } from '../errors/exceptions';
import { Failure } from '../base/failure';
import { issueAt, keyStep } from '../errors/raw-issue';

/** A request that cannot be decoded, or that was cut short. */
export const MALFORMED = new Failure('malformed');

/** A body of a type, charset or content coding that is not read. */
export const UNSUPPORTED = new Failure('unsupported_media_type');

/** A body past a limit. Some parsers do not tell what their limit was. */
export function tooLarge(count?: unknown): Failure {
  if (typeof count === 'number') return new Failure('too_large', { count });
  return new Failure('too_large', undefined, { wordedAs: 'too_large_unsized' });
}

/** The error for a request that no class got to read. It is on `base`, unless `key` names what was sent. */
export function refusalError(failure: Failure, locale: string | undefined, key?: string): InvalidParamsError {
  const finding = issueAt(key === undefined ? [] : [keyStep(key)], failure);
  return exceptionFor(new ErrorsView(listOf([finding], locale), [], { below: () => undefined }));
}
