import { Mistake } from '../core/base/declaration-error';
import { Failure } from '../core/base/failure';
import { MULTIPLE_VALUES } from '../core/base/failures';
import { normalize } from './normalize';
import type { ParamType, RawOptions } from '../core/plan/type';

const NOT_A_BOOLEAN = new Failure('not_a_boolean');
const TRUE_WORDS = ['1', 'true', 't', 'yes', 'y', 'on'];
const FALSE_WORDS = ['0', 'false', 'f', 'no', 'n', 'off'];

const holds = (value: unknown): value is boolean => typeof value === 'boolean';

function fold(word: unknown): string {
  return typeof word === 'number' ? String(word) : normalize(word).toLowerCase().normalize();
}

function checkWords(name: string, words: unknown): string[] {
  const folded = Array.isArray(words) ? Array.from(words, fold) : [];
  if (folded.length > 0 && !folded.includes('')) return folded;
  throw new Mistake(`${name} must be a list of words that are not blank.`);
}

function meaningsOf({ trueWords = TRUE_WORDS, falseWords = FALSE_WORDS }: RawOptions): Map<unknown, boolean> {
  const meanings = new Map<unknown, boolean>(checkWords('trueWords', trueWords).map((word) => [word, true]));
  for (const word of checkWords('falseWords', falseWords)) {
    if (meanings.get(word)) throw new Mistake(`"${word}" is among both trueWords and falseWords. Keep it in one.`);
    meanings.set(word, false);
  }
  return meanings;
}

let usualMeanings: Map<unknown, boolean> | undefined;

/** True or false, from the words that forms and queries use. */
export const booleanType: ParamType<boolean> = {
  name: 'boolean',
  options: ['trueWords', 'falseWords'],
  sample: ({ trueWords }) => (trueWords as string[] | undefined)?.[0] ?? 'yes',
  prepare(options) {
    const hasWords = options.trueWords !== undefined || options.falseWords !== undefined;
    const meanings = hasWords ? meaningsOf(options) : (usualMeanings ??= meaningsOf({}));
    const [ofTrue, ofFalse] = [meanings.get('true'), meanings.get('false')];
    const readWord = (sent: unknown): boolean | undefined => {
      if (holds(sent)) return sent;
      return sent === 'true' ? ofTrue : sent === 'false' ? ofFalse : (meanings.get(sent) ?? meanings.get(fold(sent)));
    };
    const readList = (sent: unknown[]): boolean | Failure => {
      if (sent.length < 2) return NOT_A_BOOLEAN;
      // A form sends a checked checkbox together with its hidden input, which has the value for unchecked.
      const first = readWord(sent[0]);
      return sent.length === 2 && first !== undefined && readWord(sent[1]) === !first ? true : MULTIPLE_VALUES;
    };
    const coerces = options.coerce !== false;
    return {
      isBoolean: true,
      isPrimitive: true,
      isComparable: true,
      read: coerces
        ? (sent) => readWord(sent) ?? (Array.isArray(sent) ? readList(sent) : NOT_A_BOOLEAN)
        : (sent) => (holds(sent) ? sent : NOT_A_BOOLEAN),
      holds,
      refusal: NOT_A_BOOLEAN,
      keepsOwn: true,
      readsLists: coerces,
      toJSON: (value) => value,
      jsonSchema: () => ({ type: 'boolean' }),
    };
  },
};
