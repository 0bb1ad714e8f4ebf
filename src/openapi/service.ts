import type { Plan } from '../core/plan/plan';
import { membersOf } from '../core/plan/walk';
import { planOf } from '../core/engine/prepare';
import { checkKeys, DeclarationError, declaring, Mistake } from '../core/base/declaration-error';
import { sourcesFor } from '../http/sources';
import { classOf, type Target } from '../http/target';
import { Params } from '../params';
import { isPlainRecord } from '../core/base/records';
import type { Errors } from '../core/typing';
import { checkDefinition, type ServiceDefinition } from './definition';
import { checkRequestExamples, checkResponseExamples } from './checks/examples';
import { withErrorResponses } from './error-responses';
import { type Placement, placeParams } from './request/placement';
import { replyOf, type Replies, type Reply } from './replies';
import { checkAccepts } from './request/request-body';
import { pathParamsOf } from './route-path';
import { verifyAgainst } from './checks/verify';

/** An endpoint, described once for its documentation, its route and its specs. `T` is its params class. */
export interface Service<T extends Target = Target> extends ServiceDefinition<T> {
  /** The errors of a response, which are empty if it is as declared. The body is checked as JSON, without coercion. */
  verifyResponse(status: number, body?: unknown): Errors;
}

/** A service after its classes have been planned and checked. */
export interface Endpoint {
  /** Such as `POST /users`. */
  readonly name: string;
  readonly target: Target;
  readonly plan: Plan;
  readonly pathParams: readonly string[];
  readonly placement: Placement;
  readonly replies: Replies;
}

const NoParams = Params.define({}, { undefinedParams: 'report' });

/** Made on first use, since a nested class may be declared after the service. */
const endpoints = new WeakMap<object, () => Endpoint>();

/** Describes an endpoint: its route, its params and its responses. */
export function defineService<const T extends Target = typeof Params>(definition: ServiceDefinition<T>): Service<T> {
  if (!isPlainRecord(definition)) throw new DeclarationError('defineService: give an object with "method" and "path".');
  const { method, path, responses = {} } = definition;
  const name = typeof method === 'string' && typeof path === 'string' ? `${method} ${path}` : 'defineService';
  checkDefinition(name, definition);
  const pathParams = declaring(name, () => pathParamsOf(path));
  const declared = declaring(name, () =>
    Object.entries(responses).map(([status, one]): [string, Reply[]] => [status, [replyOf(name, status, one)]]),
  );

  let made: Endpoint | undefined;
  const endpoint = (): Endpoint =>
    (made ??= declaring(name, () => resolve(service, name, pathParams, new Map(declared))));
  const service: Service<T> = Object.freeze({
    ...definition,
    verifyResponse: (status: number, body?: unknown) => verify(endpoint(), status, body),
  });
  endpoints.set(service, endpoint);
  return service;
}

/** The endpoint of a service. `where` names the caller in error messages. */
export function endpointOf(where: string, service: Service): Endpoint {
  const endpoint = endpoints.get(service);
  if (endpoint === undefined) throw new DeclarationError(`${where}: a service must be what defineService returns.`);
  return endpoint();
}

function resolve(service: Service, name: string, pathParams: string[], declared: Replies): Endpoint {
  const target = service.params ?? NoParams;
  const plan = planOf(classOf(target));
  const isList = Array.isArray(target);
  if (isList && (service.source ?? service.places) !== undefined) {
    throw new Mistake('an array is the whole body. Take "source" and "places" out.');
  }
  checkKeys(
    service.places ?? {},
    membersOf(plan).flatMap(({ byName }) => [...byName.keys()]),
    'field',
  );
  const source = sourcesFor(target, service.method, service.source);
  const placement = placeParams(plan, { ...service, pathParams, source, isList });
  checkAccepts(service.accepts, placement, isList);
  checkRequestExamples(service, plan, pathParams);
  for (const { body, headers } of [...declared.values()].flat()) {
    for (const Class of [body?.Class, headers]) if (Class) planOf(Class);
  }
  checkResponseExamples(declared);
  return { name, target, plan, pathParams, placement, replies: withErrorResponses(declared, service, plan) };
}

function verify(endpoint: Endpoint, status: number, body: unknown): Errors {
  if (!Number.isInteger(status)) {
    throw new DeclarationError(`${endpoint.name}: verifyResponse takes the status first, as in (200, body).`);
  }
  return verifyAgainst(endpoint.replies, status, body);
}
