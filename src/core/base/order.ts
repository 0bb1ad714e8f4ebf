// Compares numbers, strings and dates. It reads a decimal's digits directly, so comparing does not load big.js.

/** A finite number as decimal digits. The property names are those of big.js, so every `Decimal` fits this type. */
export interface Digits {
  /** The sign: 1 or -1. */
  readonly s: number;
  /** The digits, with no zeros at either end. Zero is `[0]`. */
  readonly c: readonly number[];
  /** The power of ten of the first digit. */
  readonly e: number;
}

/** A number, a bigint or a decimal. */
export type AnyNumber = number | bigint | Digits;

/** The exact value of a string such as `-12.5e3`. */
export class ExactNumber implements Digits {
  readonly s: number;
  readonly c: readonly number[];
  readonly e: number;

  constructor(text: string) {
    const [, sign, whole, fraction, exponent = 0] = /^(-?)(\d*)\.?(\d*)(?:e(.+))?$/i.exec(text) as string[];
    const all = whole + fraction;
    const first = all.search(/[1-9]/);
    let end = all.length;
    while (all[end - 1] === '0') end--;
    const digits = first < 0 ? [0] : [];
    for (let at = Math.max(first, 0); at < end; at++) digits.push(all.charCodeAt(at) - 48);
    this.s = sign ? -1 : 1;
    this.c = digits;
    this.e = first < 0 ? 0 : whole.length - first - 1 + Number(exponent);
  }
}

/** Whether a value is a decimal of any copy of big.js. `import` and `require` each load their own copy. */
export function isDecimal(value: unknown): value is Digits {
  const { constructor, c } = Object(value) as Digits;
  return typeof constructor === 'function' && 'roundHalfEven' in constructor && Array.isArray(c);
}

/** Whether a value is a number other than `NaN`, a bigint or a decimal. */
export function isNumeric(value: unknown): value is AnyNumber {
  if (typeof value === 'object') return value instanceof ExactNumber || isDecimal(value);
  return typeof value === 'number' ? !Number.isNaN(value) : typeof value === 'bigint';
}

/** Whether a value is `Infinity` or `-Infinity`, which have no digits. */
export function isInfinite(value: unknown): value is number {
  return value === Infinity || value === -Infinity;
}

/** The digits of a finite number. */
export function digitsOf(value: AnyNumber): Digits {
  return typeof value === 'object' ? value : new ExactNumber(String(value));
}

/** How many digits follow the point. */
export function decimalsOf({ c: digits, e: exponent }: Digits): number {
  return Math.max(0, digits.length - exponent - 1);
}

/** Writes a number with no exponent, and with at least `scale` digits after the point. */
export function plainText({ s: sign, c, e: exponent }: Digits, scale = 0): string {
  // big.js's `toFixed` adds zeros one at a time, which for 1e999 holds 30 kB of memory.
  const digits = c.join('');
  const whole = exponent < 0 ? '0' : digits.slice(0, exponent + 1).padEnd(exponent + 1, '0');
  const fraction = (exponent < 0 ? '0'.repeat(-exponent - 1) + digits : digits.slice(exponent + 1)).padEnd(scale, '0');
  return (sign < 0 && c[0] !== 0 ? '-' : '') + whole + (fraction && `.${fraction}`);
}

/** Formats a number as JavaScript does, with an exponent if it is very large or very small. */
export function shortText(number: Digits): string {
  const { s, c, e } = number;
  return e < 21 && e > -7 ? plainText(number) : `${plainText({ s, c, e: 0 })}e${e < 0 ? '' : '+'}${e}`;
}

/** The milliseconds since 1970 of a `Date` from any realm, or `NaN` for anything else. */
export function instantOf(value: unknown): number {
  if (!(value instanceof Date) && Object.prototype.toString.call(value) !== '[object Date]') return NaN;
  try {
    return Date.prototype.getTime.call(value);
  } catch {
    return NaN;
  }
}

/** Negative if `a` is less than `b`, zero if they are equal, and positive otherwise. */
export function compareDigits(a: Digits, b: Digits): number {
  const sign = a.c[0] && a.s;
  const bySign = sign - (b.c[0] && b.s);
  if (bySign !== 0) return bySign;
  let at = 0;
  while (at < a.c.length && a.c[at] === b.c[at]) at++;
  return sign * (a.e - b.e || (a.c[at] ?? -1) - (b.c[at] ?? -1));
}

/** Negative if `a` comes before `b`, zero if they are equal, and `NaN` if they cannot be compared. */
export function compare(a: unknown, b: unknown): number {
  if (typeof a === 'string' && typeof b === 'string') return a < b ? -1 : a > b ? 1 : 0;
  if (!isNumeric(a) || !isNumeric(b)) return instantOf(a) - instantOf(b);
  if (typeof a !== 'object' && typeof b !== 'object') return a < b ? -1 : a > b ? 1 : 0;
  return isInfinite(a) ? a : isInfinite(b) ? -b : compareDigits(digitsOf(a), digitsOf(b));
}
