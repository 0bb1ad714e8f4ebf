import { OBJECT } from '../../core/base/option-shapes';
import { InvalidParamsError } from '../../core/errors/exceptions';
import { checkOptions, REQUEST_SHAPES, type ReplyOptions, type RequestOptions } from '../../http/options';
import { readRequest } from '../../http/read';
import { replyTo, routed } from '../../http/reply';
import { checkTarget, type ParamsOf, type Target } from '../../http/target';
import { fetchView, type HonoRequest } from './request';
import { responseOf } from './response';

export { handle, type HandleOptions } from './handle';

/** The options of `parseRequest`. */
export interface FetchOptions extends RequestOptions<Request> {
  /** The params of the path, which a `Request` does not know. Hono's `c.req` brings its own. */
  readonly path?: Readonly<Record<string, string | readonly string[] | undefined>>;
}

const SHAPES = { ...REQUEST_SHAPES, path: OBJECT };
const NO_OPTIONS: FetchOptions = {};

/** Reads a `Request`, or Hono's `c.req`, as a valid instance, or throws an `InvalidParamsError`. `[X]` reads an array. */
export async function parseRequest<const T extends Target>(
  target: T,
  request: Request | HonoRequest,
  options: FetchOptions = NO_OPTIONS,
): Promise<ParamsOf<T>> {
  checkTarget('parseRequest', target, options.source);
  if (options !== NO_OPTIONS) checkOptions('parseRequest', options, SHAPES);
  const [raw, hono] = 'raw' in request ? [request.raw, request] : [request, undefined];
  const { params, error } = await readRequest(target, fetchView(raw, hono, options.path), options);
  if (error !== undefined) throw routed(error, options);
  return params as ParamsOf<T>;
}

/** The response to an `InvalidParamsError`. Any other error is rethrown, so that a bug is never a 400. */
export function errorResponse(error: unknown, options: ReplyOptions = {}): Response {
  if (!(error instanceof InvalidParamsError)) throw error;
  // Hono calls an error handler with its context, whose `status` is a method.
  return responseOf(replyTo(error, typeof options.status === 'function' ? {} : options));
}
