import { ErrorsView } from '../core/errors/errors';
import { statusOf, summary, type InvalidParamsError } from '../core/errors/exceptions';
import type { ReplyOptions } from './options';

/** The answer to invalid input, for any framework to send. */
export interface Reply {
  readonly status: number;
  readonly type: string;
  readonly body: Record<string, unknown>;
}

const TITLES: Readonly<Record<number, string>> = {
  400: 'Bad Request',
  403: 'Forbidden',
  404: 'Not Found',
  406: 'Not Acceptable',
  409: 'Conflict',
  412: 'Precondition Failed',
  413: 'Content Too Large',
  415: 'Unsupported Media Type',
  422: 'Unprocessable Content',
};

/** The `errorFormat` of each thrown error's route, for the error handler that catches it. */
const formats = new WeakMap<object, ReplyOptions['errorFormat']>();

/** An `InvalidParamsError` or an `Invalid` outcome. */
interface Refusal {
  readonly errors: object;
}

/** Gives an error its route's status and format, so that every error handler sends the same reply. */
export function routed(error: InvalidParamsError, options: ReplyOptions): InvalidParamsError {
  const status = routeStatus(error.status, options);
  formats.set(error, options.errorFormat);
  return Object.assign(error, { status, statusCode: status });
}

/** The reply to an exception. The options of the route that threw it win over `options`. */
export function replyTo(error: InvalidParamsError, options: ReplyOptions): Reply {
  const format = formats.get(error) ?? options.errorFormat;
  return reply(routeStatus(error.status, options), format, error.message, error.errors.asJSON(), error.issues);
}

/** Like `replyToException`, without the cost of creating an exception. */
export function replyFor(errors: ErrorsView, options: ReplyOptions): Reply {
  const message = summary(errors.fullMessages());
  return reply(statusFor(errors, options), options.errorFormat, message, errors.asJSON(), errors.toIssues());
}

/** The status of the answer to these errors. */
export function statusFor(errors: ErrorsView, options: ReplyOptions): number {
  return routeStatus(statusOf(ErrorsView.rawIssuesOf(errors)), options);
}

/** Whether the route, or a param that has an issue, asks for the error to be thrown. */
export function raises({ errors }: Refusal, options: { readonly raise?: boolean }): boolean {
  return options.raise === true || ErrorsView.rawIssuesOf(errors).some(({ reporting }) => reporting?.raise);
}

/** Whether a lookup with `notFound: 'pass'` found nothing. */
export function passes({ errors }: Refusal): boolean {
  return ErrorsView.rawIssuesOf(errors).some(
    ({ failure, reporting }) => failure.code === 'not_found' && reporting?.notFound === 'pass',
  );
}

function reply(
  status: number,
  format: ReplyOptions['errorFormat'],
  message: string,
  errors: unknown,
  issues: unknown,
): Reply {
  if (format !== 'problem')
    return { status, type: 'application/json; charset=utf-8', body: { message, errors, issues } };
  const title = TITLES[status] ?? 'Client Error';
  const body = { type: 'about:blank', title, status, detail: message, errors, issues };
  return { status, type: 'application/problem+json; charset=utf-8', body };
}

function routeStatus(status: number, options: ReplyOptions): number {
  return status === 400 ? (options.status ?? status) : status;
}
