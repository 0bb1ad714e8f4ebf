import type { NextFunction, Request, RequestHandler, Response } from 'express';
import { FUNCTION } from '../../core/base/option-shapes';
import { DeclarationError } from '../../core/base/declaration-error';
import { andThen, attempt } from '../../core/base/promises';
import { expressView } from './request';
import { checkOptions, REQUEST_SHAPES, type RequestOptions } from '../../http/options';
import { readRequest, type Outcome } from '../../http/read';
import { passes, raises, replyFor, routed, statusFor, type Reply } from '../../http/reply';
import { checkTarget, type ParamsOf, type Target } from '../../http/target';

/** An Express handler that gets the params first. It may be async, in Express 4 too. */
export type ParamsHandler<X> = (params: X, req: Request, res: Response, next: NextFunction) => unknown;

/** The options of a route in Express, whose params are an `X`. */
export interface ExpressOptions<X = unknown> extends RequestOptions<Request> {
  /**
   * Handles invalid input, for example by showing a form again. It gets the invalid instance, and `res` has the status
   * set.
   */
  readonly onInvalid?: X extends readonly unknown[] ? never : ParamsHandler<X>;
}

/** Sends the answer to invalid input. */
export function sendReply(res: Response, { status, type, body }: Reply): void {
  res.status(status).type(type).json(body);
}

/** Middleware that reads a request, and calls `handler` if it is valid. `where` names the caller in error messages. */
export function paramsMiddleware<T extends Target>(
  where: string,
  target: T,
  handler: ParamsHandler<ParamsOf<T>>,
  options: ExpressOptions<ParamsOf<T>>,
): RequestHandler {
  checkTarget(where, target, options.source);
  checkOptions(where, options, { ...REQUEST_SHAPES, onInvalid: FUNCTION });
  const onInvalid = options.onInvalid as ParamsHandler<unknown> | undefined;
  if (typeof handler !== 'function') throw new DeclarationError(`${where}: the handler must be a function.`);
  if (onInvalid !== undefined && Array.isArray(target)) {
    throw new DeclarationError(`${where}: an array has no instance to give "onInvalid". Use "raise" instead.`);
  }

  return (req, res, next) => {
    const answer = (outcome: Outcome): unknown => {
      const { params, errors } = outcome;
      if (errors === undefined) return handler((res.locals.params = params) as ParamsOf<T>, req, res, next);
      if (passes(outcome)) return next('route');
      if (raises(outcome, options)) return next(routed(outcome.error, options));
      if (onInvalid === undefined) return sendReply(res, replyFor(errors, options));
      return onInvalid(params, req, res.status(statusFor(errors, options)), next);
    };
    attempt(() => andThen(readRequest(target, expressView(req), options), answer), next);
  };
}
