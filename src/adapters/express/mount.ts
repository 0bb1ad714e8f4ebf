import type { IRouter, NextFunction, Request, RequestHandler, Response } from 'express';
import { either, FLAG, FUNCTION, type Shape } from '../../base/option-shapes';
import { DeclarationError } from '../../base/declaration-error';
import { READING } from '../../openapi/definition';
import { errorsWith } from '../../openapi/check-json';
import { endpointOf, type Service } from '../../openapi/service';
import { declaresText } from '../../openapi/verify';
import type { Errors } from '../../typing';
import { kindOf } from '../../request/body';
import { attempt } from '../../base/promises';
import { paramsMiddleware, type ExpressOptions, type ParamsHandler } from './middleware';
import { checkOptions, REQUEST_SHAPES } from '../../request/options';
import type { ParamsOf, Target } from '../../request/target';

/** The options of `mount`: those of `withParams` that the service does not set, and two more. */
export interface MountOptions<X = unknown> extends Omit<ExpressOptions<X>, (typeof READING)[number]> {
  /** Middleware that runs before the params are read, such as authentication. */
  readonly before?: readonly RequestHandler[];
  /**
   * Checks what the handler sends, as in development. With `true`, a response that is not as declared goes to the
   * error handler in place of the client. A function is told of it, and the response is sent.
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
  const misplaced = READING.find((key) => key in options);
  if (misplaced)
    throw new DeclarationError(`${where}: "${misplaced}" changes the documentation. Give it to defineService.`);

  const { before = [], verifyResponses, ...rest } = options;
  const reading = Object.fromEntries(READING.map((key) => [key, service[key]]));
  const answer =
    verifyResponses && typeof handler === 'function' ? verifying(service, handler, verifyResponses) : handler;
  const middleware = paramsMiddleware(where, target as T, answer, { ...rest, ...reading });
  app.route(service.path)[service.method.toLowerCase() as Lowercase<Service['method']>](...before, middleware);
}

/** The handler with a check on the first thing that it sends. What an error handler or a later route sends is not its. */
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
      const said = `${service.method} ${service.path}: the response ${res.statusCode} is not as declared`;
      for (const header of ['content-type', 'content-length', 'location']) res.removeHeader(header);
      res.status(500);
      next(new Error(`${said}: ${errors.fullMessages().join('; ')}`, { cause: errors }));
      return false;
    };
    for (const method of ['send', 'end'] as const) {
      const original = res[method] as (...args: unknown[]) => Response;
      res[method] = (...args: unknown[]): Response => {
        const [body] = args;
        // `send` hands an object to `json`, which comes back with its text. A 304 stands for an earlier response.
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
  const { statusCode } = res;
  const text = typeof body === 'string' ? body : body instanceof Uint8Array ? Buffer.from(body).toString() : '';
  if (text !== '' && kindOf(res.get('content-type')) === 'json') {
    let json: unknown;
    try {
      json = JSON.parse(text);
    } catch {
      return errorsWith('the response is not the JSON that its type says');
    }
    return service.verifyResponse(statusCode, json);
  }
  if (declaresText(endpointOf('mount', service).replies, statusCode)) return service.verifyResponse(statusCode, text);
  // `sendStatus` and `redirect` add a line of text, which is no body to speak of.
  return service.verifyResponse(statusCode, undefined);
}
