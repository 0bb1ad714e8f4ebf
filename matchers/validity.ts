import { isValid, isValidAsync } from '../src/core/engine/validate/validate';
import { stateOf } from '../src/core/engine/state-store';
import type { Params } from '../src/params';
import { isPlainRecord, type Fields } from '../src/core/base/records';
import type { MatcherCall, MatcherDefinition } from './runners';
import { hidingSecrets } from './secrets';
import { instanceOf, validationContextOf } from './subject';
import { UsageError, type RunnerTools, type ClaimResult } from './claim-result';
import { asyncInObject } from './async-rules';

/** Asserts that the instance passes its rules. */
export const toBeValid: MatcherDefinition = (call, on) => {
  afterValidating(call, on, (_, valid) => ({ holds: valid, expected: 'valid' }));
};

/** Asserts that the instance's errors, as JSON, equal the expected ones. With no argument, it must have some. */
export const toHaveErrors: MatcherDefinition = (call, expected, on) => {
  const { equals, print, diff } = call.tools;
  if (expected !== undefined && (typeof expected !== 'object' || expected === null || Array.isArray(expected))) {
    throw new UsageError('The errors must be an object, as errors.asJSON() gives, such as { name: ["is invalid"] }.');
  }
  afterValidating(call, on, ({ errors }) => {
    if (expected === undefined) return { holds: !errors.isEmpty(), expected: 'any errors' };
    const received = errors.asJSON();
    const holds = equals(received, expected);
    return { holds, expected: print(expected), diff: diff(withMatchersResolved(expected, received, equals), received) };
  });
};

/** Replaces each asymmetric matcher that passes with the received value, so that a diff shows only real differences. */
function withMatchersResolved(expected: unknown, received: unknown, equals: RunnerTools['equals']): unknown {
  if (equals(received, expected)) return received;
  const inside = (item: unknown, key: number | string): unknown =>
    withMatchersResolved(item, (received as Fields | undefined)?.[key], equals);
  if (Array.isArray(expected)) return expected.map(inside);
  if (!isPlainRecord(expected)) return expected;
  return Object.fromEntries(Object.entries(expected).map(([key, item]) => [key, inside(item, key)]));
}

function afterValidating(
  { subject, assertion, tools }: MatcherCall,
  context: unknown,
  claim: (params: Params, valid: boolean) => Omit<ClaimResult, 'received'>,
): void {
  const params = instanceOf(subject, tools);
  const on = context === undefined ? undefined : validationContextOf(context);
  assertion.add(function* () {
    const state = stateOf(params);
    const at = asyncInObject(state, on);
    const valid = at === undefined ? isValid(state, on) : Boolean(yield { at, work: () => isValidAsync(state, on) });
    const received = valid ? 'no errors' : tools.print(params.errors.asJSON());
    const sent = hidingSecrets(tools, stateOf(params).plan).print(sentOf(params));
    return [{ ...claim(params, valid), sent, received }];
  });
}

/** A form or a query would print as an empty object. */
function sentOf({ originalParams: sent }: Params): unknown {
  const isPairs = typeof sent === 'object' && sent !== null && Symbol.iterator in sent;
  return isPairs ? [...(sent as Iterable<unknown>)] : sent;
}
