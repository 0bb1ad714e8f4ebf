import { Failure } from '../base/failure';
import { inIndexOrder } from './indexes';
import { NOT_AN_ARRAY, MULTIPLE_VALUES } from '../base/failures';
import { put, type Fields } from '../base/records';
import { advance, append, Branch, isSpent, nextSegment, type Entry } from './flat-keys';
import { NO_VALUE } from './pairs';

/** The failure of flat keys that nest deeper than they may. */
export const TOO_DEEP = new Failure('too_deep');

/** What the entries under one name sent: a value, a list for a repeated key, a branch, or two spellings at once. */
export function sentBy(entries: readonly Entry[]): unknown {
  const [first] = entries;
  if (!entries.some(isSpent)) return new Branch(entries);
  if (entries.length === 1) return first.value;
  if (!entries.every((entry) => entry.key === first.key)) return MULTIPLE_VALUES;
  return entries.map(({ value }) => (value === NO_VALUE ? '' : value));
}

function byName({ entries }: Branch): Map<string, Entry[]> {
  const groups = new Map<string, Entry[]>();
  for (const { name, rest } of entries.map(nextSegment)) append(groups, name, rest);
  return groups;
}

function recordOf(groups: Map<string, Entry[]>): Fields {
  const record: Fields = {};
  for (const [name, entries] of groups) put(record, name, sentBy(entries));
  return record;
}

/**
 * A branch as a list, if its keys are `[]` or indexes, or else as a record. Only one level is read.
 * Unless a list is `declared`, indexes must count up from 0, so that the key of `sales[2024]` is not lost.
 */
export function openBranch(branch: Branch, declared: boolean): unknown[] | Fields | Failure {
  const groups = byName(branch);
  const appended = groups.get('');
  if (appended !== undefined) return groups.size > 1 ? MULTIPLE_VALUES : appendedItems(appended);
  const indexes = inIndexOrder([...groups.keys()]);
  if (indexes === undefined || !(declared || indexes.every((index, at) => index === `${at}`))) return recordOf(groups);
  return indexes.map((index) => sentBy(groups.get(index) as Entry[]));
}

/** A branch as a record, where an index is a key like any other. */
export function branchAsRecord(branch: Branch): Fields | undefined {
  const groups = byName(branch);
  return groups.has('') ? undefined : recordOf(groups);
}

/** The items under `a[]`, or under `a[][name]`, where a repeated key starts the next item. */
function appendedItems(entries: readonly Entry[]): unknown[] | Failure {
  const valuesOf = ({ merged, value }: Entry): unknown[] => (merged && Array.isArray(value) ? value : [value]);
  if (entries.every(isSpent)) return entries.flatMap(valuesOf);
  if (entries.some(isSpent)) return MULTIPLE_VALUES;
  const repeats = ({ key, at }: Entry): boolean => key.includes('[]', at);

  if (entries[0].merged) {
    // A flat object has lost the order of the pairs. Only columns of one length tell which values belong together.
    const counts = new Set(entries.filter((entry) => !repeats(entry)).map((entry) => valuesOf(entry).length));
    const [count = 1] = counts;
    if (counts.size > 1 || (count > 1 && entries.some(repeats))) return NOT_AN_ARRAY;
    const cell = (entry: Entry, row: number): Entry =>
      repeats(entry) ? entry : advance(entry, entry.at, valuesOf(entry)[row]);
    return Array.from({ length: count }, (_, row) => new Branch(entries.map((entry) => cell(entry, row))));
  }

  const items: Entry[][] = [[]];
  const seen = new Set<string>();
  for (const entry of entries) {
    if (seen.has(entry.key) && !repeats(entry)) {
      items.push([]);
      seen.clear();
    }
    seen.add(entry.key);
    items[items.length - 1].push(entry);
  }
  return items.map((item) => new Branch(item));
}

/** A sent value with every branch in it made into lists and records, for where no declaration guides the reading. */
export function unflatten(sent: unknown, levels: number): unknown {
  if (sent === NO_VALUE) return '';
  if (!(sent instanceof Branch)) return sent;
  const opened = levels > 0 ? openBranch(sent, false) : TOO_DEEP;
  if (opened instanceof Failure) return opened;
  for (const [key, inner] of Object.entries(opened)) {
    const value = unflatten(inner, levels - 1);
    if (value instanceof Failure) return value;
    put(opened, key, value);
  }
  return opened;
}
