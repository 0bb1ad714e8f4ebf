import type { Plan } from '../plan/plan';
import { sourcesFor } from '../request/sources';
import { Params } from '../params';
import type { ServiceDefinition } from './definition';
import { someField } from '../plan/walk';
import type { Replies, Reply } from './replies';

const TEXT = { allowBlank: true } as const;

class Issue extends Params.define({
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
}) {}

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

class InvalidParams extends Params.define({ message: { example: "Name can't be blank" }, ...DETAILS }) {}

class InvalidParamsProblem extends Params.define({
  type: { example: 'about:blank' },
  title: { example: 'Bad Request' },
  status: { type: 'integer', example: 400 },
  detail: { example: "Name can't be blank" },
  ...DETAILS,
}) {}

/** The declared responses, and those that an adapter itself gives. `default` still covers a status that these add. */
export function withRefusals(declared: Replies, service: ServiceDefinition, plan: Plan): Replies {
  const replies = new Map(declared);
  const add = (status: number, description: string): void => {
    const others = replies.get(String(status)) ?? declared.get('default') ?? [];
    replies.set(String(status), [...others, refusalOf(service, description)]);
  };
  add(service.status ?? 400, 'The params are invalid.');
  if (plan.fields.some((field) => someField(field, ({ notFound }) => notFound === 404))) {
    add(404, 'A param names something that does not exist.');
  }
  if (sourcesFor(service.params, service.method, service.source).includes('body')) {
    add(413, 'The body is too large.');
    add(415, 'The body is of a type that is not read.');
  }
  return replies;
}

function refusalOf({ errorFormat }: ServiceDefinition, description: string): Reply {
  return errorFormat === 'problem'
    ? { Class: InvalidParamsProblem, isList: false, description, contentType: 'application/problem+json' }
    : { Class: InvalidParams, isList: false, description };
}
