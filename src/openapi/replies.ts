import { ANYTHING, checkShapes, TEXT } from '../declare/option-shapes';
import type { ParamsClass } from '../declare/plan';
import { errorsOf } from '../engine/errors-of';
import { parseMany } from '../engine/many';
import { createRoot } from '../engine/start';
import { stateOf } from '../engine/state';
import { validate } from '../engine/validate';
import { checkKeys, Mistake } from '../errors/declaration-error';
import { ErrorsView, listOf } from '../errors/errors';
import { InvalidParamsError } from '../errors/exceptions';
import { Failure } from '../errors/failure';
import { findingAt } from '../errors/finding';
import { classOf, isTarget } from '../http/target';
import type { Params } from '../params';
import { NOT_AN_OBJECT } from '../types/hash';
import { isPlainRecord, isRecord } from '../types/record';
import type { Errors } from '../typing';
import type { ClassOf } from '../typing/instance';
import { responsePlanOf } from './response-plan';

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

/** Errors with one issue about the response as a whole, or with none. */
export function errorsWith(problem?: Failure | string): Errors {
  const failure = typeof problem === 'string' ? new Failure('invalid', undefined, { text: problem }) : problem;
  const list = listOf(failure ? [findingAt([], failure)] : [], undefined);
  return new ErrorsView(list, [], { below: () => undefined }) as never;
}

/** Checks a body as the client will get it, which is after `JSON.stringify`. */
export function checkReply({ Class, isList, contentType }: Reply, body: unknown): Errors {
  if (Class === undefined) {
    // Test clients give {} or '' for a response without a body.
    const isEmpty = (body ?? '') === '' || (isPlainRecord(body) && Object.keys(body).length === 0);
    return errorsWith(isEmpty || contentType !== undefined ? undefined : 'the response must have no body');
  }
  let json: unknown;
  try {
    json = JSON.parse(JSON.stringify(body) ?? 'null');
  } catch (error) {
    return errorsWith(`the response cannot be written as JSON: ${(error as Error).message}`);
  }
  const plan = responsePlanOf(Class);
  if (!isList) {
    if (!isRecord(json)) return errorsWith(NOT_AN_OBJECT);
    const state = stateOf(createRoot(plan, json, undefined, false));
    validate(state, undefined);
    return errorsOf(state) as never;
  }
  try {
    parseMany(plan, json, undefined);
    return errorsWith();
  } catch (error) {
    if (error instanceof InvalidParamsError) return error.errors as Errors;
    throw error;
  }
}
