import { NOT_AN_OBJECT } from '../base/failures';
import { andThen, type Eventually } from '../base/promises';
import { isRecord, put, type Fields } from '../base/records';
import { parseEventually, parseManyEventually, planOf } from '../engine';
import { isPairs } from '../input/pairs';
import { Refused, Sources, type Source } from '../input/sources';
import type { Params } from '../params';
import type { InstanceOptions } from '../plan/options';
import type { Plan } from '../plan/plan';
import { formBody, kindOf, NO_BODY, type HeaderOf } from './body';
import { whileConnected, type Disconnection } from './disconnection';
import { localeOf } from './language';
import type { RequestOptions } from './options';
import { Invalid, type Outcome } from './outcome';
import { refusalErrors } from './refusals';
import { hasOptionalBody, sourcesFor, type SourceName } from './sources';
import { classOf, type Target } from './target';

export type { Outcome };

/** A request, as each adapter shows its framework's to the reader. */
export interface RequestView<Req> {
  /** What the user's `context` and `locale` functions get. */
  readonly request: Req;
  readonly method: string;
  readonly path: unknown;
  readonly header: HeaderOf;
  query(plan: Plan): readonly Source[];
  /** A body that `isOptional` counts as none if it has been read, or is of a type that is not. */
  body(plan: Plan, isOptional: boolean): Eventually<Source>;
  /** Starts to watch for the client to go. */
  watch(): Disconnection;
}

/**
 * Reads and validates a request. It throws only a user's bug, and waits only for what is really async.
 * `takesOptionalBody` tells whether the body of a DELETE or a QUERY is read after the other sources.
 */
export function readRequest<Req>(
  target: Target,
  view: RequestView<Req>,
  options: RequestOptions<Req>,
  takesOptionalBody = options.source === undefined,
): Eventually<Outcome> {
  const plan = planOf(classOf(target));
  const names = sourcesFor(target, view.method, options.source);
  const needsBody = names.includes('body');
  const isOptional = !needsBody && takesOptionalBody && hasOptionalBody(view.method);
  const read = (signal?: AbortSignal): Eventually<Outcome> =>
    andThen(needsBody || isOptional ? view.body(plan, isOptional) : NO_BODY, (body) => {
      const parts: Source[] = [];
      for (const name of names) {
        if (name === 'query') parts.push(...view.query(plan));
        else parts.push(name === 'body' ? body : partOf(name, view, plan));
      }
      if (isOptional) parts.push(optionalBody(body, view.header));
      return validate(target, parts, view.request, options, signal);
    });
  return options.abortOnDisconnect ? whileConnected(view.watch(), read) : read();
}

/** The same, from parts that are at hand. Only `abortOnDisconnect` needs the view. */
export function readParts<Req>(
  target: Target,
  parts: readonly Source[],
  request: Req,
  options: RequestOptions<Req>,
  view?: RequestView<unknown>,
): Eventually<Outcome> {
  const read = (signal?: AbortSignal): Eventually<Outcome> => validate(target, parts, request, options, signal);
  return options.abortOnDisconnect && view ? whileConnected(view.watch(), read) : read();
}

function validate<Req>(
  target: Target,
  parts: readonly Source[],
  request: Req,
  options: RequestOptions<Req>,
  signal: AbortSignal | undefined,
): Eventually<Outcome> {
  const { context: given, undefinedParams, on, stopAtFirstError } = options;
  const settle = (context: unknown): Eventually<Outcome> => {
    const own = { context, locale: localeOf(options, request), undefinedParams, on, stopAtFirstError, signal };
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
  // A body of `null` is refused as no object, and here it is no array.
  if (list instanceof Refused && list.failure !== NOT_AN_OBJECT) {
    return new Invalid(undefined, refusalErrors(list.failure, options.locale));
  }
  return andThen(parseManyEventually(planOf(classOf(target)), list, options), ({ params, errors }) =>
    errors === undefined ? { params: params as Params[] } : new Invalid(undefined, errors),
  );
}

/** An object or a form is read as a query is. What may be one, but is too large or wrongly labelled, is refused. */
function optionalBody(body: Source, header: HeaderOf): Source {
  const { input } = body;
  if (!(input instanceof Refused)) return isRecord(input) || isPairs(input) ? formBody(input) : NO_BODY;
  const isOther = input.failure === NOT_AN_OBJECT || input.failure.code === 'malformed';
  return isOther || kindOf(header('content-type')) === undefined ? NO_BODY : body;
}

function partOf(name: Extract<SourceName, 'path' | 'headers'>, view: RequestView<unknown>, plan: Plan): Source {
  if (name === 'headers') return { input: declaredHeaders(view.header, plan), drops: 'always' };
  return isRecord(view.path) && Object.keys(view.path).length > 0 ? { input: view.path, drops: 'always' } : NO_BODY;
}

/** The headers that a class declares, under its own spelling of their names. */
function declaredHeaders(header: HeaderOf, plan: Plan): Fields {
  const headers: Fields = {};
  const seen = new Set<string>();
  for (const wire of plan.byWire.keys()) {
    const name = wire.toLowerCase();
    const value = seen.has(name) ? undefined : header(name);
    if (value !== undefined) put(headers, wire, value);
    seen.add(name);
  }
  return headers;
}

function inputOf(all: readonly Source[]): unknown {
  const parts = all.filter(({ input }) => input !== undefined);
  // A JSON body alone is an ordinary input, which the engine reads fastest.
  if (parts.length <= 1 && (parts[0]?.drops ?? 'never') === 'never') return parts[0]?.input ?? {};
  return new Sources(parts);
}
