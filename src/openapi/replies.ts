import { ANYTHING, checkShapes, TEXT } from '../base/option-shapes';
import type { ParamsClass } from '../plan/plan';
import { checkKeys, Mistake } from '../base/declaration-error';
import { classOf, isTarget } from '../request/target';
import type { Params } from '../params';
import { isPlainRecord } from '../base/records';
import type { ClassOf } from '../typing/instance';

/** The body of a response: a class, a list of it, or `null` for none. */
export type ResponseBody = ClassOf<Params> | readonly [ClassOf<Params>] | null;

/** A response with what the documentation says of it. */
export interface DescribedResponse {
  readonly body?: ResponseBody;
  /** The default is the status's own name, such as "Created". */
  readonly description?: string;
  /** The default is `application/json`. Without `body` it describes text or a file, which is not checked. */
  readonly contentType?: string;
  /** A body, in its JSON form. */
  readonly example?: unknown;
}

/** A response's body, alone or with what the documentation says of it. */
export type ServiceResponse = ResponseBody | DescribedResponse;

/** A response as declared, checked. */
export interface Reply extends Omit<DescribedResponse, 'body'> {
  readonly Class: ParamsClass | undefined;
  readonly isList: boolean;
}

/** A service's responses by status. It has two where the handler and the adapter may both use one. */
export type Replies = ReadonlyMap<string, readonly Reply[]>;

const SHAPES = { body: ANYTHING, description: TEXT, contentType: TEXT, example: ANYTHING };

/** Checks the declaration of one response. */
export function replyOf(status: string, declared: unknown): Reply {
  if (!/^([1-5]\d\d|default)$/.test(status)) {
    throw new Mistake(`"${status}" in "responses" is no status. Use a number from 100 to 599, or "default".`);
  }
  const described = isPlainRecord(declared) ? declared : { body: declared };
  checkKeys(described, Object.keys(SHAPES), 'response option');
  checkShapes(described, SHAPES);
  const { body, ...notes } = described;
  if (isTarget(body)) return { ...notes, Class: classOf(body), isList: Array.isArray(body) };
  if (body === null || !('body' in described)) return { ...notes, Class: undefined, isList: false };
  throw new Mistake(`the response ${status} must be a params class, a list of one such as [UserView], or null.`);
}
