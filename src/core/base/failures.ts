// The failures that more than one folder gives.
import { Failure } from './failure';

/** The failure of a required param that was not sent. */
export const MISSING = new Failure('missing');

/** The failure of a param that is null, blank or empty. */
export const BLANK = new Failure('blank');

/** The failure of a type or a rule that has no code of its own. */
export const INVALID = new Failure('invalid');

/** The failure of a key that may not be there. */
export const UNKNOWN = new Failure('unknown');

/** The failure of a value that is no list. */
export const NOT_AN_ARRAY = new Failure('not_an_array');

/** The failure of a value that is no object. */
export const NOT_AN_OBJECT = new Failure('not_an_object');

/** The failure of several values where one belongs. */
export const MULTIPLE_VALUES = new Failure('multiple_values');

/** The failure of text with a character that `controlCharacters: false` refuses. */
export const INVALID_CHARACTERS = new Failure('invalid_characters');
