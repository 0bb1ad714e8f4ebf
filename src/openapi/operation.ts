import type { Combination } from '../core/plan/plan';
import type { Describer } from '../features/json-schema/describer';
import { splitExtensions } from './definition';
import type { OperationObject } from './objects';
import { parametersOf } from './request/parameters';
import { keysOf } from './request/placement';
import type { RequestContext } from './request/request';
import { requestBodyOf } from './request/request-body';
import type { Endpoint, Service } from './service';

const HOW_MANY: Readonly<Record<string, string>> = {
  anyOf: 'at least one',
  atMostOneOf: 'at most one',
  exactlyOneOf: 'exactly one',
  allOrNoneOf: 'all or none',
};

/** The OpenAPI operation of a service, without its responses. */
export function operationOf(
  service: Service,
  { plan, target, placement, pathParams }: Endpoint,
  describer: Describer,
): Omit<OperationObject, 'responses'> {
  const { operationId, summary, tags, deprecated, security, examples, accepts, undefinedParams } = service;
  const isList = Array.isArray(target);
  const request: RequestContext = {
    ...placement,
    plan,
    isList,
    pathParams,
    examples,
    accepts,
    undefinedParams,
    describer,
  };
  const parameters = parametersOf(request);
  const paragraphs = [service.description, ...plan.combinations.map(inWords)].filter(Boolean);
  return {
    operationId,
    summary,
    description: paragraphs.join('\n\n') || undefined,
    tags,
    deprecated,
    security,
    ...splitExtensions(service)[0],
    parameters: parameters.length > 0 ? parameters : undefined,
    requestBody: requestBodyOf(request),
  };
}

/**
 * Describes a combination in a sentence. OpenAPI cannot express one outside a body, and tools do not show one inside a
 * body.
 */
function inWords({ kind, fields }: Combination): string | undefined {
  if (fields.some(({ options }) => options.document === false)) return undefined;
  return `Send ${HOW_MANY[kind]} of: ${fields.map((field) => `\`${keysOf(field)[0]}\``).join(', ')}.`;
}
