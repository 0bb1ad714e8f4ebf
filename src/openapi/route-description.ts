import { planOf } from '../core/engine/prepare';
import type { RequestOptions } from '../http/options';
import { sourcesFor } from '../http/sources';
import { classOf, type Target } from '../http/target';
import type { Describer } from '../features/json-schema/describer';
import type { OperationObject, ParameterObject } from './objects';
import { parametersOf } from './request/parameters';
import { keysOf, placeParams } from './request/placement';
import type { RequestContext } from './request/request';
import { requestBodyOf } from './request/request-body';

/** A class that a route reads, and how. */
export interface Described {
  readonly target: Target;
  readonly options: Pick<RequestOptions<never>, 'source' | 'accepts' | 'undefinedParams'>;
}

/** What a client sends to a route, in OpenAPI's terms. */
export interface RouteDescription {
  readonly parameters: readonly ParameterObject[];
  readonly body: OperationObject['requestBody'];
}

/** The names of the params in a path of Fastify's or Nest's. In Fastify, `::` is a colon, and `(?:` starts a pattern. */
export function paramsIn(path: string): string[] {
  return Array.from(path.matchAll(/(?<![:?]):(\w+)|\*(\w+)|\*$/g), ([star, name, rest]) => name ?? rest ?? star);
}

/** Describes a framework's route as a service is described. A param of the path that no class declares is a string. */
export function describeRoute(
  method: string,
  pathParams: readonly string[],
  classes: readonly Described[],
  describer: Describer,
): RouteDescription {
  const requests = classes.map((one) => requestOf(method, pathParams, one, describer));
  const described = requests.map((request) => ({ parameters: parametersOf(request), body: requestBodyOf(request) }));
  const strings = pathParams.map((name) => ({ name, in: 'path', required: true, schema: { type: 'string' } }) as const);
  const all = [...described.flatMap(({ parameters }) => parameters), ...strings];
  return {
    parameters: all.filter((one) => one === all.find((first) => first.name === one.name && first.in === one.in)),
    body: described.find(({ body }) => body !== undefined)?.body,
  };
}

function requestOf(
  method: string,
  names: readonly string[],
  { target, options }: Described,
  describer: Describer,
): RequestContext {
  const plan = planOf(classOf(target));
  const source = sourcesFor(target, method, options.source);
  const isList = Array.isArray(target);
  // A route works though one of its fields can never be sent, so its documentation leaves the field out.
  const placement = placeParams(plan, { method, source, pathParams: names, isList, omitsUnsendable: true });
  const { classes, supplied, tag } = placement;
  const nested = supplied.flatMap(({ field, part }) => (part === 'path' ? [field] : []));
  const declared = [
    ...[...classes.flatMap(({ path }) => path), ...nested].flatMap(keysOf),
    tag?.place === 'path' && tag.key,
  ];
  const pathParams = names.filter((name) => declared.includes(name));
  const { accepts, undefinedParams } = options;
  return { ...placement, plan, pathParams, accepts, undefinedParams, describer, isList };
}
