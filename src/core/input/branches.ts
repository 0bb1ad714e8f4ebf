import { Failure } from '../base/failure';
import { inIndexOrder, isIndex } from './indexes';
import { NOT_AN_ARRAY, MULTIPLE_VALUES } from '../base/failures';
import { put, type Fields } from '../base/records';
import { advance, append, appends, Branch, isFullyRead, nextSegment, type Entry } from './flat-keys';
import { asParsed, withDigits } from './long-number';
import { NO_VALUE } from './pairs';

/** Flat keys nest deeper than the limit allows. */
export const TOO_DEEP = new Failure('too_deep');

/** What the declaration of a list says about the keys of its rows. */
export interface RowHints {
  /** Whether a key that is not an index can only be the name of a row, such as `new_1`. */
  readonly isRowKey: (key: string) => boolean;
  /** Whether two entries with one key are a checkbox's hidden input, followed by the checked checkbox. */
  readonly isCheckedCheckbox: (hidden: Entry, checkbox: Entry) => boolean;
}

/**
 * Returns what the entries under one name sent: a value, a list for a repeated key, or a `Branch`.
 * Returns `MULTIPLE_VALUES` if the name was sent in two ways at once.
 */
export function sentBy(entries: readonly Entry[]): unknown {
  const first = entries[0];
  if (!entries.some(isFullyRead)) return new Branch(entries);
  if (entries.length === 1) return first.value;
  if (!entries.every((entry) => entry.key === first.key)) return MULTIPLE_VALUES;
  return entries.map(({ value }) => (value === NO_VALUE ? '' : value));
}

const pastBrackets = (entry: Entry): Entry => advance(entry, entry.at + 2);
const isMerged = ({ merged }: Entry): boolean => merged;
const valueOf = ({ value }: Entry): unknown => value;
const valuesOf = ({ merged, value }: Entry): unknown[] =>
  merged && Array.isArray(value) ? withDigits(value) : [value];

function byName({ entries }: Branch): Map<string, Entry[]> {
  const groups = new Map<string, Entry[]>();
  for (const { name, rest } of entries.map(nextSegment)) append(groups, name, rest);
  return groups;
}

function recordOf(groups: Map<string, Entry[]>, sentOf = sentBy): Fields {
  const record: Fields = {};
  for (const [name, entries] of groups) put(record, name, sentOf(entries));
  return record;
}

/**
 * Converts one level of a branch. The result is a list if its keys are `[]` or indexes, and otherwise a record.
 * Unless a list is `declared`, indexes must count up from 0, so that the key of `sales[2024]` is not lost.
 */
export function openBranch(branch: Branch, declared: boolean, rows?: RowHints): unknown[] | Fields | Failure {
  const { entries } = branch;
  if (entries.some(appends)) {
    return entries.every(appends) ? appendedItems(entries.map(pastBrackets), rows) : mixedItems(entries);
  }
  const groups = byName(branch);
  const indexes = inIndexOrder([...groups.keys()]);
  if (indexes === undefined && rows !== undefined && areRows(groups, rows)) return Array.from(groups.values(), sentBy);
  if (indexes === undefined || !(declared || indexes.every((index, at) => index === `${at}`))) return recordOf(groups);
  return indexes.map((index) => sentBy(groups.get(index) as Entry[]));
}

/** Whether a mix of keys names the rows of a list. If no key is an index, every key must have keys below it. */
function areRows(groups: Map<string, Entry[]>, { isRowKey }: RowHints): boolean {
  const keys = [...groups.keys()];
  if (!keys.every((key) => isIndex(key) || isRowKey(key))) return false;
  return keys.some(isIndex) || [...groups.values()].every((entries) => !entries.some(isFullyRead));
}

/** Converts one level of a branch to a record. An index is treated as an ordinary key. */
export function branchAsRecord(branch: Branch, sentOf = sentBy): Fields | undefined {
  return branch.entries.some(appends) ? undefined : recordOf(byName(branch), sentOf);
}

