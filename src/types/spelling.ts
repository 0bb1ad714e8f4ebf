/** The longest text that is read as a number, a date or a time. */
export const LONGEST_TEXT = 1000;

const UNUSUAL = /[^ -~]| {2}/;
const FULL_WIDTH = /[\uff01-\uff5e\uffe0-\uffe6]+/g;
// Phones and Intl wrap numbers and dates in these invisible marks of direction, and copying keeps them.
const INVISIBLE = /[\u061c\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069]/g;
// The digits that belong to no script are ASCII's, and those of mathematics, where a style has a meaning.
const SCRIPT_DIGITS = /[^\P{Nd}\p{Script=Common}]/gu;
const DIGIT = /\p{Nd}/u;

/** The ASCII spellings of those of Unicode's 700 or so digits that have been met. */
const asciiDigits = new Map<string, string>();

function asciiDigit(digit: string): string {
  let ascii = asciiDigits.get(digit);
  if (ascii === undefined) {
    // Unicode keeps each script's digits in a row from 0 to 9, and some rows adjoin.
    const code = digit.codePointAt(0) as number;
    let before = 0;
    while (DIGIT.test(String.fromCodePoint(code - before - 1))) before++;
    asciiDigits.set(digit, (ascii = String(before % 10)));
  }
  return ascii;
}

/**
 * Trims a text, and spells full-width forms, any script's digits, the Unicode minus and runs of spaces in ASCII.
 * Anything else, and a text that is too long, gives `''`, which no reader takes: so their patterns see short texts only.
 */
export function tidy(sent: unknown): string {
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
