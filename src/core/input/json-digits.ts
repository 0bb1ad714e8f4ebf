// JSON.parse rounds a number to a double, and before Node 21 its reviver is not told what the text said.
import { own } from '../base/records';

/** An array or an object that is open in the text. */
interface Level {
  /** What `JSON.parse` made of it. There may be nothing, if a later key of the same name replaced it. */
  readonly holder: object | undefined;
  /** In an array, the current index. In an object, where the current key starts in the text, or -1 before it. */
  at: number;
  readonly isArray: boolean;
}

/** Matches wherever a number has 16 digits or an exponent, and seldom elsewhere. */
const LONG_NUMBER = /[:,[]\s*-?\d(?:[\d.]{15}|[\d.]*[eE])/;
// Either must match where `LONG_NUMBER` does, and V8 skips through a text far quicker for them. With `{15}` it would not.
const MANY_DIGITS = new RegExp(`\\d${'[\\d.]'.repeat(15)}`);
const EXPONENT = /\d[eE][-+\d]/;
const LONG_WHOLE_NUMBER = /[:,[]\s*-?\d{16}/;
const NUMBER = /-?[\d.]+([eE][+-]?\d+)?/y;
const ALWAYS_EXACT_DIGITS = 15;

const digitsByHolder = new WeakMap<object, Map<string, string>>();

/** The text of the number under a key of parsed JSON, if it is past the safe range or lost digits in parsing. */
export function sentDigits(holder: object, key: string | number): string | undefined {
  const digits = digitsByHolder.get(holder)?.get(String(key));
  // The app may have changed the value since.
  return digits !== undefined && own(holder, key) === Number(digits) ? digits : undefined;
}

/** Whether a number's text in JSON has the same value as the shortest text of a double. */
export function isSameNumber(digits: string, parsed: number): boolean {
  const shortest = String(parsed);
  return digits === shortest || (Number.isFinite(parsed) && significant(digits) === significant(shortest));
}

/** The digits of a number without the zeros around them. For texts of one double, they settle the value. */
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

/** Whether JSON text may hold a number that `noteDigits` would note. It is much quicker than that. */
export function hasLongNumber(text: string): boolean {
  return (MANY_DIGITS.test(text) || EXPONENT.test(text)) && LONG_NUMBER.test(text);
}

/** Whether JSON text may hold a whole number past the safe range, such as a 64-bit id. */
export function hasLongWholeNumber(text: string): boolean {
  return MANY_DIGITS.test(text) && LONG_WHOLE_NUMBER.test(text);
}

/** Notes the long numbers of valid JSON text for `sentDigits`, by walking the text beside its parsed value. */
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
    // Of keys with one name, the last counts.
    noted?.delete(keyOf(level, text));
  }
}
