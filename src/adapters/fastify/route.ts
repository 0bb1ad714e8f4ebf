import type { FastifyError, FastifyReply, FastifyRequest, preValidationHookHandler, RouteOptions } from 'fastify';
import { planOf } from '../../core/engine/prepare';
import { DeclarationError } from '../../core/base/declaration-error';
import type { Fields } from '../../core/base/records';
import { andThen, attempt, type Eventually } from '../../core/base/promises';
import type { Plan } from '../../core/plan/plan';
import { fromFastifyParser, watchParsing } from './parsing';
import { fastifyView } from './request';
import { checkOptions, REQUEST_SHAPES, type RequestOptions } from '../../http/options';
import { isDisconnected } from '../../http/node-request';
import type { Invalid } from '../../http/outcome';
import { readsBody, takesWholeBody } from '../../http/placed-fields';
import { readRequest } from '../../http/read';
import { raises, replyFor, replyTo, routed, type Reply } from '../../http/reply';
import { hasOptionalBody, sourcesFor, type SourceName } from '../../http/sources';
import { checkTarget, classOf, isTarget, type Target } from '../../http/target';

/** The options of a route in Fastify, which go in its `config.params`. */
export type FastifyOptions = RequestOptions<FastifyRequest>;

/** A class in a route's schema. */
export interface Reading {
  /** Its key in the schema. */
  readonly key: string;
  /** The property of the request that gets the instance. */
  readonly property: 'params' | 'body' | 'query';
  readonly target: Target;
  readonly options: FastifyOptions & { readonly source: readonly SourceName[] };
  /** Whether it also reads the body of a DELETE or a QUERY, which nothing else in the schema describes. */
  readonly takesOptionalBody: boolean;
}

/** The first class of a route that was invalid. */
interface Refusal {
  readonly key: string;
  readonly outcome: Invalid;
}

/** The keys of a schema that take a class, in the order in which Fastify validates. */
const PLACES = [
  ['params', 'params', ['path']],
  ['body', 'body', ['path', 'body']],
  ['querystring', 'query', ['path', 'query']],
  ['query', 'query', ['path', 'query']],
] as const;

/** Finds and checks the classes in a route's schema. Each gets the app's options, overridden by the route's. */
export function readingsOf({ method, url, schema = {}, config }: RouteOptions, shared: FastifyOptions): Reading[] {
  const where = `${method} ${url}`;
  const refuse = (remedy: string): never => {
    throw new DeclarationError(`${where}: ${remedy}`);
  };
  const parts = schema as Fields;
  if (isTarget(parts.headers))
    refuse(`request.headers cannot hold an instance. List 'headers' in config.params.source.`);
  if (Object.values(parts.response ?? {}).some(isTarget)) {
    refuse(`a response takes a schema. Give X.jsonSchema({ io: 'output', target: 'draft-07' }).`);
  }
  const places = PLACES.filter(([key]) => isTarget(parts[key]));
  if (places.length === 0) return [];
  const own = (config as { params?: FastifyOptions } | undefined)?.params ?? {};
  checkOptions(where, own, REQUEST_SHAPES);
  if (own.source !== undefined && places.length > 1)
    refuse('"source" needs a schema with one class. Join the classes.');
  return places.map(([key, property, usual]) => {
    const target = parts[key] as Target;
    if (Array.isArray(target) && key !== 'body') refuse(`only a body can be an array. Give "${key}" a class.`);
    checkTarget(where, target, own.source);
    planOf(classOf(target));
    const source = sourcesFor(target, String(method), own.source ?? usual);
    const isUsualQuery = property === 'query' && own.source === undefined;
    const takesOptionalBody = isUsualQuery && parts.body === undefined && [method].flat().some(hasOptionalBody);
    return { key, property, target, options: { ...shared, ...own, source }, takesOptionalBody };
  });
}

/** The plans of the classes that always read the body. */
export function bodyReadersOf(readings: readonly Reading[]): Plan[] {
  return readings.flatMap(({ target, options }) => {
    const plan = planOf(classOf(target));
    return readsBody(plan, options.source) ? [plan] : [];
  });
}

/** Sends the reply to invalid input. It is sent as text, so that the route's response schema cannot change it. */
export function sendReply(reply: FastifyReply, { status, type, body }: Reply): void {
  reply.code(status).type(type).send(JSON.stringify(body));
}

/**
 * Adds a hook that reads a route's classes. A Fastify validator cannot be used, since it must be synchronous and must
 * not throw.
 */
export function validateRoute(route: RouteOptions, readings: readonly Reading[]): void {
  const [{ options }] = readings;
  const validate: preValidationHookHandler = (request, reply, done) => {
    const answer = (refusal: Refusal | undefined): void => {
      if (refusal === undefined) return done();
      if (route.attachValidation) request.validationError = validationError(refusal, options);
      else if (raises(refusal.outcome, options)) return done(validationError(refusal, options));
      else return sendReply(reply, replyFor(refusal.outcome.errors, options));
      done();
    };
    attempt(() => andThen(readAll(request, readings), answer), done);
  };
  route.preValidation = [route.preValidation ?? [], validate].flat() as preValidationHookHandler[];

  const plans = bodyReadersOf(readings);
  route.bodyLimit = plans[0]?.limits.bodyBytes ?? route.bodyLimit;
  watchParsing(route, plans.filter(takesWholeBody));
  const { errorHandler } = route;
  route.errorHandler = function (thrown, request, reply) {
    const refusal = fromFastifyParser(thrown, request, options, options.accepts);
    if (refusal && options.abortOnDisconnect && isDisconnected(request.raw)) return;
    if (refusal && !raises(routed(refusal, options), options)) return sendReply(reply, replyTo(refusal, options));
    // Reject instead of throwing. Fastify would send a thrown value that is not an `Error` as a success.
    return errorHandler
      ? errorHandler.call(this, refusal ?? thrown, request, reply)
      : Promise.reject(refusal ?? thrown);
  };
}

/** Adds the two properties by which an app's error handler may recognise Fastify's own validation errors. */
function validationError(
  { key, outcome: { error } }: Refusal,
  options: FastifyOptions,
): FastifyError & NonNullable<FastifyRequest['validationError']> {
  return Object.assign(routed(error, options), { validation: error.issues, validationContext: key }) as never;
}

/** Reads each class in turn, and leaves its instance on the request. It stops at the first that is invalid. */
function readAll(request: FastifyRequest, readings: readonly Reading[]): Eventually<Refusal | undefined> {
  const view = fastifyView(request);
  const readFrom = (at: number): Eventually<Refusal | undefined> => {
    if (at === readings.length) return undefined;
    const { key, target, options, property, takesOptionalBody } = readings[at];
    return andThen(readRequest(target, view, options, takesOptionalBody), (outcome) => {
      request[property] = outcome.params;
      return outcome.errors === undefined ? readFrom(at + 1) : { key, outcome };
    });
  };
  return readFrom(0);
}
