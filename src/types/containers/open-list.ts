import { NOT_AN_ARRAY } from '../../base/failures';
import { inIndexOrder } from '../../input/indexes';
import { delimiterOf, openJson, split, type Opener } from './text';
import { isPlainRecord } from '../../base/records';
import type { RawOptions } from '../type';

/** Text that was meant as JSON of a list. Splitting it at commas would give pieces with quotes and brackets. */
const MEANT_AS_JSON = /^\s*\[\s*["{[]/;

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
