import { Failure } from '../errors/failure';
import { delimiterOf, openJson, split, type Opener } from './containers';
import { isPlainRecord } from './record';
import type { RawOptions } from './type';

/** The failure of a value that is no list. */
export const NOT_AN_ARRAY = new Failure('not_an_array');

const DIGITS = /^\d+$/;
/** Text that was meant as JSON of a list. Splitting it at commas would give pieces with quotes and brackets. */
const MEANT_AS_JSON = /^\s*\[\s*["{[]/;

/** The keys in the order of their numbers, if all are indexes. They are compared as text, so their size costs nothing. */
export function inIndexOrder(keys: readonly string[]): string[] | undefined {
  if (!keys.every((key) => DIGITS.test(key))) return undefined;
  return keys
    .map((key) => ({ key, digits: key.replace(/^0+/, '') }))
    .sort(({ digits: a }, { digits: b }) => a.length - b.length || (a < b ? -1 : a > b ? 1 : 0))
    .map(({ key }) => key);
}

/** Finds the items in what was sent for an array. `takesObject` tells whether a single object is an item. */
export function listOpener(options: RawOptions, takesObject: boolean): Opener<readonly unknown[]> {
  const delimiter = delimiterOf(options);
  const coerces = options.coerce !== false;
  return (sent, reading, isItem) => {
    if (Array.isArray(sent)) return sent;
    if (!coerces) return NOT_AN_ARRAY;
    if (typeof sent === 'string') {
      const json = openJson(sent, '[', reading) ?? (takesObject ? openJson(sent, '{', reading) : undefined);
      if (json !== undefined) return Array.isArray(json) ? json : [json];
      if (isItem || delimiter === false) return sent.trim() === '' ? [] : [sent];
      return MEANT_AS_JSON.test(sent) ? NOT_AN_ARRAY : split(sent, delimiter, reading.room);
    }
    if (sent instanceof Set) return [...sent];
    if (!isPlainRecord(sent)) return [sent];
    const keys = Object.keys(sent);
    const ordered = keys.length > 0 ? inIndexOrder(keys) : undefined;
    if (ordered !== undefined) return ordered.map((key) => sent[key]);
    return takesObject ? [sent] : NOT_AN_ARRAY;
  };
}
