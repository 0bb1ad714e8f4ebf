/** A flat key and its value, read as far as `at`. */
export interface Entry {
  readonly key: string;
  readonly at: number;
  readonly value: unknown;
  /** Whether it comes from a flat object, where a list stands for a repeated key whose order is lost. */
  readonly merged: boolean;
  /** Its value before decoding, if it comes from query text and had an escape. */
  readonly raw?: string | undefined;
  /** The entry as it was before any of its key was read, if this is not that one. It tells one pair from another. */
  readonly origin?: Entry;
}

/** All that flat keys such as `a[b]` sent below one name. The declaration decides what they make. */
export class Branch {
  constructor(readonly entries: readonly Entry[]) {}
}

/** The next name in a key, and the entry after it. */
export interface Segment {
  readonly name: string;
  readonly rest: Entry;
}

const OPEN_BRACKET = 91;
const DOT = 46;

/** The entry with its key read as far as `at`. */
export function advance(entry: Entry, at: number, value: unknown = entry.value): Entry {
  return {
    key: entry.key,
    at,
    value,
    merged: entry.merged,
    raw: entry.raw,
    origin: value === entry.value ? (entry.origin ?? entry) : undefined,
  };
}

/** Whether a key has been read to its end. */
export function isSpent(entry: Entry): boolean {
  return entry.at === entry.key.length;
}

/** Whether a name may end at `at`: the key ends there, or goes on with a bracket or a dot. */
export function endsName(key: string, at: number): boolean {
  if (at === key.length) return true;
  const code = key.charCodeAt(at);
  return code === OPEN_BRACKET || code === DOT;
}

/** Where the next name starts, if it is not in brackets. */
export function bareStart({ key, at }: Entry): number | undefined {
  return at === 0 ? 0 : key.charCodeAt(at) === DOT ? at + 1 : undefined;
}

/** Where the next `name`, `.name` or `[name]` ends, or -1 for what is none of these, such as an open bracket. */
export function segmentEnd(entry: Entry): number {
  const { key, at } = entry;
  const start = bareStart(entry);
  if (start === undefined) {
    const close = key.indexOf(']', at);
    return close !== -1 && endsName(key, close + 1) ? close + 1 : -1;
  }
  if (start === key.length) return -1;
  let end = start + 1;
  while (!endsName(key, end)) end++;
  return end;
}

/** Reads `name`, `.name` or `[name]`. What is none of these is one name to the key's end. */
export function nextSegment(entry: Entry): Segment {
  const { key, at } = entry;
  const end = segmentEnd(entry);
  if (end === -1) return { name: key.slice(at), rest: advance(entry, key.length) };
  const start = bareStart(entry);
  return { name: start === undefined ? key.slice(at + 1, end - 1) : key.slice(start, end), rest: advance(entry, end) };
}

/** Whether a key goes on with `[]`. */
export function appends({ key, at }: Entry): boolean {
  return key[at] === '[' && key[at + 1] === ']' && endsName(key, at + 2);
}

/** Whether a key has a bracket, a dot or a parenthesis, and so may spell a part of a declared field. */
export function mayBeFlat(key: string): boolean {
  return /[[.(]/.test(key);
}

/** Adds to the list under a key. */
export function append<K, V>(groups: Map<K, V[]>, key: K, value: V): void {
  const group = groups.get(key);
  if (group === undefined) groups.set(key, [value]);
  else group.push(value);
}
