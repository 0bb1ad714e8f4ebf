// Text that was copied from a page or a phone brings invisible marks along, and they count as whitespace at its ends.
// Joiners and variation selectors are not among them: they are part of an emoji or a word. `\s` has U+FEFF.
const MARKS = '\\u061c\\u200b\\u200e\\u200f\\u2060';

/** A JSON Schema `pattern` for text that is blank. */
export const BLANK_PATTERN = `^[\\s${MARKS}]*$`;
/** A JSON Schema `pattern` for text that is not blank. */
export const NOT_BLANK_PATTERN = `[^\\s${MARKS}]`;

const VISIBLE = new RegExp(NOT_BLANK_PATTERN);
const CONTROL = /[^\P{Cc}\t\n\r]|\p{Cs}/u;

/** Whether a text that is not empty starts with a visible ASCII character, as most do. */
export function startsVisibly(text: string): boolean {
  return (text.charCodeAt(0) - 33) >>> 0 < 94;
}

/** Whether a text is empty, or all whitespace and invisible marks. */
export function isBlankText(text: string): boolean {
  return text.length === 0 || (!startsVisibly(text) && !VISIBLE.test(text));
}

/** Whether a value is a blank string. */
export function isBlank(value: unknown): boolean {
  return typeof value === 'string' && isBlankText(value);
}

/** A text without the whitespace and the invisible marks at its ends. */
export function trimText(text: string): string {
  const trimmed = text.trim();
  let end = trimmed.length;
  if (end === 0 || (trimmed.charCodeAt(0) < 128 && trimmed.charCodeAt(end - 1) < 128)) return trimmed;
  const start = trimmed.search(VISIBLE);
  if (start === -1) return '';
  while (!VISIBLE.test(trimmed[end - 1])) end--;
  return trimmed.slice(start, end);
}

/** A trimmed text with one space for each run of whitespace. */
export function squishText(text: string): string {
  return trimText(text).replace(/\s+/g, ' ');
}

/** Whether a text has a lone surrogate, or a control character other than tab, CR and LF. */
export function hasControlCharacters(text: string): boolean {
  return CONTROL.test(text);
}

/** Whether a value is unset, null or blank text. */
export function isNothing(value: unknown): boolean {
  return value === undefined || value === null || isBlank(value);
}
