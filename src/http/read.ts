import { NOT_AN_OBJECT } from '../core/base/failures';
import { andThen, type Eventually } from '../core/base/promises';
import { parseEventually } from '../core/engine/parse';
import { parseManyEventually } from '../features/parse-many';
import { planOf } from '../core/engine/prepare';
import { Refused, REQUEST, type RequestValues, type Source } from '../core/input/sources';
import type { Params } from '../params';
import type { InstanceOptions } from '../core/plan/options';
import type { Plan } from '../core/plan/plan';
import { acceptedBody, UNACCEPTED_BODY } from './body/accepts';
import { NO_BODY, type Body } from './body/body';
import { whileConnected, type Disconnection } from './disconnection';
import { localeOf } from './language';
import type { RequestOptions } from './options';
import { Invalid, type Outcome } from './outcome';
import { inputOf, partsOf, type RequestHead } from './parts';
import { readsBody } from './placed-fields';
import { refusalErrors } from './refusals';
import { requestValuesFor } from './request-values';
import { hasOptionalBody, sourcesFor } from './sources';
import { classOf, type Target } from './target';

export type { Outcome };

/** A request in the form that `readRequest` needs. Each adapter makes one from its framework's request. */
export interface RequestView<Req> extends RequestHead {
  /** What the user's `context` and `locale` functions get. */
  readonly request: Req;
  readonly method: string;
  /** Reads the body. With `isOptional`, a body that was already consumed, or has an unsupported type, is ignored. */
  body(plan: Plan, isOptional: boolean): Eventually<Body>;
  /** Starts watching for the client to disconnect. */
  watch(): Disconnection;
}

/**
 * Reads and validates a request. It throws only for a bug in the app, and returns a promise only if it has to wait.
 * With `takesOptionalBody`, the body of a DELETE or a QUERY is read after the other sources.
 */
export function readRequest<Req>(
  target: Target,
  view: RequestView<Req>,
  options: RequestOptions<Req>,
  takesOptionalBody = options.source === undefined,
): Eventually<Outcome> {
  const plan = planOf(classOf(target));
  const names = sourcesFor(target, view.method, options.source);
  const needsBody = readsBody(plan, names);
  const hasOptional = takesOptionalBody && !names.includes('body') && hasOptionalBody(view.method);
  const readBody = (isOptional: boolean): Eventually<Body> => view.body(plan, isOptional);
  const read = (signal?: AbortSignal): Eventually<Outcome> =>
    andThen(
      needsBody || hasOptional ? acceptedBody(view.header, options.accepts, !needsBody, readBody) : NO_BODY,
      (body) => {
        const isOnlyPart = Array.isArray(target) || body === UNACCEPTED_BODY;
        const parts = isOnlyPart ? [body] : partsOf(plan, names, view, body, hasOptional);
        const values = requestValuesFor(plan, view, Array.isArray(target));
        return validate(target, parts, values, view.request, options, signal);
      },
    );
  return options.abortOnDisconnect ? whileConnected(view.watch(), read) : read();
}

/**
 * Like `readRequest`, for parts that are already read. `view` is for `abortOnDisconnect`, and for header and path
 * fields.
 */
export function readParts<Req>(
  target: Target,
  parts: readonly Source[],
  request: Req,
  options: RequestOptions<Req>,
  view?: RequestView<unknown>,
): Eventually<Outcome> {
  const values = view && requestValuesFor(planOf(classOf(target)), view, true);
  const read = (signal?: AbortSignal): Eventually<Outcome> => validate(target, parts, values, request, options, signal);
  return options.abortOnDisconnect && view ? whileConnected(view.watch(), read) : read();
}

function validate<Req>(
  target: Target,
  parts: readonly Source[],
  values: RequestValues | undefined,
  request: Req,
  options: RequestOptions<Req>,
  signal: AbortSignal | undefined,
): Eventually<Outcome> {
  const { context: given, undefinedParams, on, stopAtFirstError } = options;
  const settle = (context: unknown): Eventually<Outcome> => {
    const own = { context, locale: localeOf(options, request), undefinedParams, on, stopAtFirstError, signal };
    if (values !== undefined) Object.assign(own, { [REQUEST]: values });
    return Array.isArray(target) ? readMany(target, parts[0].input, own) : readOne(target, inputOf(parts), own);
  };
  return typeof given === 'function' ? andThen(given(request), settle) : settle(given);
}

function readOne(target: Target, input: unknown, options: InstanceOptions): Eventually<Outcome> {
  return andThen(parseEventually(planOf(target), input, options), ({ params, errors }) =>
    errors === undefined ? { params: params as Params } : new Invalid(params as Params, errors),
  );
}

function readMany(target: Target, list: unknown, options: InstanceOptions): Eventually<Outcome> {
  // A JSON body of `null` was refused as not an object. Pass it on, so that it is reported as not an array.
  if (list instanceof Refused && list.failure !== NOT_AN_OBJECT) {
    return new Invalid(undefined, refusalErrors(list.failure, options.locale));
  }
  return andThen(parseManyEventually(planOf(classOf(target)), list, options), ({ params, errors }) =>
    errors === undefined ? { params: params as Params[] } : new Invalid(undefined, errors),
  );
}
