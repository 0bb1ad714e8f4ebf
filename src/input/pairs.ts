/** The value of a key that came with no `=`. */
export const NO_VALUE = Symbol('no value');

/** The pairs of a query or a form, in the order sent. */
export type Pairs = Iterable<readonly [string, unknown]>;

/** `URLSearchParams` forgets which keys had no `=`, so those made from text have their positions noted here. */
const bareKeys = new WeakMap<object, ReadonlySet<number>>();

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

/** The pairs, with `NO_VALUE` for a bare key. It stops once there are more than `most`. */
export function listPairs(pairs: Pairs, most: number): [string, unknown][] {
  const bare = bareKeys.get(pairs);
  const list: [string, unknown][] = [];
  for (const [key, value] of pairs) {
    if (list.push([key, value === '' && bare?.has(list.length) ? NO_VALUE : value]) > most) break;
  }
  return list;
}

/** Decodes a query or a URL-encoded form, by the WHATWG URL standard. It stops once there are more than `most` pairs. */
export function parseQuery(text: string, most: number): URLSearchParams {
  const query = text.replace(/^\uFEFF?\??/, '');
  const pair = /[^&]+/g;
  const bare = new Set<number>();
  let end = 0;
  for (let count = 0, match; count <= most && (match = pair.exec(query)) !== null; count++) {
    if (!match[0].includes('=')) bare.add(count);
    end = pair.lastIndex;
  }
  // Node garbles text that is not ASCII beside an escape that is not UTF-8, so it is given only ASCII.
  const escaped = query
    .slice(0, end)
    .replace(/[\x80-\uffff]+/g, (run) => encodeURIComponent(run.replace(/\p{Cs}/gu, '\uFFFD')));
  // The added "&" keeps URLSearchParams from taking off a second "?".
  const pairs = new URLSearchParams(`&${escaped}`);
  if (bare.size > 0) bareKeys.set(pairs, bare);
  return pairs;
}
