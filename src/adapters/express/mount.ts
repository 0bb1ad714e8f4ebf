import type { IRouter, NextFunction, Request, RequestHandler, Response } from 'express';
import { either, FLAG, FUNCTION, type Shape } from '../../core/base/option-shapes';
import { DeclarationError } from '../../core/base/declaration-error';
import { endpointOf, type Service } from '../../openapi/service';
import { errorsOfResponse, undeclaredResponse, withReading, type ReadingOption } from '../../openapi/serving';
import type { Errors } from '../../core/typing';
import { attempt } from '../../core/base/promises';
import { paramsMiddleware, type ExpressOptions, type ParamsHandler } from './middleware';
import { checkOptions, REQUEST_SHAPES } from '../../http/options';
import type { ParamsOf, Target } from '../../http/target';

/** The options of `mount`: those of `withParams` that the service does not set, and two more. */
export interface MountOptions<X = unknown> extends Omit<ExpressOptions<X>, ReadingOption> {
  /** Middleware that runs before the params are read, such as authentication. */
  readonly before?: readonly RequestHandler[];
  /**
   * Checks what the handler sends, for use in development. With `true`, a response that is not as declared is not sent,
   * and the error handler is called. A function is called with the errors, and the response is still sent.
   */
  readonly verifyResponses?: boolean | ((errors: Errors, req: Request, res: Response) => void);
}

const SHAPES: Record<string, Shape> = {
  ...REQUEST_SHAPES,
  onInvalid: FUNCTION,
  before: ['a list of middleware', (list) => Array.isArray(list) && list.every(FUNCTION[1])],
  verifyResponses: either(FLAG, FUNCTION),
};

/** Routes a service on an app or a router. The handler gets valid params first, as with `withParams`. */
export function mount<T extends Target>(
  app: IRouter,
  service: Service<T>,
  handler: ParamsHandler<ParamsOf<T>>,
  options: MountOptions<ParamsOf<T>> = {},
): void {
  const { name, target } = endpointOf('mount', service);
  const where = `mount(${name})`;
  if (typeof app?.route !== 'function') throw new DeclarationError(`${where}: give an Express app or router first.`);
  checkOptions(where, options, SHAPES);

  const { before = [], verifyResponses, ...rest } = withReading(where, service, options);
  const answer =
    verifyResponses && typeof handler === 'function' ? verifying(service, handler, verifyResponses) : handler;
  const middleware = paramsMiddleware(where, target as T, answer, rest);
  app.route(service.path)[service.method.toLowerCase() as Lowercase<Service['method']>](...before, middleware);
}

/**
 * Wraps a handler to check the first body that it sends. What an error handler or a later route sends is not checked.
 */
function verifying<X>(
  service: Service,
  handler: ParamsHandler<X>,
  report: MountOptions['verifyResponses'],
): ParamsHandler<X> {
  return (params, req, res, next) => {
    let isWatching = true;
    const leave: NextFunction = (error?: unknown) => {
      isWatching = false;
      next(error);
    };
    const admits = (body: unknown): boolean => {
      isWatching = false;
      const errors = errorsOf(service, res, body);
      if (errors.isEmpty()) return true;
      if (typeof report === 'function') return (report(errors, req, res), true);
      const error = undeclaredResponse(service, res.statusCode, errors);
      for (const header of ['content-type', 'content-length', 'location']) res.removeHeader(header);
      res.status(500);
      next(error);
      return false;
    };
    for (const method of ['send', 'end'] as const) {
      const original = res[method] as (...args: unknown[]) => Response;
      res[method] = (...args: unknown[]): Response => {
        const [body] = args;
        // `send` passes an object to `json`, which calls `send` again with the text. A 304 refers to an earlier
        // response.
        const comesBack =
          method === 'send' && (body ?? '') !== '' && typeof body !== 'string' && !ArrayBuffer.isView(body);
        const isChecked = isWatching && !comesBack && !res.headersSent && res.statusCode !== 304;
        return !isChecked || admits(body) ? original.apply(res, args) : res;
      };
    }
    attempt(() => handler(params, req, res, leave), leave);
  };
}

function errorsOf(service: Service, res: Response, body: unknown): Errors {
  const text = typeof body === 'string' ? body : body instanceof Uint8Array ? Buffer.from(body).toString() : '';
  return errorsOfResponse(service, res.statusCode, res.get('content-type'), text);
}
