import type { Errors, Issue } from './types';
import { ErrorsView } from './errors';
import type { RawIssue } from './raw-issue';

/** Lists the names of an error's classes, so that `instanceof` holds across two installed copies of the package. */
const LINEAGE = Symbol.for('simple-params.lineage');
const MESSAGES_SHOWN = 5;

type Branded = { readonly [LINEAGE]?: readonly string[] };

/** Thrown for invalid input. The first issue decides which subclass is thrown. */
export class InvalidParamsError extends Error {
  /** The HTTP status for the response. It is usually 400, and may be 404, 413 or 415. */
  readonly status: number;
  /** The same as `status`. */
  readonly statusCode: number;
  /** The errors, as they were when this was thrown. */
  readonly errors: Errors<object>;
  /** Every issue. */
  readonly issues: Issue[];
  /** The first issue's path, joined with dots, or `base`. */
  readonly param: string;
  /** The first issue's code. */
  readonly code: string;

  /** Creates the exception from the `errors` of an invalid params object. */
  constructor(errors: Pick<Errors<object>, 'toIssues' | 'fullMessages'>, message = summary(errors.fullMessages())) {
    super(message);
    this.status = this.statusCode = statusOf(ErrorsView.rawIssuesOf(errors));
    this.errors = (errors instanceof ErrorsView ? ErrorsView.snapshot(errors) : errors) as unknown as Errors<object>;
    this.issues = errors.toIssues();
    this.param = this.issues[0]?.path.join('.') || 'base';
    this.code = this.issues[0]?.code ?? 'invalid';
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    if (Function.prototype[Symbol.hasInstance].call(this, value)) return true;
    if (!Object.hasOwn(this.prototype, LINEAGE) || typeof value !== 'object' || value === null) return false;
    return (Object.getPrototypeOf(value) as Branded | null)?.[LINEAGE]?.includes(this.prototype.name) ?? false;
  }
}

/** A required param was not sent. */
export class MissingParamError extends InvalidParamsError {}
/** A param was null or blank. */
export class EmptyParamError extends InvalidParamsError {}
/** A param cannot be read as its type. */
export class InvalidTypeError extends InvalidParamsError {}
/** A param does not match its `format`. */
export class InvalidFormatError extends InvalidParamsError {}
/** A param does not equal the value of its `is` option. */
export class InvalidIdentityError extends InvalidParamsError {}
/** A param is outside a list of allowed values, or in a list of forbidden ones. */
export class InvalidOptionError extends InvalidParamsError {}
/** A param is outside a `range`. */
export class OutOfRangeError extends InvalidParamsError {}
/** A param is below its lower bound. */
export class TooSmallError extends InvalidParamsError {}
/** A param is above its upper bound. */
export class TooLargeError extends InvalidParamsError {}
/** A param is shorter than allowed. */
export class TooShortError extends InvalidParamsError {}
/** A param is longer than allowed. */
export class TooLongError extends InvalidParamsError {}
/** A `lookup` found nothing. */
export class ParamNotFoundError extends InvalidParamsError {}
/** The input has a key that the class does not declare. */
export class UndefinedParamError extends InvalidParamsError {}

// The names come from these keys because a minifier renames classes.
for (const [name, { prototype }] of Object.entries({
  InvalidParamsError,
  MissingParamError,
  EmptyParamError,
  InvalidTypeError,
  InvalidFormatError,
  InvalidIdentityError,
  InvalidOptionError,
  OutOfRangeError,
  TooSmallError,
  TooLargeError,
  TooShortError,
  TooLongError,
  ParamNotFoundError,
  UndefinedParamError,
})) {
  Object.defineProperties(prototype, {
    name: { value: name, writable: true, configurable: true },
    [LINEAGE]: { value: [name, 'InvalidParamsError'] },
  });
}

const BY_CODE = new Map([
  ['missing', MissingParamError],
  ['blank', EmptyParamError],
  ['unknown', UndefinedParamError],
  ['not_found', ParamNotFoundError],
  ['not_an_object', InvalidTypeError],
  ['greater_than', TooSmallError],
  ['greater_than_or_equal_to', TooSmallError],
  ['less_than', TooLargeError],
  ['less_than_or_equal_to', TooLargeError],
  ['too_short', TooShortError],
  ['too_long', TooLongError],
]);

const BY_KIND = {
  type: InvalidTypeError,
  format: InvalidFormatError,
  identity: InvalidIdentityError,
  option: InvalidOptionError,
  range: OutOfRangeError,
};

/** Creates the exception for an errors object, which must have at least one issue. */
export function exceptionFor(errors: ErrorsView): InvalidParamsError {
  const [{ failure, unread }] = ErrorsView.rawIssuesOf(errors);
  const kind = failure.details.kind ?? (unread ? 'type' : undefined);
  const Exception = BY_CODE.get(failure.code) ?? (kind && BY_KIND[kind]) ?? InvalidParamsError;
  return new Exception(errors);
}

/** Joins the first few messages into one line, followed by the number that were left out. */
export function summary(messages: readonly string[], shown = MESSAGES_SHOWN): string {
  const more = messages.length - shown;
  return messages.slice(0, shown).join('; ') + (more > 0 ? ` (+${more})` : '');
}

/** Returns the HTTP status for a list of issues. */
export function statusOf(issues: readonly RawIssue[]): number {
  for (const { failure, reporting, steps } of issues) {
    if (failure.code === 'not_found' && (reporting?.notFound === 404 || reporting?.notFound === 'pass')) return 404;
    if (steps.length === 0 && failure.code === 'too_large') return 413;
    if (steps.length === 0 && failure.code === 'unsupported_media_type') return 415;
  }
  return 400;
}
