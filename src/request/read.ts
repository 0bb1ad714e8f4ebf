import type { Plan } from '../plan/plan';
import { errorsOf } from '../engine/errors-of';
import { planOf } from '../engine/plans';
import { createRoot } from '../engine/start';
import { stateOf } from '../engine/state';
import { exceptionFor, InvalidParamsError } from '../errors/exceptions';
import { append } from '../input/flat-keys';
import { isPairs, parseQuery } from '../input/pairs';
import { Refused, Sources, type Source } from '../input/sources';
import type { Params } from '../params';
import { NOT_AN_OBJECT } from '../base/failures';
import { isRecord, put, type Fields } from '../base/records';
import type { InstanceOptions } from '../plan/options';
import type { HeaderOf } from './body';
import { andThen, type Eventually } from '../base/promises';
import { localeOf } from './language';
import type { RequestOptions } from './options';
import { refusalError } from './refusals';
import { sourcesFor, type SourceName } from './sources';
import { classOf, type Target } from './target';

/** A request, as each adapter shows its framework's to the reader. */
export interface RequestView<Req> {
  /** What the user's `context` and `locale` functions get. */
  readonly request: Req;
  readonly method: string;
  /** The URL as it was sent, whose query still has its bare keys and its order. */
  readonly url: string;
  readonly path: unknown;
  readonly header: HeaderOf;
  body(plan: Plan): Eventually<Source>;
}

/** What reading gave: valid params, or an error and, unless an array was read, the invalid instance. */
export interface Outcome {
  readonly params: Params | Params[] | undefined;
  readonly error?: InvalidParamsError;
}

/** Reads and validates a request. It throws only a user's bug, and waits only for what is really async. */
export function readRequest<Req>(
  target: Target,
  view: RequestView<Req>,
  options: RequestOptions<Req>,
): Eventually<Outcome> {
  const plan = planOf(classOf(target));
  const names = sourcesFor(target, view.method, options.source);
  return andThen(names.includes('body') ? view.body(plan) : undefined, (body) => {
    const parts = names.map((name) => (name === 'body' ? (body as Source) : partOf(name, view, plan)));
    return readParts(target, parts, view.request, options);
  });
}

/** The same, from parts that are at hand. */
export function readParts<Req>(
  target: Target,
  parts: readonly Source[],
  request: Req,
  options: RequestOptions<Req>,
): Eventually<Outcome> {
  const { context: given, undefinedParams, on, stopAtFirstError } = options;
  const settle = (context: unknown): Eventually<Outcome> => {
    const own = { context, locale: localeOf(options, request), undefinedParams, on, stopAtFirstError };
    return Array.isArray(target) ? readMany(target, parts[0].input, own) : readOne(target, inputOf(parts), own);
  };
  return typeof given === 'function' ? andThen(given(request), settle) : settle(given);
}

function readOne(target: Target, input: unknown, options: InstanceOptions): Eventually<Outcome> {
  const plan = planOf(target);
  const params = createRoot(plan, input, options, false) as Params;
  return andThen(plan.mayWait ? params.validAsync() : params.valid(), (valid) =>
    valid ? { params } : { params, error: exceptionFor(errorsOf(stateOf(params))) },
  );
}

function readMany(target: Target, list: unknown, options: InstanceOptions): Eventually<Outcome> {
  const Class = classOf(target);
  const refuse = (error: unknown): Outcome => {
    if (error instanceof InvalidParamsError) return { params: undefined, error };
    throw error;
  };
  // A body of `null` is refused as no object, and here it is no array.
  if (list instanceof Refused && list.failure !== NOT_AN_OBJECT)
    return refuse(refusalError(list.failure, options.locale));
  if (planOf(Class).mayWait) return Class.parseManyAsync(list, options).then((params) => ({ params }), refuse);
  try {
    return { params: Class.parseMany(list, options) };
  } catch (error) {
    return refuse(error);
  }
}

function partOf(name: Exclude<SourceName, 'body'>, view: RequestView<unknown>, plan: Plan): Source {
  if (name === 'path')
    return { input: isRecord(view.path) && Object.keys(view.path).length > 0 ? view.path : undefined, drops: 'always' };
  if (name === 'headers') return { input: declaredHeaders(view.header, plan), drops: 'always' };
  const text = /^[^?#]*(\?[^#]*)/.exec(view.url)?.[1];
  return { input: text && parseQuery(text, plan.limits.items), drops: 'unlessSet' };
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
  const original: Fields = {};
  for (const { input } of parts.toReversed()) {
    const plain = plainOf(input);
    if (isRecord(plain)) for (const key of Object.keys(plain)) put(original, key, plain[key]);
  }
  return new Sources(parts, original);
}

/** A part as an app's parser would give it: pairs become a flat object, with a list for a repeated key. */
export function plainOf(input: unknown): unknown {
  if (input instanceof Refused) return undefined;
  if (!isPairs(input)) return input;
  const groups = new Map<string, unknown[]>();
  for (const [key, value] of input) append(groups, key, value);
  const flat: Fields = {};
  for (const [key, values] of groups) put(flat, key, values.length === 1 ? values[0] : values);
  return flat;
}
