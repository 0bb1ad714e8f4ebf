import type { Eventually } from '../../core/base/promises';
import { MALFORMED, tooLarge } from '../../core/input/refusals';
import type { Source } from '../../core/input/sources';
import type { Plan } from '../../core/plan/plan';
import { kindOf, NO_BODY, refusedBody, type HeaderOf } from '../../http/body/body';
import { webPump, type Pump } from '../../http/body/pumps';
import { queryParts, queryTextOf } from '../../http/query';
import type { RequestView } from '../../http/read';
import { readBody, sourceFor, type ReadBody } from '../../http/body/read-body';
import { cachedBody, cacheOf, leaveIn, type HonoRequest } from './hono';

export type { HonoRequest };

/** A header's name may hold only these, and `Headers` throws for any other. */
const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;

/**
 * A request buffers every chunk that its clone reads, and a client can send one byte in each. So their number is
 * limited.
 */
const MOST_CLONED_CHUNKS = 65_536;

/** A stream gives its bytes once, and a second class may read the same request. */
const bodies = new WeakMap<Request, Promise<ReadBody>>();

/** Adapts a `Request` for `readRequest`. `hono` is the `c.req` around it, if any. */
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
    if (raw.bodyUsed) {
      if (hono !== undefined) {
        return cachedBody(hono, header, plan).then((kept) => kept ?? (isOptional ? NO_BODY : refusedBody(MALFORMED)));
      }
      if (isOptional) return NO_BODY;
      throw new TypeError(
        `${plan.name}: the request's body has been read. Give parseRequest a clone made before that.`,
      );
    }
    if (raw.body === null) return NO_BODY;
    if (isOptional && raw.body.locked) return NO_BODY;
    const cache = hono && cacheOf(hono);
    const mustStay = isOptional || (hono !== undefined && cache === undefined);
    body = mustStay ? readClone(raw, header, plan) : readBody(header, { pump: webPump(raw.body, false) }, plan);
    if (cache !== undefined && !mustStay) body = body.then((read) => leaveIn(cache, read));
    bodies.set(raw, body);
  }
  return body.then((read) => sourceFor(read, type, plan));
}

/** Reads a clone of the body, so that the handler can still read the original. */
async function readClone(raw: Request, header: HeaderOf, plan: Plan): Promise<ReadBody> {
  let chunks = 0;
  const pump: Pump = (take) =>
    webPump(raw.clone().body as ReadableStream, true)((chunk) => ++chunks <= MOST_CLONED_CHUNKS && take(chunk));
  const read = await readBody(header, { pump }, plan);
  return chunks > MOST_CLONED_CHUNKS ? { source: refusedBody(tooLarge()), plan } : read;
}
