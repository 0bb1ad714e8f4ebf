// `curl -d` and jQuery send JSON with the content type of a form. Parsed as a form, it is a single undeclared key. That
// key would be dropped, and the empty input might be valid. So such a body is detected and refused.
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

/** Like `isJsonAsForm`, for a form that a parser has already split at `&` and `=`, and perhaps at brackets. */
export function wasJsonAsForm(form: unknown, length: string | undefined): boolean {
  const entries = isPairs(form) ? [...form] : isRecord(form) ? Object.entries(form) : [];
  if (entries.some(([key]) => OBJECT_START.test(key) || LIST_START.test(key))) return true;
  if (entries.length !== 1 || entries[0][1] !== '') return false;
  // The qs parser strips the brackets of `[1,2]`, and reads `[]` as the key 0. Only the body's length reveals them.
  const [[key]] = entries;
  if (key === '0' && length === '2') return true;
  return isJsonAsForm(Number(length) === new TextEncoder().encode(key).length + 2 ? `[${key}]` : key);
}
