// Hono caches a body that a middleware has read, and converts that copy for every later read. Its undocumented
// `bodyCache` shows which method read the body first, and so whether any bytes were lost.
import { isRecord } from '../../core/base/records';
import { charsetLabelOf, charsetNamed } from '../../core/input/charsets';
import { MALFORMED, tooLarge, UNSUPPORTED } from '../../core/input/refusals';
import type { Source } from '../../core/input/sources';
import type { Plan } from '../../core/plan/plan';
import {
  codingOf,
  isUpload,
  mostBytes,
  readingFor,
  refusedBody,
  type BodyReading,
  type HeaderOf,
} from '../../http/body/body';
import { parsedBody } from '../../http/body/decode';
import { parsedParts } from '../../http/body/parsed-parts';
import { readBytes, type ReadBody } from '../../http/body/read-body';

/** Hono's `c.req`, which knows the path's params, and keeps a body that a middleware has read. */
export interface HonoRequest {
  readonly raw: Request;
  param(): unknown;
  arrayBuffer(): Promise<ArrayBuffer>;
  formData(): Promise<FormData>;
}

const FORMS = ['arrayBuffer', 'blob', 'text', 'json', 'formData'] as const;

/** Promises of the body, by the name of the method that gave it. */
type BodyCache = Partial<Record<(typeof FORMS)[number], unknown>>;

/** Hono's cache of a request's body, or `undefined` if this version of Hono keeps it elsewhere. */
export function cacheOf(hono: HonoRequest): BodyCache | undefined {
  const { bodyCache } = hono as { bodyCache?: unknown };
  return isRecord(bodyCache) ? bodyCache : undefined;
}

/** Leaves the bytes where Hono looks for them, so that `c.req.text()` and the other methods still work. */
export function leaveIn(cache: BodyCache, read: ReadBody): ReadBody {
  if (read.bytes !== undefined) cache.arrayBuffer = Promise.resolve(new Uint8Array(read.bytes).buffer);
  return read;
}

/** The body that a middleware has read. It is `undefined` if Hono has not kept it. */
export async function cachedBody(hono: HonoRequest, header: HeaderOf, plan: Plan): Promise<Source | undefined> {
  const cache = cacheOf(hono) ?? {};
  const form = FORMS.find((one) => cache[one] !== undefined);
  const reading = readingFor(plan, header('content-type'));
  if (await hasLostBytes(form, cache, header, reading)) return refusedBody(UNSUPPORTED);
  if (form === 'formData' && (reading === 'form' || reading === 'multipart')) return cachedForm(hono, header, plan);
  const buffer = await hono.arrayBuffer().catch(() => undefined);
  if (buffer === undefined) return form && refusedBody(MALFORMED);
  // If the cache does not show how the body was read, only a matching length shows that no bytes were lost.
  if (form === undefined && Number(header('content-length')) !== buffer.byteLength) return refusedBody(UNSUPPORTED);
  return readBytes(header, new Uint8Array(buffer), plan);
}

/** Whether a middleware has parsed a body, or read it as UTF-8, though the class needs the bytes that were sent. */
async function hasLostBytes(
  form: keyof BodyCache | undefined,
  cache: BodyCache,
  header: HeaderOf,
  reading: BodyReading | undefined,
): Promise<boolean> {
  const isCoded = codingOf(header) !== undefined;
  if (form === 'json' || form === 'formData') return isCoded || reading === 'file';
  if (form !== 'text') return false;
  if (!isCoded && !isUpload(reading) && charsetNamed(charsetLabelOf(header('content-type'))) === 'utf-8') return false;
  const text = await Promise.resolve(cache.text).catch(() => undefined);
  if (typeof text !== 'string' || !text.includes('\uFFFD')) return false;
  return Number(header('content-length')) !== new Blob([text]).size;
}

/** The body of a form that Hono has parsed. With no `Content-Length`, its size is that of its names and values. */
async function cachedForm(hono: HonoRequest, header: HeaderOf, plan: Plan): Promise<Source> {
  const form = await hono.formData().catch(() => undefined);
  if (form === undefined) return refusedBody(MALFORMED);
  const reading = readingFor(plan, header('content-type'));
  const most = mostBytes(plan.limits.bodyBytes, reading);
  const size = Number(header('content-length')) || new Blob([...form].flat()).size;
  if (size > most) return refusedBody(tooLarge(most));
  return reading === 'form' ? parsedBody(form, header, plan) : parsedParts(form, plan);
}
