import { shareAcrossCopies } from './brand';
import { nearMatch } from './near-match';

/** A programmer's mistake in declaring or using a class. The message names the class, the field and the remedy. */
export class DeclarationError extends Error {
  override name = 'DeclarationError';
}
shareAcrossCopies(DeclarationError, 'DeclarationError');

/** A declaration error from code that does not know which field it is checking. `declaring` adds the field's name. */
export class Mistake extends Error {}

/** Runs `check`. If it throws a `Mistake`, throws a `DeclarationError` that starts with `place`, such as `User.age`. */
export function declaring<T>(place: string, check: () => T): T {
  try {
    return check();
  } catch (error) {
    throw error instanceof Mistake ? new DeclarationError(`${place}: ${error.message}`) : error;
  }
}

/** Creates the error for an unknown name, such as `unknown option "optinal". Did you mean "optional"?` */
export function unknownName(what: string, name: string, known: readonly string[]): Mistake {
  return new Mistake(`unknown ${what} "${name}". ${remedyFor(name, known)}`);
}

function remedyFor(name: string, known: readonly string[]): string {
  const guess =
    nearMatch(name, known) ??
    known.filter((one) => one.length > 2 && name.startsWith(one)).sort((a, b) => b.length - a.length)[0];
  return guess === undefined ? `Use one of: ${known.join(', ')}.` : `Did you mean "${guess}"?`;
}

/** Throws unless every key of `options` is known. */
export function checkKeys(options: object, known: readonly string[], what = 'option'): void {
  for (const key of Object.keys(options)) if (!known.includes(key)) throw unknownName(what, key, known);
}

/**
 * Thrown when a declaration needs a feature that its class does not have.
 * A production browser bundle drops the messages of other `Mistake`s, but keeps this one.
 */
export class MissingFeature extends Mistake {
  constructor(name: string) {
    super(`this needs the feature "${name}". Extend paramsWith(${name}).`);
  }
}
