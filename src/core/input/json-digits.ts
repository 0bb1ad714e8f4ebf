// Records the exact digits of long numbers in JSON text.
// JSON.parse rounds a number to a double, and before Node 21 its reviver does not get the source text.
import { own } from '../base/records';

/** An array or an object whose closing bracket has not been reached yet. */
interface Level {
  /** Its parsed value. It may be `undefined` if a later key of the same name replaced it. */
  readonly holder: object | undefined;
  /** In an array, the current index. In an object, where the current key starts in the text, or -1 before it. */
  at: number;
  readonly isArray: boolean;
}

/** Matches wherever a number has 16 digits or an exponent, and seldom elsewhere. */
const LONG_NUMBER = /[:,[]\s*-?\d(?:[\d.]{15}|[\d.]*[eE])/;
// Fast pre-checks: one of these two matches wherever `LONG_NUMBER` does.
// `repeat` is used because V8 scans much more slowly with `{15}`.
const MANY_DIGITS = new RegExp(`\\d${'[\\d.]'.repeat(15)}`);
const EXPONENT = /\d[eE][-+\d]/;
const LONG_WHOLE_NUMBER = /[:,[]\s*-?\d{16}/;
const NUMBER = /-?[\d.]+([eE][+-]?\d+)?/y;
const ALWAYS_EXACT_DIGITS = 15;

const digitsByHolder = new WeakMap<object, Map<string, string>>();

/** Returns the source text of a parsed JSON number, if the number is outside the safe range or lost digits. */
export function sentDigits(holder: object, key: string | number): string | undefined {
  const digits = digitsByHolder.get(holder)?.get(String(key));
  // The app may have changed the value since it was parsed.
  return digits !== undefined && own(holder, key) === Number(digits) ? digits : undefined;
}

/** Whether a number's text in JSON has the same value as the shortest text of a double. */
export function isSameNumber(digits: string, parsed: number): boolean {
  const shortest = String(parsed);
  return digits === shortest || (Number.isFinite(parsed) && significant(digits) === significant(shortest));
}

/** Returns a number's digits without leading and trailing zeros. That is enough to compare two texts of one double. */
function significant(number: string): string {
  const digits = number.replace(/[eE].*|[-.]/g, '');
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return digits.slice(0, end).replace(/^0+/, '');
}

/** The position of the quote that closes the string which opens at `start`, or -1. */
export function closingQuote(text: string, start: number): number {
  for (let at = text.indexOf('"', start + 1); at !== -1; at = text.indexOf('"', at + 1)) {
    let before = at - 1;
    while (text[before] === '\\') before--;
    if ((at - before) % 2 === 1) return at;
  }
  return -1;
}

/** A fast test of whether JSON text may contain a number that `noteDigits` would record. */
export function hasLongNumber(text: string): boolean {
  return (MANY_DIGITS.test(text) || EXPONENT.test(text)) && LONG_NUMBER.test(text);
}

/** Whether JSON text may hold a whole number past the safe range, such as a 64-bit id. */
export function hasLongWholeNumber(text: string): boolean {
  return MANY_DIGITS.test(text) && LONG_WHOLE_NUMBER.test(text);
}

/** Records the long numbers in valid JSON text for `sentDigits`. It walks the text and the parsed value together. */
export function noteDigits(text: string, value: unknown): void {
  if (!hasLongNumber(text)) return;
  const outer: Level[] = [];
  let level: Level = { holder: [value], at: 0, isArray: true };
  for (let at = 0; at < text.length; at++) {
    const char = text[at];
    if (char === '"') {
      if (level.at === -1) level.at = at;
      at = closingQuote(text, at);
    } else if (char === ',') level.at = level.isArray ? level.at + 1 : -1;
    else if (char === '[' || char === '{') {
      const isArray = char === '[';
      const inner = level.holder && own(level.holder, keyOf(level, text));
      const isSameKind = typeof inner === 'object' && inner !== null && Array.isArray(inner) === isArray;
      outer.push(level);
      level = { holder: isSameKind ? inner : undefined, at: isArray ? 0 : -1, isArray };
    } else if (char === ']' || char === '}') level = outer.pop() as Level;
    else if (char === '-' || (char >= '0' && char <= '9')) {
      NUMBER.lastIndex = at;
      const [digits, exponent] = NUMBER.exec(text) as RegExpExecArray;
      noteNumber(level, text, digits, digits.length > ALWAYS_EXACT_DIGITS || exponent !== undefined);
      at += digits.length - 1;
    }
  }
}

function keyOf({ at, isArray }: Level, text: string): string {
  if (isArray) return String(at);
  const key = text.slice(at + 1, closingQuote(text, at));
  return key.includes('\\') ? (JSON.parse(`"${key}"`) as string) : key;
}

function noteNumber(level: Level, text: string, digits: string, isLong: boolean): void {
  const { holder } = level;
  if (holder === undefined) return;
  const noted = digitsByHolder.get(holder);
  const parsed = isLong ? Number(digits) : 0;
  if (isLong && (Math.abs(parsed) > Number.MAX_SAFE_INTEGER || !isSameNumber(digits, parsed))) {
    digitsByHolder.set(holder, (noted ?? new Map<string, string>()).set(keyOf(level, text), digits));
  } else {
    // If a key is repeated, the last value wins.
    noted?.delete(keyOf(level, text));
  }
}
