/** The longest text that is read as a number, a date or a time. */
export const LONGEST_TEXT = 1000;

const UNUSUAL = /[^ -~]| {2}/;
const FULL_WIDTH = /[\uff01-\uff5e\uffe0-\uffe6]+/g;
// Phones and Intl wrap numbers and dates in these invisible direction marks, which survive copy and paste.
const INVISIBLE = /[\u061c\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069]/g;
// Digits with no script are skipped. They are ASCII's, and the mathematical digits, whose style has a meaning.
const SCRIPT_DIGITS = /[^\P{Nd}\p{Script=Common}]/gu;
const DIGIT = /\p{Nd}/u;

/** A cache of the ASCII digit for each Unicode digit. There are only about 700. */
const asciiDigits = new Map<string, string>();

function asciiDigit(digit: string): string {
  let ascii = asciiDigits.get(digit);
  if (ascii === undefined) {
    // Unicode keeps each script's digits in a run from 0 to 9. Some runs are adjacent, hence the remainder.
    const code = digit.codePointAt(0) as number;
    let before = 0;
    while (DIGIT.test(String.fromCodePoint(code - before - 1))) before++;
    asciiDigits.set(digit, (ascii = String(before % 10)));
  }
  return ascii;
}

/**
 * Trims a text, and converts full-width forms, any script's digits, the Unicode minus and runs of spaces to ASCII.
 * Returns `''` for a non-string or a text that is too long. Every reader refuses `''`, so their patterns only run on
 * short texts.
 */
export function normalize(sent: unknown): string {
  if (typeof sent !== 'string' || sent.length > LONGEST_TEXT) return '';
  if (!UNUSUAL.test(sent)) return sent.trim();
  // Normalising the whole text would also turn 10² into 102.
  return sent
    .replace(FULL_WIDTH, (wide) => wide.normalize('NFKC'))
    .replace(SCRIPT_DIGITS, asciiDigit)
    .replace(INVISIBLE, '')
    .replaceAll('\u2212', '-')
    .replace(/\s+/g, ' ')
    .trim();
}

/** Whether a text has ASCII digits beside another script's, some of which look like a different ASCII digit. */
export function mixesDigits(text: string): boolean {
  return /\d/.test(text) && text.search(SCRIPT_DIGITS) !== -1;
}

/** The number that two ASCII digits spell at a position, or `NaN`. */
export function twoDigits(text: string, at: number): number {
  const tens = text.charCodeAt(at) - 48;
  const ones = text.charCodeAt(at + 1) - 48;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : NaN;
}

/** The position after the run of ASCII digits that starts at `from`. */
export function skipDigits(text: string, from: number): number {
  let at = from;
  while (at < text.length && text.charCodeAt(at) >= 48 && text.charCodeAt(at) <= 57) at++;
  return at;
}
