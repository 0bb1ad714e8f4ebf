import { Mistake } from '../core/base/declaration-error';
import type { RawOptions } from '../core/plan/type';

/** Returns an option's value, and throws unless it is absent or one of `words`. */
export function choice<Word extends string>(options: RawOptions, name: string, words: Word[]): Word | undefined {
  const value = options[name] as Word | undefined;
  if (value === undefined || words.includes(value)) return value;
  throw new Mistake(`${name} must be "${words.join('" or "')}".`);
}
