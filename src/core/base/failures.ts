// Failures that are used in more than one folder.
import { Failure } from './failure';

/** A required param was not sent. */
export const MISSING = new Failure('missing');

/** A param is null, blank or empty. */
export const BLANK = new Failure('blank');

/** The default for a type or a rule that has no error code of its own. */
export const INVALID = new Failure('invalid');

/** The input has a key that is not allowed. */
export const UNKNOWN = new Failure('unknown');

/** The value is not a list. */
export const NOT_AN_ARRAY = new Failure('not_an_array');

/** The value is not an object. */
export const NOT_AN_OBJECT = new Failure('not_an_object');

/** Several values were sent where one is expected. */
export const MULTIPLE_VALUES = new Failure('multiple_values');

/** The text has a character that `controlCharacters: false` rejects. */
export const INVALID_CHARACTERS = new Failure('invalid_characters');
