import type { BoundRule } from '../plan/plan';
import { abandon, isThenable } from '../base/promises';
import type { Check } from '../rules/rule';
import { isPlainRecord } from '../base/records';
import type { Errors } from '../typing';
import { errorsAgainst, errorsWith, planFor, type Use } from './judging';
import type { Replies, Reply } from './replies';
import { asResponse } from './response-fields';

const RESPONSE: Use = { recast: asResponse, rules: (declared) => declared.map(withoutWaiting) };

/** The errors of a response, which are empty if it is one of those declared for its status. */
export function verifyAgainst(replies: Replies, status: number, body: unknown): Errors {
  const declared = replies.get(String(status)) ?? replies.get('default') ?? [];
  const verdicts = declared.map((reply) => checkReply(reply, body));
  return (
    verdicts.find((errors) => errors.isEmpty()) ??
    verdicts[0] ??
    errorsWith(`the status ${status} is not one of those declared: ${[...replies.keys()].sort().join(', ')}`)
  );
}

/** Checks a body as the client will get it, which is after `JSON.stringify`. */
function checkReply({ Class, isList, contentType }: Reply, body: unknown): Errors {
  if (Class === undefined) {
    // BoundRule clients give {} or '' for a response without a body.
    const isEmpty = (body ?? '') === '' || (isPlainRecord(body) && Object.keys(body).length === 0);
    return errorsWith(isEmpty || contentType !== undefined ? undefined : 'the response must have no body');
  }
  let json: unknown;
  try {
    json = JSON.parse(JSON.stringify(body) ?? 'null');
  } catch (error) {
    return errorsWith(`the response cannot be written as JSON: ${(error as Error).message}`);
  }
  return errorsAgainst(planFor(Class, RESPONSE), isList, json);
}

/** A class-validator constraint may show that it is async only by its answer, and is then left out like the others. */
function withoutWaiting(declared: BoundRule): BoundRule {
  if (!declared.check.mayWait) return declared;
  const test: Check['test'] = (...args) => {
    const answer = declared.check.test(...args);
    if (!isThenable(answer)) return answer;
    abandon(answer);
    return true;
  };
  return { ...declared, check: { ...declared.check, test } };
}
