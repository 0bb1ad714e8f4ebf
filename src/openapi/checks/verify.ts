import type { BoundRule } from '../../core/plan/plan';
import { ignoreRejection, isThenable } from '../../core/base/promises';
import type { Check } from '../../core/plan/rule';
import { isPlainRecord } from '../../core/base/records';
import { kindOf } from '../../http/body/body';
import type { Errors } from '../../core/typing';
import { checkJson, type CheckOptions, errorsWith, planFor } from './check-json';
import { type Replies, repliesFor, type Reply } from '../replies';
import { asResponse, responseRules } from './response-fields';

const RESPONSE: CheckOptions = { recast: asResponse, rules: (field) => responseRules(field).map(withoutWaiting) };

/** The errors of a response, which are empty if it is one of those declared for its status. */
export function verifyAgainst(replies: Replies, status: number, body: unknown): Errors {
  const results = repliesFor(replies, status).map((reply) => checkReply(reply, body));
  return (
    results.find((errors) => errors.isEmpty()) ??
    results[0] ??
    errorsWith(`the status ${status} is not one of those declared: ${[...replies.keys()].sort().join(', ')}`)
  );
}

/** Whether a status is declared with a body that is text in place of JSON. */
export function declaresText(replies: Replies, status: number): boolean {
  return repliesFor(replies, status).some(
    ({ body, contentType = 'application/json' }) => body?.kind === 'field' && kindOf(contentType) !== 'json',
  );
}

/** Checks a body as the client will get it, after `JSON.stringify`. */
function checkReply({ body: declared, contentType }: Reply, body: unknown): Errors {
  if (declared?.kind === 'file') return errorsWith();
  if (declared === undefined) {
    // Test clients give {} or '' for a response without a body.
    const isEmpty = (body ?? '') === '' || (isPlainRecord(body) && Object.keys(body).length === 0);
    return errorsWith(isEmpty || contentType !== undefined ? undefined : 'the response must have no body');
  }
  let json: unknown;
  try {
    const text = JSON.stringify(body);
    json = text === undefined ? undefined : JSON.parse(text);
  } catch (error) {
    return errorsWith(`the response cannot be written as JSON: ${(error as Error).message}`);
  }
  return checkJson(planFor(declared.Class, RESPONSE), declared.kind, declared.kind === 'list' ? (json ?? null) : json);
}

/** Skips a class-validator constraint that returns a promise. Some are not known to be async until they are called. */
function withoutWaiting(declared: BoundRule): BoundRule {
  if (!declared.check.mayWait) return declared;
  const test: Check['test'] = (...args) => {
    const answer = declared.check.test(...args);
    if (!isThenable(answer)) return answer;
    ignoreRejection(answer);
    return true;
  };
  return { ...declared, check: { ...declared.check, test } };
}
