/** The value of a key that came with no `=`. */
export const NO_VALUE = Symbol('no value');

/** The pairs of a query or a form, in the order sent. */
export type Pairs = Iterable<readonly [string, unknown]>;

/** A key, its value, and the value before decoding if it comes from query text and had an escape. */
export type Pair = readonly [key: string, value: unknown, raw?: string | undefined];

/** The undecoded values of parsed query text. `URLSearchParams` does not record escapes, or which keys had no `=`. */
const rawValues = new WeakMap<object, readonly (string | undefined)[]>();

const NOT_AN_ASCII_ESCAPE = /%(?![0-7][\da-f])/i;

/** The parts of a multipart form. Unlike a `FormData`, it can hold parsed JSON as well as text and files. */
export class Parts implements Pairs {
  constructor(private readonly list: (readonly [string, unknown])[] = []) {}

  get [Symbol.toStringTag](): string {
    return 'FormData';
  }

  append(name: string, value: unknown): void {
    this.list.push([name, value]);
  }

  [Symbol.iterator](): Iterator<readonly [string, unknown]> {
    return this.list.values();
  }
}

/** Whether a value is a `URLSearchParams` or a `FormData`, of any realm or polyfill. */
export function isPairs(value: unknown): value is Pairs {
  const tag = (value as { [Symbol.toStringTag]?: unknown } | null | undefined)?.[Symbol.toStringTag];
  if (tag !== undefined) return tag === 'URLSearchParams' || tag === 'FormData';
  // happy-dom's FormData has no tag.
  return (
    typeof (value as Partial<FormData> | null | undefined)?.getAll === 'function' &&
    Symbol.iterator in (value as object)
  );
}

/** Lists the pairs, with `NO_VALUE` for a key that had no `=`. It stops once there are more than `most`. */
export function listPairs(pairs: Pairs, most: number): Pair[] {
  const raws = rawValues.get(pairs);
  const list: Pair[] = [];
  const add = (value: unknown, key: string): number => {
    const raw = raws?.[list.length];
    return list.push([key, raw === '' && value === '' ? NO_VALUE : value, raw || undefined]);
  };
  // `forEach` is quicker than iterating, but cannot stop.
  if ((pairs as URLSearchParams).size <= most) (pairs as URLSearchParams).forEach(add);
  else for (const [key, value] of pairs) if (add(value, key) > most) break;
  return list;
}

/** Returns a copy of the pairs with their keys renamed. */
export function renamePairs(pairs: Pairs, rename: (key: string) => string): Pairs {
  const renamed = pairs instanceof URLSearchParams ? new URLSearchParams() : new Parts();
  for (const [key, value] of pairs) renamed.append(rename(key), value as string);
  const raws = rawValues.get(pairs);
  if (raws !== undefined) rawValues.set(renamed, raws);
  return renamed;
}

/** Decodes a query or a URL-encoded form, by the WHATWG URL standard. It stops once there are more than `most` pairs. */
export function parseQuery(text: string, most: number): URLSearchParams {
  const pairs = new URLSearchParams();
  let raws: (string | undefined)[] | undefined;
  let from = text.charCodeAt(0) === 0xfeff ? 1 : 0;
  if (text[from] === '?') from++;
  for (let count = 0; from < text.length && count <= most;) {
    const found = text.indexOf('&', from);
    const pair = text.slice(from, found === -1 ? text.length : found);
    from += pair.length + 1;
    if (pair === '') continue;
    const equals = pair.indexOf('=');
    const raw = equals === -1 ? '' : pair.slice(equals + 1);
    pairs.append(decodeQueryText(equals === -1 ? pair : pair.slice(0, equals)), decodeQueryText(raw));
    if (equals === -1 || raw.includes('%')) (raws ??= [])[count] = raw;
    count++;
  }
  if (raws !== undefined) rawValues.set(pairs, raws);
  return pairs;
}

/** Decodes one key or value of a query. */
export function decodeQueryText(raw: string): string {
  const text = raw.includes('+') ? raw.replaceAll('+', ' ') : raw;
  if (!text.includes('%')) return text;
  // `decodeURIComponent` is fast, but throws on a broken escape, and throwing is slow. So it gets only ASCII escapes.
  if (!NOT_AN_ASCII_ESCAPE.test(text)) return decodeURIComponent(text);
  // Node garbles non-ASCII text next to an escape that is not valid UTF-8, so that text is escaped first.
  const ascii = text.replace(/[\x80-\uffff]+/g, (run) => encodeURIComponent(run.replace(/\p{Cs}/gu, '\uFFFD')));
  return new URLSearchParams(`v=${ascii}`).get('v') as string;
}
