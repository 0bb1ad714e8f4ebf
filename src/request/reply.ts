import { ErrorsView } from '../errors/errors';
import type { InvalidParamsError } from '../errors/exceptions';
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

/** The format that the route of a thrown error asked for, which outlasts the way to an error handler. */
const formats = new WeakMap<object, ReplyOptions['errorFormat']>();

/** Gives an error its route's status and format, so that it is answered alike wherever it is caught. */
export function routed(error: InvalidParamsError, options: ReplyOptions): InvalidParamsError {
  const status = statusOf(error, options);
  formats.set(error, options.errorFormat);
  return Object.assign(error, { status, statusCode: status });
}

/** The answer to an error. Its route's options come before these. */
export function replyTo(error: InvalidParamsError, options: ReplyOptions): Reply {
  const status = statusOf(error, options);
  const details = { errors: error.errors.asJSON(), issues: error.issues };
  if ((formats.get(error) ?? options.errorFormat) !== 'problem') {
    return { status, type: 'application/json; charset=utf-8', body: { message: error.message, ...details } };
  }
  const title = TITLES[status] ?? 'Client Error';
  const body = { type: 'about:blank', title, status, detail: error.message, ...details };
  return { status, type: 'application/problem+json; charset=utf-8', body };
}

/** Whether the route, or a param that has an issue, asks for the error to be thrown. */
export function raises(error: InvalidParamsError, options: { readonly raise?: boolean }): boolean {
  return options.raise === true || ErrorsView.rawIssuesOf(error.errors).some(({ reporting }) => reporting?.raise);
}

/** Whether a lookup that found nothing asks for the next route. */
export function passes(error: InvalidParamsError): boolean {
  return ErrorsView.rawIssuesOf(error.errors).some(
    ({ failure, reporting }) => failure.code === 'not_found' && reporting?.notFound === 'pass',
  );
}

function statusOf({ status }: InvalidParamsError, options: ReplyOptions): number {
  return status === 400 ? (options.status ?? status) : status;
}
