// The failures of a request body that is rejected before any class reads it.
import { Failure } from '../base/failure';

/** A request that cannot be decoded, or that was cut short. */
export const MALFORMED = new Failure('malformed');

/** A body with an unsupported content type or content encoding. */
export const UNSUPPORTED = new Failure('unsupported_media_type');

/** JSON under the content type of a form, as `curl -d` sends it. */
export const JSON_AS_FORM = new Failure('unsupported_media_type', undefined, { wordedAs: 'unsupported_json_as_form' });

/** A body that exceeds a size limit. Some parsers do not report their limit, so `count` is optional. */
export function tooLarge(count?: unknown): Failure {
  if (typeof count === 'number') return new Failure('too_large', { count });
  return new Failure('too_large', undefined, { wordedAs: 'too_large_unsized' });
}

/** A multipart body that exceeds `limits.textBytes`. */
export function tooMuchText(count: number): Failure {
  return new Failure('too_large', { count }, { wordedAs: 'too_large_text' });
}

/** A multipart body that exceeds `limits.files`. */
export function tooManyFiles(count: number): Failure {
  return new Failure('too_many', { count }, { wordedAs: 'too_many_files' });
}
