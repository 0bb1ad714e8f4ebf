// Why a body is refused before any class reads it.
import { Failure } from '../base/failure';

/** A request that cannot be decoded, or that was cut short. */
export const MALFORMED = new Failure('malformed');

/** A body of a type or a content coding that is not read. */
export const UNSUPPORTED = new Failure('unsupported_media_type');

/** JSON under the content type of a form, as `curl -d` sends it. */
export const JSON_AS_FORM = new Failure('unsupported_media_type', undefined, { wordedAs: 'unsupported_json_as_form' });

/** A body past a limit. Some parsers do not tell what their limit was. */
export function tooLarge(count?: unknown): Failure {
  if (typeof count === 'number') return new Failure('too_large', { count });
  return new Failure('too_large', undefined, { wordedAs: 'too_large_unsized' });
}

/** A multipart body past the limit `textBytes`. */
export function tooMuchText(count: number): Failure {
  return new Failure('too_large', { count }, { wordedAs: 'too_large_text' });
}

/** A multipart body past the limit `files`. */
export function tooManyFiles(count: number): Failure {
  return new Failure('too_many', { count }, { wordedAs: 'too_many_files' });
}
