// `curl -d` and jQuery send JSON under the content type of a form. Read as one, it is a single undeclared key, which
// would be dropped, and leave an input that is empty and perhaps valid.
import { isRecord } from '../../core/base/records';
import { fromJsonText } from '../../core/input/json-text';
import { isPairs } from '../../core/input/pairs';
import { Refused } from '../../core/input/sources';

/** A shell may have left single quotes around the JSON, or taken the double ones out of it. */
const OBJECT_START = /^\s*'?\{\s*(?:"|\}\s*$|\w+\s*:)/;
const LIST_START = /^\s*'?\[\s*(?:\{\s*"|"[^"]*$|\[)/;

/** Whether the text of a form is a JSON object or list. A form's own keys may start with a bracket: `[0].name=Rex`. */
export function isJsonAsForm(text: string): boolean {
  if (!/^\s*'?[{[]/.test(text)) return false;
  return OBJECT_START.test(text) || /^\s*'?\[\s*\{\s*"/.test(text) || !(fromJsonText(text) instanceof Refused);
}

/** The same for what a parser has made of the text, which it has cut at `&` and `=`, and perhaps at brackets. */
export function wasJsonAsForm(form: unknown, length: string | undefined): boolean {
  const entries = isPairs(form) ? [...form] : isRecord(form) ? Object.entries(form) : [];
  if (entries.some(([key]) => OBJECT_START.test(key) || LIST_START.test(key))) return true;
  if (entries.length !== 1 || entries[0][1] !== '') return false;
  // The qs parser takes the brackets off `[1,2]`, and reads `[]` as the key 0. Only the length tells that they were there.
  const [[key]] = entries;
  if (key === '0' && length === '2') return true;
  return isJsonAsForm(Number(length) === new TextEncoder().encode(key).length + 2 ? `[${key}]` : key);
}
