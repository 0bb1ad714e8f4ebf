import { Mistake } from '../../core/base/declaration-error';
import { Failure } from '../../core/base/failure';
import { MULTIPLE_VALUES, NOT_AN_OBJECT } from '../../core/base/failures';
import { objectOpener, type Opener } from '../../core/input/openers';
import { delimiterOf, split } from './text';
import { put, type Fields } from '../../core/base/records';
import type { RawOptions } from '../../core/plan/type';

/** Finds the entries in what was sent for a hash, which may also be `k:v,k:v`. */
export function hashOpener(options: RawOptions): Opener<Fields> {
  const openObject = objectOpener(options);
  const delimiter = delimiterOf(options);
  const { separator = ':' } = options;
  if (typeof separator !== 'string' || separator === '' || separator === delimiter) {
    throw new Mistake('"separator" must be a text that is not empty, and not the delimiter.');
  }
  return (sent, reading, isItem) => {
    const object = openObject(sent, reading, isItem);
    if (!(object instanceof Failure) || typeof sent !== 'string' || options.coerce === false) return object;
    // Invalid JSON has colons too, and must not be read as `k:v`.
    if (/^\s*[{[]/.test(sent) || object !== NOT_AN_OBJECT) return object;
    return entriesIn(isItem || delimiter === false ? [sent] : split(sent, delimiter, reading.room), separator);
  };
}

/** Parses pieces such as `k:v` into the entries of a hash. */
export function entriesIn(pieces: readonly string[], separator: string): Fields | Failure {
  const entries: Fields = {};
  for (const piece of pieces) {
    const at = piece.indexOf(separator);
    const key = piece.slice(0, Math.max(at, 0)).trim();
    if (key === '') return NOT_AN_OBJECT;
    if (Object.hasOwn(entries, key)) return MULTIPLE_VALUES;
    put(entries, key, piece.slice(at + separator.length).trim());
  }
  return entries;
}
