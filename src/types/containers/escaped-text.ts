// In `v=Lee%2C+Ann,Kim` the sender has told data from delimiters. Decoding loses that, so such text is split first.
import { sentBy } from '../../input/branches';
import { type Entry, isSpent } from '../../input/flat-keys';
import { decodeQueryText } from '../../input/pairs';
import type { Child } from './container';
import { entriesIn } from './open-object';
import { delimiterOf, isBracketed, split } from './text';

/** A delimiter with one of these cannot be told from a piece of an escape. */
const IN_AN_ESCAPE = /[%+\da-f]/i;
const JSON_OBJECT = /^\s*\{\s*"/;

/** What some entries sent for a child, as `sentBy` gives it, but split where only the raw text shows how. */
export function sentFor(child: Child, entries: readonly Entry[], most: number): unknown {
  const entry = entries[0];
  const { options, presence, shape, type } = child;
  if (entry.raw === undefined || shape.kind !== 'container' || entries.length > 1 || !isSpent(entry)) {
    return sentBy(entries);
  }
  const text = entry.value as string;
  const delimiter = delimiterOf(options);
  const splits = presence.isStrict ? options.delimiter !== undefined : options.coerce !== false;
  if (!splits || delimiter === false || IN_AN_ESCAPE.test(delimiter) || isBracketed(text) || JSON_OBJECT.test(text))
    return text;
  // No URL has a bare space.
  const raw = entry.raw.replace(/\+|%20/g, ' ');
  if (!raw.includes(delimiter) || decodeQueryText(raw) !== text) return text;
  const pieces = split(raw, delimiter, most).map((piece) => decodeQueryText(piece).trim());
  if (!pieces.some((piece) => piece.includes(delimiter))) return text;
  const kept = pieces.length > most ? pieces : pieces.filter((piece) => piece !== '');
  return type === 'hash' ? entriesIn(kept, (options.separator ?? ':') as string) : kept;
}
