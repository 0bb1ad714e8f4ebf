import type { Plan } from '../core/plan/plan';
import { readsBody } from '../http/placed-fields';
import { hasOptionalBody, sourcesFor } from '../http/sources';
import { Params } from '../params';
import type { ServiceDefinition } from './definition';
import { membersOf, someField } from '../core/plan/walk';
import type { Replies, Reply } from './replies';

const TEXT = { allowBlank: true } as const;

// These have the option `name`, since a minifier renames classes.
const Issue = Params.define(
  {
    path: {
      type: 'array',
      of: { type: ['integer', 'string'], ...TEXT },
      allowBlank: true,
      desc: 'Wire names and positions in lists.',
      example: ['name'],
    },
    code: { example: 'blank' },
    message: { ...TEXT, example: "can't be blank" },
    options: { type: 'hash', allowBlank: true, desc: "The rule's bounds, such as count.", example: {} },
  },
  { name: 'Issue' },
);

const DETAILS = {
  messages: {
    from: 'errors',
    type: 'hash',
    allowBlank: true,
    desc: 'The messages by wire name.',
    example: { name: ["can't be blank"] },
  },
  issues: { type: 'array', of: { type: 'nested', class: () => Issue }, desc: 'Every issue, as a flat list.' },
} as const;

const InvalidParams = Params.define(
  { message: { example: "Name can't be blank" }, ...DETAILS },
  { name: 'InvalidParams' },
);

const InvalidParamsProblem = Params.define(
  {
    type: { example: 'about:blank' },
    title: { example: 'Bad Request' },
    status: { type: 'integer', example: 400 },
    detail: { example: "Name can't be blank" },
    ...DETAILS,
  },
  { name: 'InvalidParamsProblem' },
);

/**
 * Adds the adapter's own error responses to the declared ones. `default` still applies to a status that is added here.
 */
export function withErrorResponses(declared: Replies, service: ServiceDefinition, plan: Plan): Replies {
  const replies = new Map(declared);
  const add = (status: number, description: string): void => {
    const others = replies.get(String(status)) ?? declared.get('default') ?? [];
    replies.set(String(status), [...others, errorResponseOf(service, description)]);
  };
  add(service.status ?? 400, 'The params are invalid.');
  const fields = membersOf(plan).flatMap((member) => member.fields);
  if (fields.some((field) => someField(field, ({ notFound }) => notFound === 404))) {
    add(404, 'A param names something that does not exist.');
  }
  const mayRefuseBody =
    service.accepts !== undefined && service.source === undefined && hasOptionalBody(service.method);
  if (mayRefuseBody || readsBody(plan, sourcesFor(service.params, service.method, service.source))) {
    add(413, 'The body is too large.');
    add(415, 'The body is of a type that is not read.');
  }
  return replies;
}

function errorResponseOf({ errorFormat }: ServiceDefinition, description: string): Reply {
  return errorFormat === 'problem'
    ? { body: { Class: InvalidParamsProblem, kind: 'object' }, description, contentType: 'application/problem+json' }
    : { body: { Class: InvalidParams, kind: 'object' }, description };
}
