import { planOf } from '../core/engine/prepare';
import type { Describer } from '../features/json-schema/describer';
import { anyOf } from '../features/json-schema/keywords';
import { documented } from '../features/json-schema/object-schema';
import type { JsonSchema } from '../core/plan/type';
import type { HeaderObject, MediaTypeObject, OperationObject, ResponseObject } from './objects';
import { plainSchema } from './plain-schema';
import type { Replies, Reply } from './replies';
import statuses from 'statuses';

/** A service's responses, by status. */
export function responsesOf(replies: Replies, output: Describer): OperationObject['responses'] {
  return Object.fromEntries([...replies].map(([status, all]) => [status, responseOf(status, all, output)]));
}

function responseOf(status: string, replies: readonly Reply[], output: Describer): ResponseObject {
  const content: Record<string, MediaTypeObject> = {};
  for (const { body, contentType, example } of replies) {
    if (body === undefined && contentType === undefined) continue;
    const type = contentType ?? (body?.kind === 'file' ? 'application/octet-stream' : 'application/json');
    const media = (content[type] ??= { example });
    if (body === undefined) continue;
    const schema = plainSchema(bodySchema(body, output));
    media.schema = media.schema ? anyOf([media.schema, schema]) : schema;
  }
  const headers = replies.flatMap((reply) => headersOf(reply, replies.length === 1, output));
  const said = replies.map(
    ({ description }) => description ?? statuses.message[Number(status)] ?? 'Any other response',
  );
  return {
    description: said.join('\n\n'),
    ...(headers.length > 0 && { headers: Object.fromEntries(headers) }),
    ...(Object.keys(content).length > 0 && { content }),
  };
}

function bodySchema({ Class, kind }: NonNullable<Reply['body']>, output: Describer): JsonSchema {
  const plan = planOf(Class);
  const [field] = plan.fields;
  switch (kind) {
    case 'object':
      return output.object(plan);
    case 'list':
      return { type: 'array', items: output.object(plan) };
    case 'field':
      return output.value(field, plan, true);
    case 'file':
      return { ...field.codec.jsonSchema('input'), description: field.options.desc };
  }
}

/** A header is required only if its response is the only one of that status. */
function headersOf({ headers }: Reply, isOnly: boolean, output: Describer): [string, HeaderObject][] {
  if (headers === undefined) return [];
  const plan = planOf(headers);
  return documented(plan, 'output').map((field) => {
    const { description, deprecated, ...schema } = plainSchema(output.value(field, plan, true, false));
    const required = isOnly && output.isRequired(field, plan);
    return [field.wire, { required, description, deprecated, schema } as HeaderObject];
  });
}
