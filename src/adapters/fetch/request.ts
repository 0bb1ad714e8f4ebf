import type { Eventually } from '../../base/promises';
import { charsetLabelOf, charsetNamed } from '../../input/charsets';
import { MALFORMED, tooLarge, UNSUPPORTED } from '../../input/refusals';
import type { Source } from '../../input/sources';
import type { Plan } from '../../plan/plan';
import {
  isUpload,
  kindOf,
  NO_BODY,
  readingFor,
  refusedBody,
  type BodyReading,
  type HeaderOf,
} from '../../request/body';
import { parsedBody } from '../../request/decode';
import { parsedParts } from '../../request/parsed-parts';
import { queryParts, queryTextOf } from '../../request/query';
import type { RequestView } from '../../request/read';
import { readBody, sourceFor, webPump, type Pump, type StreamedBody } from '../../request/streamed-body';

/** Hono's `c.req`, which knows the path's params, and keeps a body that a middleware has read. */
export interface HonoRequest {
  readonly raw: Request;
  param(): unknown;
  arrayBuffer(): Promise<ArrayBuffer>;
  formData(): Promise<FormData>;
}

/** Promises of the body, by the name of the method that gave it. Hono makes the other forms from any one. */
type BodyCache = Partial<Record<'arrayBuffer' | 'text' | 'formData', unknown>>;

/** A header's name may hold only these, and `Headers` throws for any other. */
const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;

/** A request keeps each chunk that its clone reads as an object, and a client can send one byte in each. */
const MOST_CLONED_CHUNKS = 65_536;

/** A stream gives its bytes once, and a second class may read the same request. */
const bodies = new WeakMap<Request, Promise<StreamedBody>>();

/** Shows a `Request` to the reader. `hono` is the `c.req` around it, if any. */
export function fetchView(raw: Request, hono: HonoRequest | undefined, path: unknown): RequestView<Request> {
  const header: HeaderOf = (name) => (TOKEN.test(name) ? (raw.headers.get(name) ?? undefined) : undefined);
  return {
    request: raw,
    method: raw.method,
    path: path ?? hono?.param(),
    header,
    query: (plan) => queryParts(queryTextOf(raw.url), plan),
    body: (plan, isOptional) => bodyOf(raw, hono, header, plan, isOptional),
    watch: () => ({ signal: raw.signal, stop: () => undefined, mayHang: false }),
  };
}

function bodyOf(
  raw: Request,
  hono: HonoRequest | undefined,
  header: HeaderOf,
  plan: Plan,
  isOptional: boolean,
): Eventually<Source> {
  const type = header('content-type');
  let body = bodies.get(raw);
  if (body === undefined) {
    if (isOptional && kindOf(type) === undefined) return NO_BODY;
    const cache = (hono as { bodyCache?: BodyCache } | undefined)?.bodyCache;
    if (raw.bodyUsed) {
      if (isOptional && Object.keys(cache ?? {}).length === 0) return NO_BODY;
      if (hono !== undefined) return cachedBody(hono, cache, header, plan);
      throw new TypeError(
        `${plan.name}: the request's body has been read. Give parseRequest a clone made before that.`,
      );
    }
    if (raw.body === null) return NO_BODY;
    if (isOptional && raw.body.locked) return NO_BODY;
    body = isOptional ? readClone(raw, header, plan) : readBody(header, webPump(raw.body, false), plan);
    if (cache !== undefined && !isOptional) body = body.then((read) => leave(read, cache));
    bodies.set(raw, body);
  }
  return body.then((read) => sourceFor(read, type, plan));
}

/** The handler of a DELETE may read the body itself, so it is left for it. */
async function readClone(raw: Request, header: HeaderOf, plan: Plan): Promise<StreamedBody> {
  let chunks = 0;
  const pump: Pump = (take) =>
    webPump(raw.clone().body as ReadableStream, true)((chunk) => ++chunks <= MOST_CLONED_CHUNKS && take(chunk));
  const read = await readBody(header, pump, plan);
  return chunks > MOST_CLONED_CHUNKS ? { source: refusedBody(tooLarge()), plan } : read;
}

/** Leaves the bytes where Hono looks for them, so that `c.req.text()` and its like still work. */
function leave(read: StreamedBody, cache: BodyCache): StreamedBody {
  if (read.bytes !== undefined) cache.arrayBuffer = Promise.resolve(new Uint8Array(read.bytes).buffer);
  return read;
}

/** Whether a middleware has read as UTF-8 a file or another charset, and so has lost some of its bytes. */
async function isSpoiled(cached: unknown, header: HeaderOf, kind: BodyReading | undefined): Promise<boolean> {
  if (cached === undefined) return false;
  if (!isUpload(kind) && charsetNamed(charsetLabelOf(header('content-type'))) === 'utf-8') return false;
  const text = await Promise.resolve(cached).catch(() => undefined);
  if (typeof text !== 'string' || !text.includes('\uFFFD')) return false;
  return Number(header('content-length')) !== new TextEncoder().encode(text).length;
}

/** The body that a middleware of Hono's has read. */
async function cachedBody(hono: HonoRequest, cache: BodyCache = {}, header: HeaderOf, plan: Plan): Promise<Source> {
  const kind = readingFor(plan, header('content-type'));
  const hasBytes = cache.arrayBuffer !== undefined || cache.text !== undefined;
  // Hono would write a parsed body anew, and a file must have the bytes that were sent.
  if (kind === 'file' && !hasBytes && !('blob' in cache)) return refusedBody(UNSUPPORTED);
  if (cache.arrayBuffer === undefined && (await isSpoiled(cache.text, header, kind))) return refusedBody(UNSUPPORTED);
  const isParsed = !hasBytes && (kind === 'form' || kind === 'multipart');
  const body = await (isParsed ? hono.formData() : hono.arrayBuffer()).catch(() => undefined);
  if (body === undefined) return refusedBody(MALFORMED);
  if (isParsed) return kind === 'form' ? parsedBody(body, header, plan) : parsedParts(body as FormData, plan);
  const bytes = new Uint8Array(body as ArrayBuffer);
  if (header('content-encoding') === undefined) return parsedBody(bytes, header, plan);
  return (await readBody(header, async (take) => (take(bytes), true), plan)).source;
}
