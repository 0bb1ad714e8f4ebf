// A list's delimiter may also be a separator inside its numbers. Splitting there would cut a number in two.
import { Failure } from '../../core/base/failure';
import type { Codec } from '../../core/plan/type';
import { AMBIGUOUS, type NumberFormat, readNumber } from './number-text';

const DIGIT = /\p{Nd}/u;
/** No item of a list starts with a zero, so the commas in 1,000 and 2,050.5 are thousands separators. */
const GROUP_OF_ZEROS = /(?<![\d.])[1-9]\d{0,2},0\d\d(?!\d)/;
const GROUP_OF_THREE = /^\p{Nd}{3}(?!\p{Nd})/u;

/** Makes the `unsplit` function of a float or a decimal. Only a decimal has a `currency`. */
export function unsplitNumber(format: NumberFormat | undefined, currency?: string): Codec['unsplit'] {
  const symbol = currency?.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
  // A comma between digits, with no point before it, and a symbol before or after: $1,250.00 or 1,50 €.
  const source = `${symbol}\\s?\\p{Nd}+,\\p{Nd}|(?<![\\p{Nd}.])\\p{Nd}+,\\p{Nd}[\\p{Nd}.]*\\s?${symbol}`;
  let price: RegExp | undefined;
  return (text, delimiter) => {
    if (currency && delimiter === ',' && text.includes(currency) && (price ??= new RegExp(source, 'u')).test(text)) {
      return readNumber(text, format, currency) instanceof Failure ? AMBIGUOUS : [text];
    }
    if (delimiter === (format?.decimal ?? '.')) return joinsDigits(text, delimiter, /^\p{Nd}/u) ? AMBIGUOUS : undefined;
    if (delimiter === format?.group) return joinsDigits(text, delimiter, GROUP_OF_THREE) ? AMBIGUOUS : undefined;
    return delimiter === ',' && GROUP_OF_ZEROS.test(text) ? AMBIGUOUS : undefined;
  };
}

function joinsDigits(text: string, mark: string, after: RegExp): boolean {
  for (let at = text.indexOf(mark, 1); at !== -1; at = text.indexOf(mark, at + 1)) {
    if (DIGIT.test(text[at - 1]) && after.test(text.slice(at + 1, at + 5))) return true;
  }
  return false;
}