/** The items under `a[]`, or under `a[][name]`, where a repeated key starts the next item. */
function appendedItems(entries: readonly Entry[], rows: RowHints | undefined): unknown[] | Failure {
  // A bare `a[]` is how an empty list is written.
  if (entries.length === 1 && entries[0].value === NO_VALUE && isFullyRead(entries[0])) return [];
  if (entries.every(isFullyRead)) return entries.some(isMerged) ? entries.flatMap(valuesOf) : entries.map(valueOf);
  if (entries.some(isFullyRead)) return MULTIPLE_VALUES;
  const repeats = ({ key, at }: Entry): boolean => key.includes('[]', at);

  if (entries[0].merged) {
    // A flat object has lost the order of the pairs. Rows can be rebuilt only if every key has the same number of
    // values.
    const counts = new Set(entries.filter((entry) => !repeats(entry)).map((entry) => valuesOf(entry).length));
    const [count = 1] = counts;
    if (counts.size > 1 || (count > 1 && entries.some(repeats))) return NOT_AN_ARRAY;
    const columns = entries.map((entry) => (repeats(entry) ? undefined : valuesOf(entry)));
    const cell = (entry: Entry, column: unknown[] | undefined, row: number): Entry =>
      column === undefined ? entry : advance(entry, entry.at, column[row]);
    return Array.from(
      { length: count },
      (_, row) => new Branch(entries.map((entry, at) => cell(entry, columns[at], row))),
    );
  }

  const items: Entry[][] = [[]];
  const seen = new Set<string>();
  for (const entry of entries) {
    const row = items[items.length - 1];
    // A hidden input is not recognised as the first key of a row, because its `false` could also be a whole row.
    const follows = row.length > 1 && row[row.length - 1].key === entry.key && row[row.length - 2].key !== entry.key;
    if (seen.has(entry.key) && !repeats(entry) && !(follows && rows?.isCheckedCheckbox(row[row.length - 1], entry))) {
      items.push([]);
      seen.clear();
    }
    seen.add(entry.key);
    items[items.length - 1].push(entry);
  }
  return items.map((item) => new Branch(item));
}

/**
 * Reads a mixed list such as `a[0][name]=x&a[]=y`. jQuery gives an index only to the items that have keys below them.
 */
function mixedItems(entries: readonly Entry[]): unknown[] | Failure {
  const items: unknown[] = [];
  const numbered = new Map<string, Entry[]>();
  // A flat object groups all the values of `a[]` at the position of the first. These are the rest, in reverse order.
  let later: unknown[] = [];
  for (const entry of entries) {
    const { name, rest } = nextSegment(entry);
    if (appends(entry) !== isFullyRead(rest)) return MULTIPLE_VALUES;
    if (isFullyRead(rest)) {
      if (later.length > 0) return MULTIPLE_VALUES;
      later = valuesOf(entry).toReversed();
      if (later.length > 0) items.push(later.pop());
    } else if (numbered.has(name)) append(numbered, name, rest);
    else {
      while (items.length < Number(name) && later.length > 0) items.push(later.pop());
      if (name !== `${items.length}`) return MULTIPLE_VALUES;
      const below = [rest];
      numbered.set(name, below);
      items.push(new Branch(below));
    }
  }
  return items.concat(later.reverse());
}

/** Converts every branch in a sent value to lists and records. It is used where no declaration says what to expect. */
export function unflatten(sent: unknown, levels: number): unknown {
  if (sent === NO_VALUE) return '';
  if (!(sent instanceof Branch)) return asParsed(sent);
  const opened = levels > 0 ? openBranch(sent, false) : TOO_DEEP;
  if (opened instanceof Failure) return opened;
  for (const [key, inner] of Object.entries(opened)) {
    const value = unflatten(inner, levels - 1);
    if (value instanceof Failure) return value;
    put(opened, key, value);
  }
  return opened;
}

/** Returns what the entries sent for a field. Long numbers keep their digits only if the field reads them. */
export function sentWhole({ readsDigits }: { readonly readsDigits: boolean }, entries: readonly Entry[]): unknown {
  return readsDigits ? sentBy(entries) : asParsed(sentBy(entries));
}
