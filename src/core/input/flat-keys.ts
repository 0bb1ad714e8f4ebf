/** A flat key, such as `a[b]`, and its value. The key has been read up to the position `at`. */
export interface Entry {
  readonly key: string;
  readonly at: number;
  readonly value: unknown;
  /** Whether it comes from a flat object. There, a repeated key is a list, and the order of the pairs is lost. */
  readonly merged: boolean;
  /** Its value before decoding, if it comes from query text and had an escape. */
  readonly raw?: string | undefined;
  /**
   * The original entry, before any of its key was read. It identifies the pair, and is unset on the original itself.
   */
  readonly origin?: Entry;
}

/**
 * Everything that flat keys such as `a[b]` sent below one name. The declaration decides if it is a list or a record.
 */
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

/** Returns a copy of the entry whose key has been read up to `at`. */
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
export function isFullyRead(entry: Entry): boolean {
  return entry.at === entry.key.length;
}

/** Whether a name can end at `at`, because the key ends there or continues with a bracket or a dot. */
export function endsName(key: string, at: number): boolean {
  if (at === key.length) return true;
  const code = key.charCodeAt(at);
  return code === OPEN_BRACKET || code === DOT;
}

/** Where the next name starts, if it is not in brackets. */
export function bareStart({ key, at }: Entry): number | undefined {
  return at === 0 ? 0 : key.charCodeAt(at) === DOT ? at + 1 : undefined;
}

/**
 * Returns where the next `name`, `.name` or `[name]` ends. Returns -1 for anything else, such as an unclosed bracket.
 */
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

/** Reads the next `name`, `.name` or `[name]`. If there is none, the rest of the key is read as one name. */
export function nextSegment(entry: Entry): Segment {
  const { key, at } = entry;
  const end = segmentEnd(entry);
  if (end === -1) return { name: key.slice(at), rest: advance(entry, key.length) };
  const start = bareStart(entry);
  return { name: start === undefined ? key.slice(at + 1, end - 1) : key.slice(start, end), rest: advance(entry, end) };
}

/** Whether the key continues with `[]`. */
export function appends({ key, at }: Entry): boolean {
  return key[at] === '[' && key[at + 1] === ']' && endsName(key, at + 2);
}

/** Whether a key has a bracket, a dot or a parenthesis, and so may refer to a part of a declared field. */
export function mayBeFlat(key: string): boolean {
  return /[[.(]/.test(key);
}

/** Adds to the list under a key. */
export function append<K, V>(groups: Map<K, V[]>, key: K, value: V): void {
  const group = groups.get(key);
  if (group === undefined) groups.set(key, [value]);
  else group.push(value);
}
