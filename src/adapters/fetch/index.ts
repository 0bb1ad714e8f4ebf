import { OBJECT } from '../../base/option-shapes';
import type { Plan } from '../../plan/plan';
import { InvalidParamsError } from '../../errors/exceptions';
import type { Source } from '../../input/sources';
import { formBody, kindOf, NO_BODY, parsedBody, readBody, refusedBody, type HeaderOf } from '../../request/body';
import { checkOptions, REQUEST_SHAPES, type ReplyOptions, type RequestOptions } from '../../request/options';
import { readRequest } from '../../request/read';
import { MALFORMED } from '../../request/refusals';
import { replyTo, routed } from '../../request/reply';
import { checkTarget, type ParamsOf, type Target } from '../../request/target';
import { collectWeb } from '../../request/web-stream';

/** Hono's `c.req`, which knows the path's params, and keeps a body that a middleware has read. */
interface HonoRequest {
  readonly raw: Request;
  param(): unknown;
  arrayBuffer(): Promise<ArrayBuffer>;
  formData(): Promise<FormData>;
}

/** The options of `parseRequest`. */
export interface FetchOptions extends RequestOptions<Request> {
  /** The params of the path, which a `Request` does not know. Hono's `c.req` brings its own. */
  readonly path?: Readonly<Record<string, string | readonly string[] | undefined>>;
}

const SHAPES = { ...REQUEST_SHAPES, path: OBJECT };

/** A header's name may hold only these, and `Headers` throws for any other. */
const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;

/** A stream gives its bytes once, and a second class may read the same request. */
const bodies = new WeakMap<Request, Promise<Source>>();

/** Reads a `Request`, or Hono's `c.req`, as a valid instance, or throws an `InvalidParamsError`. `[X]` reads an array. */
export async function parseRequest<const T extends Target>(
  target: T,
  request: Request | HonoRequest,
  options: FetchOptions = {},
): Promise<ParamsOf<T>> {
  checkTarget('parseRequest', target, options.source);
  checkOptions('parseRequest', options, SHAPES);
  const [raw, hono] = 'raw' in request ? [request.raw, request] : [request, undefined];
  const header: HeaderOf = (name) => (TOKEN.test(name) ? (raw.headers.get(name) ?? undefined) : undefined);
  const body = (plan: Plan): Promise<Source> => {
    if (!bodies.has(raw)) bodies.set(raw, bodyOf(raw, hono, header, plan));
    return bodies.get(raw) as Promise<Source>;
  };
  const view = { request: raw, method: raw.method, url: raw.url, path: options.path ?? hono?.param(), header, body };
  const { params, error } = await readRequest(target, view, options);
  if (error !== undefined) throw routed(error, options);
  return params as ParamsOf<T>;
}

/** The response to an `InvalidParamsError`. Any other error is thrown again, so that a bug is never a 400. */
export function errorResponse(error: unknown, options: ReplyOptions = {}): Response {
  if (!(error instanceof InvalidParamsError)) throw error;
  // Hono calls an error handler with its context, whose `status` is a method.
  const { status, type, body } = replyTo(error, typeof options.status === 'function' ? {} : options);
  return new Response(JSON.stringify(body), { status, headers: { 'content-type': type } });
}

async function bodyOf(raw: Request, hono: HonoRequest | undefined, header: HeaderOf, plan: Plan): Promise<Source> {
  if (!raw.bodyUsed) {
    const stream = raw.body;
    return stream === null ? NO_BODY : readBody(header, (most) => collectWeb(stream, most, false), plan);
  }
  if (hono === undefined) {
    throw new TypeError(`${plan.name}: the request's body has been read. Give parseRequest a clone made before that.`);
  }
  const type = header('content-type');
  const kind = kindOf(type);
  try {
    if (kind === 'form' || kind === 'multipart') return formBody(await hono.formData());
    return await parsedBody(new Uint8Array(await hono.arrayBuffer()), type, plan);
  } catch {
    return refusedBody(MALFORMED);
  }
}
