import { DeclarationError, declaring } from '../../core/base/declaration-error';
import { either, FLAG, FUNCTION, type Shape } from '../../core/base/option-shapes';
import { isThenable } from '../../core/base/promises';
import { MALFORMED } from '../../core/input/refusals';
import { pathParamsOf } from '../../openapi/route-path';
import { endpointOf, type Service } from '../../openapi/service';
import {
  errorsOfResponse,
  isTextChecked,
  undeclaredResponse,
  withReading,
  type ReadingOption,
} from '../../openapi/serving';
import { localeOf } from '../../http/language';
import { checkOptions, REQUEST_SHAPES, type RequestOptions } from '../../http/options';
import { Invalid, type Outcome } from '../../http/outcome';
import { readRequest } from '../../http/read';
import { refusalErrors } from '../../http/refusals';
import { raises, replyFor, routed } from '../../http/reply';
import type { ParamsOf, Target } from '../../http/target';
import type { Errors } from '../../core/typing';
import { pathMatcher } from './path';
import { fetchView, type HonoRequest } from './request';
import { responseOf } from './response';

/** What a server calls a handler with: a `Request`, or Hono's `c` or `c.req`. */
export type Incoming = Request | HonoRequest | { readonly req: HonoRequest };

/** The options of `handle`: those of every adapter that the service does not set, and two more. */
export interface HandleOptions extends Omit<RequestOptions<Request>, ReadingOption> {
  /** The prefix of the service's path in the URL, such as `/api`. It may have params too. */
  readonly basePath?: string;
  /**
   * Checks the handler's responses, for use in development. With `true`, a response that is not as declared throws an
   * error. A function is called with the errors, and the response is still sent.
   */
  readonly verifyResponses?: boolean | ((errors: Errors, request: Request, response: Response) => void);
}

const SHAPES: Record<string, Shape> = {
  ...REQUEST_SHAPES,
  basePath: ['a path such as "/api"', (path) => typeof path === 'string' && /^(?:\/|$)/.test(path)],
  verifyResponses: either(FLAG, FUNCTION),
};

/**
 * Turns a service into a function from a request to a response. The handler gets the valid params, followed by the
 * function's own arguments. A request for another path is a 404, and one with another method is a 405.
 */
export function handle<T extends Target, Req extends Incoming = Request, Rest extends unknown[] = []>(
  service: Service<T>,
  handler: (params: ParamsOf<T>, request: Req, ...rest: Rest) => Response | Promise<Response>,
  options: HandleOptions = {},
): (request: Req, ...rest: Rest) => Promise<Response> {
  const { name, target } = endpointOf('handle', service);
  const where = `handle(${name})`;
  if (typeof handler !== 'function') throw new DeclarationError(`${where}: the handler must be a function.`);
  checkOptions(where, options, SHAPES);
  const reading = withReading(where, service, options);
  const path = (options.basePath ?? '').replace(/\/$/, '') + service.path;
  const match = declaring(where, () => (pathParamsOf(path), pathMatcher(path)));
  const methods = service.method === 'GET' ? ['GET', 'HEAD'] : [service.method];

  return async (incoming, ...rest) => {
    const given: Request | HonoRequest = 'req' in incoming ? incoming.req : incoming;
    const [request, hono] = 'raw' in given ? [given.raw, given] : [given, undefined];
    const params = match(request.url);
    if (params === undefined) return new Response(null, { status: 404 });
    // `Request` converts the common methods to upper case, except PATCH.
    if (!methods.includes(request.method.toUpperCase())) {
      return new Response(null, { status: 405, headers: { allow: methods.join(', ') } });
    }
    const read =
      params === 'malformed'
        ? new Invalid(undefined, refusalErrors(MALFORMED, localeOf(reading, request)))
        : readRequest(target, fetchView(request, hono, params), reading);
    const outcome = isThenable(read) ? await read : (read as Outcome);
    if (outcome.errors !== undefined) {
      if (raises(outcome, reading)) throw routed(outcome.error, reading);
      return responseOf(replyFor(outcome.errors, reading));
    }
    const response = await handler(outcome.params as ParamsOf<T>, incoming, ...rest);
    // Hono's server for Node has a `Response` of its own.
    if (typeof response?.status !== 'number' || typeof response.headers?.get !== 'function') {
      throw new TypeError(`${where}: the handler must give a Response, such as Response.json(value).`);
    }
    if (options.verifyResponses) await verify(service, request, response, options.verifyResponses);
    return response;
  };
}

async function verify(
  service: Service,
  request: Request,
  response: Response,
  report: HandleOptions['verifyResponses'],
): Promise<void> {
  const { status } = response;
  // A 304 refers to an earlier response.
  if (status === 304) return;
  const type = response.headers.get('content-type') ?? undefined;
  const text = isTextChecked(service, status, type) ? await response.clone().text() : '';
  const errors = errorsOfResponse(service, status, type, text);
  if (errors.isEmpty()) return;
  if (typeof report !== 'function') throw undeclaredResponse(service, status, errors);
  report(errors, request, response);
}
