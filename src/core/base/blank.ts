// Text copied from a page or a phone often has invisible marks. They count as whitespace at the ends of a string.
// Joiners and variation selectors do not count, because they are part of an emoji or a word.
// `\s` already matches U+FEFF.
const MARKS = '\\u061c\\u200b\\u200e\\u200f\\u2060';

/** A JSON Schema `pattern` for text that is blank. */
export const BLANK_PATTERN = `^[\\s${MARKS}]*$`;
/** A JSON Schema `pattern` for text that is not blank. */
export const NOT_BLANK_PATTERN = `[^\\s${MARKS}]`;

const VISIBLE = new RegExp(NOT_BLANK_PATTERN);
const CONTROL = /[^\P{Cc}\t\n\r]|\p{Cs}/u;

/** Whether a non-empty string starts with a visible ASCII character. Most do, so this is a fast path. */
export function startsVisibly(text: string): boolean {
  return (text.charCodeAt(0) - 33) >>> 0 < 94;
}

/** Whether a string is empty, or has only whitespace and invisible marks. */
export function isBlankText(text: string): boolean {
  return text.length === 0 || (!startsVisibly(text) && !VISIBLE.test(text));
}

/** Whether a value is a blank string. */
export function isBlank(value: unknown): boolean {
  return typeof value === 'string' && isBlankText(value);
}

/** Removes whitespace and invisible marks from both ends of a string. */
export function trimText(text: string): string {
  const trimmed = text.trim();
  let end = trimmed.length;
  if (end === 0 || (trimmed.charCodeAt(0) < 128 && trimmed.charCodeAt(end - 1) < 128)) return trimmed;
  const start = trimmed.search(VISIBLE);
  if (start === -1) return '';
  while (!VISIBLE.test(trimmed[end - 1])) end--;
  return trimmed.slice(start, end);
}

/** Trims a string, and replaces each run of whitespace with one space. */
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
