import { Params } from 'simple-params';
import { parseRequest } from 'simple-params/fetch';

/** An input that grows until it meets a limit. */
export interface LimitCase {
  readonly name: string;
  /** Makes an input of some size, and returns the work of reading it. */
  readonly prepare: (size: number) => () => unknown;
  /** The largest size within the limit. */
  readonly most: number;
  /** A size far past the limit. */
  readonly huge: number;
  /** The outcome within the limit. */
  readonly within: string;
  /** The outcome past it. */
  readonly past: string;
}

const optional = true;
const Row = Params.define({ n: { type: 'integer' } });
const X: any = Params.define({
  ids: { type: 'array', of: 'integer', optional },
  set: { type: 'array', of: 'integer', unique: true, optional },
  rows: { type: 'array', of: { type: 'nested', class: () => Row }, optional },
  hash: { type: 'hash', of: 'integer', optional },
  any: { type: 'any', optional },
  next: { type: 'nested', class: () => X, optional },
  text: { optional },
  big: { type: 'bigint', optional },
  file: { type: 'file', optional },
} as never);
const Slow = Params.define({ ids: { type: 'array', of: { type: 'integer', validateAsync: async () => true } } });

const list = <T>(size: number, item: (at: number) => T): T[] => Array.from({ length: size }, (_, at) => item(at));
const keyed = (size: number, key: (at: number) => string) => Object.fromEntries(list(size, (at) => [key(at), '1']));
const query = (size: number, pair: (at: number) => string): string => list(size, pair).join('&');
const chain = (size: number): string => `${'{"next":'.repeat(size - 1)}{"text":"a"}${'}'.repeat(size - 1)}`;

const parsing = (input: unknown, options?: object) => () => X.parse(input, options);
const parsingMany = (input: unknown) => () => Row.parseMany(input);
const parsingAsync = (input: unknown) => async () => (await Slow.parseAsync(input)).ids;
const fromQuery = (text: string) => () => X.fromQuery(text);
const fromJSON = (text: string) => () => X.fromJSON(text);

function postingParts(size: number, part: string): () => unknown {
  const body = `${`--b\r\nContent-Disposition: form-data; ${part}\r\n`.repeat(size)}--b--`;
  const headers = { 'content-type': 'multipart/form-data; boundary=b' };
  return () => parseRequest(X, new Request('http://localhost/', { method: 'POST', headers, body }));
}

function posting(type: string, start: string, end: string, size: number): () => unknown {
  const body = Buffer.alloc(size, 'a');
  body.write(start);
  body.write(end, size - end.length);
  const request = new Request('http://localhost/', { method: 'POST', headers: { 'content-type': type }, body });
  return () => parseRequest(X, request);
}

const UPLOAD = '--b\r\nContent-Disposition: form-data; name="file"; filename="a.txt"\r\n\r\n';

function casesOf(limit: Omit<LimitCase, 'name' | 'prepare'>, inputs: Record<string, LimitCase['prepare']>) {
  return Object.entries(inputs).map(([name, prepare]) => ({ name, prepare, ...limit }));
}

/** Each limit, reached in each way. */
export const LIMIT_CASES: readonly LimitCase[] = [
  ...casesOf(
    { most: 64, huge: 100_000, within: 'valid', past: '1 too_deep' },
    {
      'depth: nested classes': (size) => fromJSON(`{"next":${chain(size)}}`),
      'depth: inside any': (size) => fromJSON(`{"any":${chain(size)}}`),
      'depth: JSON text in a field': (size) => parsing({ next: chain(size) }),
      'depth: a kept value': (size) => parsing({ extra: JSON.parse(chain(size)) }, { undefinedParams: 'keep' }),
      'depth: a bracket key': (size) => fromQuery(`${'next.'.repeat(size)}text=a`),
    },
  ),
  ...casesOf(
    { most: 100_000, huge: 500_000, within: 'valid', past: '1 too_many' },
    {
      'items: a list': (size) => parsing({ ids: list(size, String) }),
      'items: a unique list': (size) => parsing({ set: list(size, String) }),
      'items: nested objects': (size) => parsing({ rows: list(size, (n) => ({ n })) }),
      'items: a top-level list': (size) => parsingMany(list(size, (n) => ({ n }))),
      'items: delimited text': (size) => parsing({ ids: list(size, String).join() }),
      'items: a list by indexes': (size) => parsing({ ids: keyed(size, (at) => `${(size - at) * 1e5}`) }),
      'items: a hash': (size) => parsing({ hash: keyed(size, (at) => `k${at}`) }),
      'items: inside any': (size) => parsing({ any: list(size, () => ({})) }),
      'items: stripped keys': (size) =>
        parsing(
          keyed(size, (at) => `k${at}`),
          { undefinedParams: 'strip' },
        ),
      'items: kept keys': (size) =>
        parsing(
          keyed(size, (at) => `k${at}`),
          { undefinedParams: 'keep' },
        ),
      'items: query pairs': (size) => fromQuery(query(size, (at) => `ids[]=${at}`)),
      'items: rows in a query': (size) => fromQuery(query(size, (at) => `rows[${at}][n]=1`)),
      'items: rows in a flat object': (size) => parsing(keyed(size, (at) => `rows[${at}][n]`)),
      'items: async rules': (size) => parsingAsync({ ids: list(size, String) }),
    },
  ),
  ...casesOf(
    { most: 100, huge: 100_000, within: '100 not_a_number', past: '101 too_many_issues' },
    {
      'issues: bad items': (size) => parsing({ ids: list(size, () => 'x') }),
      'issues: bad nested objects': (size) => parsing({ rows: list(size, () => ({ n: 'x' })) }),
    },
  ),
  ...casesOf(
    { most: 100, huge: 100_000, within: '100 unknown', past: '101 too_many_issues' },
    { 'issues: undeclared keys': (size) => parsing(keyed(size, (at) => `text${at}`)) },
  ),
  ...casesOf(
    { most: 1000, huge: 2 ** 24, within: 'valid', past: '1 not_a_number' },
    { 'text read as a number': (size) => parsing({ big: '9'.repeat(size) }) },
  ),
  ...casesOf(
    { most: 2 ** 20, huge: 2 ** 26, within: 'valid', past: '1 too_large' },
    {
      'bodyBytes: JSON': (size) => posting('application/json', '{"text":"', '"}', size),
      'bodyBytes: a form': (size) => posting('application/x-www-form-urlencoded', 'text=', '', size),
    },
  ),
  ...casesOf(
    { most: 2 ** 25, huge: 2 ** 26, within: 'valid', past: '1 too_large' },
    { 'bodyBytes: multipart': (size) => posting('multipart/form-data; boundary=b', UPLOAD, '\r\n--b--\r\n', size) },
  ),
  ...casesOf(
    { most: 2 ** 20, huge: 2 ** 24, within: 'valid', past: '1 too_large' },
    {
      'textBytes: a text part': (size) => postingParts(1, `name=text\r\n\r\n${'a'.repeat(size)}`),
      'textBytes: a JSON file': (size) =>
        postingParts(1, `name=next; filename=a\r\nContent-Type: application/json\r\n\r\n${'{}'.padEnd(size)}`),
    },
  ),
  ...casesOf(
    { most: 1000, huge: 400_000, within: 'valid', past: '1 too_many' },
    { 'files: small files': (size) => postingParts(size, 'name=other; filename=a\r\n\r\n1') },
  ),
];
