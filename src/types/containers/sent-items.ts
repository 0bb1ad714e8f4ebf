import { Failure } from '../../core/base/failure';
import { NOT_AN_ARRAY } from '../../core/base/failures';
import { type Fields, isPlainRecord } from '../../core/base/records';
import { openBranch, type RowHints } from '../../core/input/branches';
import { Branch } from '../../core/input/flat-keys';
import { inIndexOrder } from '../../core/input/indexes';
import { withSentDigits } from '../../core/input/long-number';
import type { RawOptions } from '../../core/plan/type';
import { wholeItemTest } from './allowed-texts';
import { type Child, takesObject } from '../../core/plan/container';
import { isRowKey, isCheckedCheckbox } from './rows';
import { openJson, type Opener, type Reading, withJsonCause } from '../../core/input/openers';
import { delimiterOf, isBracketed, split } from './text';

/** Finds the items of any kind of list in what was sent, be it JSON, text or flat keys. */
export function itemsOpener(options: RawOptions, children: readonly Child[]): Opener<readonly unknown[]> {
  const delimiter = delimiterOf(options);
  const coerces = options.coerce !== false;
  const isObjectAnItem = children.some(takesObject);
  const readsDigits = children.some((child) => child.readsDigits);
  const unsplit = children.find(({ codec }) => codec.unsplit)?.codec.unsplit;
  const isWholeItem = children.length === 1 ? wholeItemTest(options, children[0], delimiter) : undefined;
  const rows: RowHints = {
    isRowKey: (key) => children.every((child) => isRowKey(child, key)),
    isCheckedCheckbox: (hidden, checkbox) => children.some((child) => isCheckedCheckbox(child, hidden, checkbox)),
  };

  const openText = (text: string, reading: Reading, isItem: boolean): readonly unknown[] | Failure => {
    if (isWholeItem?.(text)) return [isItem || delimiter === false ? text : text.trim()];
    const json = openJson(text, '[', reading) ?? (isObjectAnItem ? openJson(text, '{', reading) : undefined);
    if (json !== undefined) return Array.isArray(json) ? json : [json];
    if (isItem || delimiter === false) return text.trim() === '' ? [] : [text];
    if (isBracketed(text)) return withJsonCause(NOT_AN_ARRAY, text);
    return unsplit?.(text, delimiter) ?? split(text, delimiter, reading.room);
  };

  const openRecord = (record: Fields): readonly unknown[] | Failure => {
    const keys = Object.keys(record);
    const ordered = keys.length > 0 ? inIndexOrder(keys) : undefined;
    if (ordered !== undefined)
      return ordered.map((key) => (readsDigits ? withSentDigits(record, key, record[key]) : record[key]));
    // A query parser makes such a record from `rows[new_1][city]`. A key with no digit is more likely a misspelt field
    // of one row.
    const areRows =
      keys.some((key) => /\d/.test(key)) && keys.every((key) => isPlainRecord(record[key]) && rows.isRowKey(key));
    return areRows ? Object.values(record) : isObjectAnItem ? [record] : NOT_AN_ARRAY;
  };

  return (sent, reading, isItem) => {
    if (Array.isArray(sent)) return sent;
    if (sent instanceof Branch) {
      const items = openBranch(sent, true, rows);
      if (items instanceof Failure || Array.isArray(items)) return items;
      return coerces && isObjectAnItem ? [sent] : NOT_AN_ARRAY;
    }
    if (!coerces) return NOT_AN_ARRAY;
    if (typeof sent === 'string') return openText(sent, reading, isItem);
    if (sent instanceof Set) return [...sent];
    return isPlainRecord(sent) ? openRecord(sent) : [sent];
  };
}
