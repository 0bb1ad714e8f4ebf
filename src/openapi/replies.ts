import { checkKeys, Mistake } from '../core/base/declaration-error';
import { ANYTHING, checkShapes, OBJECT, TEXT } from '../core/base/option-shapes';
import { type Fields, isPlainRecord } from '../core/base/records';
import { defineClass } from '../core/declare/declarations';
import { Params } from '../params';
import type { ParamsClass } from '../core/plan/plan';
import { classOf, isTarget, type Target } from '../http/target';
import { isStandardSchema } from '../core/base/standard-schema';
import type { FieldOptions } from '../core/typing';

/** The body of a response: a class or a `unionOf`, a list of it, or `null` for none. */
export type ResponseBody = Target | null;

/** A response with its documentation. */
export interface DescribedResponse {
  /** It may also be the options of any field, such as `{ type: 'hash', of: 'integer' }`. */
  readonly body?: ResponseBody | FieldOptions;
  /** The options of a field for each header, by its name. They are documented, not checked. */
  readonly headers?: Readonly<Record<string, FieldOptions>>;
  /** The default is the status's own name, such as "Created". */
  readonly description?: string;
  /** The default is `application/json`. Without `body` it describes text or a file, which is not checked. */
  readonly contentType?: string;
  /** A body, in its JSON form. */
  readonly example?: unknown;
}

/** A response's body, alone or with its documentation. */
export type ServiceResponse = ResponseBody | DescribedResponse;

/** What a JSON value is for a class: one object, a list of objects, or the value of the class's only field. */
export type BodyKind = 'object' | 'list' | 'field';

/** A declared response that has been checked. */
export interface Reply extends Omit<DescribedResponse, 'body' | 'headers'> {
  /** A `file` has one field too, but is sent as bytes. */
  readonly body?: { readonly Class: ParamsClass; readonly kind: BodyKind | 'file' };
  /** The class that has a field for each header. */
  readonly headers?: ParamsClass;
}

/** A service's responses by status. A status has two if both the handler and the adapter may send it. */
export type Replies = ReadonlyMap<string, readonly Reply[]>;

const SHAPES = { body: ANYTHING, headers: OBJECT, description: TEXT, contentType: TEXT, example: ANYTHING };

/** Checks one declared response. `service` names the service in error messages. */
export function replyOf(service: string, status: string, declared: unknown): Reply {
  if (!/^([1-5]\d\d|default)$/.test(status)) {
    throw new Mistake(`"${status}" in "responses" is no status. Use a number from 100 to 599, or "default".`);
  }
  const described = isPlainRecord(declared) ? declared : { body: declared };
  if ('type' in described) throw new Mistake(`the response ${status} has a field's options. Put them under "body".`);
  checkKeys(described, Object.keys(SHAPES), 'response option');
  checkShapes(described, SHAPES);
  // These classes are named after their place, so that an error in one says where it is.
  const place = `${service}: responses.${status}`;
  const { body, headers, ...notes } = described;
  const reply: Reply = { ...notes, headers: headers ? defineClass(Params, `${place}.headers`, headers) : undefined };
  if (isTarget(body))
    return { ...reply, body: { Class: classOf(body), kind: Array.isArray(body) ? 'list' : 'object' } };
  if (body === null || !('body' in described)) return reply;
  if (isPlainRecord(body) && !isStandardSchema(body)) {
    return {
      ...reply,
      body: {
        Class: defineClass(Params, place, { body: mayBeEmpty(body) }),
        kind: body.type === 'file' ? 'file' : 'field',
      },
    };
  }
  throw new Mistake(
    `the response ${status} must be a params class, a list of one such as [UserView], or null. ` +
      'Any other body is a field\'s options, as in { body: { type: "integer" } }.',
  );
}

/** A list with no results is an ordinary response, as it is under `[UserView]`. */
function mayBeEmpty(body: Fields): Fields {
  return ['array', 'hash', 'union'].includes(body.type as string) ? { allowBlank: true, ...body } : body;
}

/** The responses declared for a status, or else for `default`. */
export function repliesFor(replies: Replies, status: number): readonly Reply[] {
  return replies.get(String(status)) ?? replies.get('default') ?? [];
}
