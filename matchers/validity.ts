import { isValid } from '../src/core/engine/validate/validate';
import { isValidAsync } from '../src/core/engine/validate/validate';
import { stateOf } from '../src/core/engine/state-store';
import type { Params } from '../src/params';
import { isPlainRecord, type Fields } from '../src/core/base/records';
import type { Call, Definition } from './runners';
import { hidingSecrets } from './secrets';
import { instanceOf, occasionOf } from './subject';
import { Misuse, type Tools, type Verdict } from './verdict';
import { asyncInObject } from './waiting';

/** The instance passes its rules. */
export const toBeValid: Definition = (call, on) => {
  afterValidating(call, on, (_, valid) => ({ holds: valid, expected: 'valid' }));
};

/** The instance's errors, as JSON, are the expected ones. With none expected, it has some. */
export const toHaveErrors: Definition = (call, expected, on) => {
  const { equals, print, diff } = call.tools;
  if (expected !== undefined && (typeof expected !== 'object' || expected === null || Array.isArray(expected))) {
    throw new Misuse('The errors must be an object, as errors.asJSON() gives, such as { name: ["is invalid"] }.');
  }
  afterValidating(call, on, ({ errors }) => {
    if (expected === undefined) return { holds: !errors.isEmpty(), expected: 'any errors' };
    const received = errors.asJSON();
    const holds = equals(received, expected);
    return { holds, expected: print(expected), diff: diff(aligned(expected, received, equals), received) };
  });
};

/** Puts what was received in the place of each asymmetric matcher that it satisfies, so that a diff shows only faults. */
function aligned(expected: unknown, received: unknown, equals: Tools['equals']): unknown {
  if (equals(received, expected)) return received;
  const inside = (item: unknown, key: number | string): unknown =>
    aligned(item, (received as Fields | undefined)?.[key], equals);
  if (Array.isArray(expected)) return expected.map(inside);
  if (!isPlainRecord(expected)) return expected;
  return Object.fromEntries(Object.entries(expected).map(([key, item]) => [key, inside(item, key)]));
}

function afterValidating(
  { subject, assertion, tools }: Call,
  occasion: unknown,
  judge: (params: Params, valid: boolean) => Omit<Verdict, 'received'>,
): void {
  const params = instanceOf(subject, tools);
  const on = occasion === undefined ? undefined : occasionOf(occasion);
  assertion.add(function* () {
    const state = stateOf(params);
    const at = asyncInObject(state, on);
    const valid = at === undefined ? isValid(state, on) : Boolean(yield { at, work: () => isValidAsync(state, on) });
    const received = valid ? 'no errors' : tools.print(params.errors.asJSON());
    const sent = hidingSecrets(tools, stateOf(params).plan).print(sentOf(params));
    return [{ ...judge(params, valid), sent, received }];
  });
}

/** A form or a query would print as an empty object. */
function sentOf({ originalParams: sent }: Params): unknown {
  const isPairs = typeof sent === 'object' && sent !== null && Symbol.iterator in sent;
  return isPairs ? [...(sent as Iterable<unknown>)] : sent;
}
