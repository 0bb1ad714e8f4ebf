import type { ErrorRequestHandler, Request, RequestHandler } from 'express';
import { InvalidParamsError } from '../../core/errors/exceptions';
import { paramsMiddleware, sendReply, type ExpressOptions, type ParamsHandler } from './middleware';
import { checkOptions, REPLY_SHAPES, type LocaleOption, type ReplyOptions } from '../../http/options';
import { fromParser } from '../../http/body/parser-errors';
import { replyTo } from '../../http/reply';
import type { ParamsOf, Target } from '../../http/target';

export { mount, type MountOptions } from './mount';
export type { ExpressOptions, ParamsHandler };

/** Middleware that leaves the valid instance at `res.locals.params`, or answers with the errors. `[X]` reads an array. */
export function validate<const T extends Target>(target: T, options: ExpressOptions<ParamsOf<T>> = {}): RequestHandler {
  return paramsMiddleware('validate', target, (_params, _req, _res, next) => next(), options);
}

/** Like `validate`, but it wraps a handler, which gets the typed instance as its first argument. */
export function withParams<const T extends Target>(
  target: T,
  handler: ParamsHandler<ParamsOf<T>>,
  options: ExpressOptions<ParamsOf<T>> = {},
): RequestHandler {
  return paramsMiddleware('withParams', target, handler, options);
}

/**
 * Answers a thrown `InvalidParamsError`, and a client's error in a body parser or multer. It passes on any other error.
 */
export function paramsErrorHandler(options: ReplyOptions & LocaleOption<Request> = {}): ErrorRequestHandler {
  checkOptions('paramsErrorHandler', options, REPLY_SHAPES);
  return (thrown: unknown, req, res, next) => {
    const error = thrown instanceof InvalidParamsError ? thrown : fromParser(thrown, req, options);
    if (error === undefined || res.headersSent) next(thrown);
    else sendReply(res, replyTo(error, options));
  };
}
