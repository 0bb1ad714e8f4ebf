import type { ReplyOptions } from '../http/options';
import { Params } from '../params';
import type { Reply } from './replies';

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

/** The reply that an adapter itself gives to invalid params. */
export function refusalOf({ errorFormat }: ReplyOptions, description: string): Reply {
  return errorFormat === 'problem'
    ? { Class: InvalidParamsProblem, isList: false, description, contentType: 'application/problem+json' }
    : { Class: InvalidParams, isList: false, description };
}
