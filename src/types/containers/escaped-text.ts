// In `v=Lee%2C+Ann,Kim`, the escaped comma is data and the bare one is a delimiter. Decoding loses that difference, so
// such text is split first.
import { Failure } from '../../core/base/failure';
import { sentWhole } from '../../core/input/branches';
import { type Entry, isFullyRead } from '../../core/input/flat-keys';
import { decodeQueryText } from '../../core/input/pairs';
import type { Child } from '../../core/plan/container';
import { entriesIn } from './open-object';
import { delimiterOf, isBracketed, split } from './text';

/** A delimiter with one of these characters could be part of a percent-escape. */
const IN_AN_ESCAPE = /[%+\da-f]/i;
const JSON_OBJECT = /^\s*\{\s*"/;

/**
 * The value that some entries sent for a child. Text with both escaped and bare delimiters is split before it is
 * decoded.
 */
export function sentFor(child: Child, entries: readonly Entry[], most: number): unknown {
  const entry = entries[0];
  if (entry.raw !== undefined && entries.length === 1 && isFullyRead(entry)) {
    return splitFor(child, entry.value as string, entry.raw, most);
  }
  return sentWhole(child, entries);
}

/** A union gets the split pieces only if no branch can read the whole text, since such a branch is preferred. */
function splitForUnion(branches: readonly Child[], text: string, raw: string, most: number): unknown {
  const pieces = branches
    .map((branch) => splitFor(branch, text, raw, most))
    .find((sent) => sent !== text && !(sent instanceof Failure));
  return pieces === undefined || branches.some((branch) => mayReadWhole(branch, text)) ? text : pieces;
}

function mayReadWhole(child: Child, text: string): boolean {
  const { shape, codec } = child;
  if (shape.kind !== 'scalar') return shape.branches?.some((branch) => mayReadWhole(branch, text)) === true;
  // Another library's schema runs only once on a value.
  return codec.isExternalSchema || !((child.asText?.(false) ?? child).codec.read(text) instanceof Failure);
}

/** The entries of a container, if its text has both bare and escaped delimiters, and otherwise the text. */
function splitFor({ options, presence, shape }: Child, text: string, escaped: string, most: number): unknown {
  if (shape.branches !== undefined) {
    return presence.isStrict || options.coerce !== false ? splitForUnion(shape.branches, text, escaped, most) : text;
  }
  if (shape.kind !== 'container') return text;
  const delimiter = delimiterOf(options);
  const splits = presence.isStrict ? options.delimiter !== undefined : options.coerce !== false;
  if (!splits || delimiter === false || IN_AN_ESCAPE.test(delimiter) || isBracketed(text) || JSON_OBJECT.test(text))
    return text;
  // A URL cannot contain a bare space, so an escaped one may be a delimiter.
  const raw = escaped.replace(/\+|%20/g, ' ');
  if (!raw.includes(delimiter) || decodeQueryText(raw) !== text) return text;
  const pieces = split(raw, delimiter, most).map((piece) => decodeQueryText(piece).trim());
  if (!pieces.some((piece) => piece.includes(delimiter))) return text;
  const kept = pieces.length > most ? pieces : pieces.filter((piece) => piece !== '');
  return shape.isList ? kept : entriesIn(kept, (options.separator ?? ':') as string);
}
