import type { Combination } from '../plan/plan';
import type { Describer } from '../schema/describer';
import { anyOf } from '../schema/keywords';
import type { JsonSchema } from '../types/type';
import { planOf } from '../engine';
import { splitExtensions } from './definition';
import type { MediaTypeObject, OperationObject, ResponseObject } from './objects';
import { plainSchema } from './plain-schema';
import type { Reply } from './replies';
import { RequestDescriber } from './request';
import type { Endpoint, Service } from './service';
import { STATUS_TEXTS } from './status-texts';

const HOW_MANY: Readonly<Record<string, string>> = {
  anyOf: 'at least one',
  atMostOneOf: 'at most one',
  exactlyOneOf: 'exactly one',
  allOrNoneOf: 'all or none',
};

/** A service in the document, but for its responses. */
export function operationOf(
  service: Service,
  endpoint: Endpoint,
  input: Describer,
): Omit<OperationObject, 'responses'> {
  const { operationId, summary, tags, deprecated, security } = service;
  const request = new RequestDescriber(service, endpoint, input);
  const parameters = request.parameters();
  const paragraphs = [service.description, ...endpoint.plan.combinations.map(inWords)].filter(Boolean);
  return {
    operationId,
    summary,
    description: paragraphs.join('\n\n') || undefined,
    tags,
    deprecated,
    security,
    ...splitExtensions(service)[0],
    parameters: parameters.length > 0 ? parameters : undefined,
    requestBody: request.body(),
  };
}

/** OpenAPI cannot say this of params outside a body, and inside one it says it in a way that nobody reads. */
function inWords({ kind, fields }: Combination): string | undefined {
  if (fields.some(({ options }) => options.document === false)) return undefined;
  return `Send ${HOW_MANY[kind]} of: ${fields.map(({ wire }) => `\`${wire}\``).join(', ')}.`;
}

/** A service's responses, by status. */
export function responsesOf({ replies }: Endpoint, output: Describer): OperationObject['responses'] {
  return Object.fromEntries([...replies].map(([status, all]) => [status, responseOf(status, all, output)]));
}

function responseOf(status: string, replies: readonly Reply[], output: Describer): ResponseObject {
  const content: Record<string, MediaTypeObject> = {};
  for (const { Class, isList, contentType, example } of replies) {
    if (Class === undefined && contentType === undefined) continue;
    const media = (content[contentType ?? 'application/json'] ??= { example });
    if (Class === undefined) continue;
    const one = plainSchema(output.object(planOf(Class)));
    const schema: JsonSchema = isList ? { type: 'array', items: one } : one;
    media.schema = media.schema ? anyOf([media.schema, schema]) : schema;
  }
  const said = replies.map(({ description }) => description ?? STATUS_TEXTS[status] ?? 'Any other response');
  return { description: said.join('\n\n'), ...(Object.keys(content).length > 0 && { content }) };
}
