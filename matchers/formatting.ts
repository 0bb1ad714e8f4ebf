import { Failure } from '../src/core/base/failure';
import { FieldChain, describeValue, type Claim } from './field-chain';
import type { MatcherDefinition } from './runners';
import { changesValue } from './trial';
import { UsageError } from './claim-result';
import { settled } from './async-rules';

/** Asserts that the field has a formatter or a transform. */
export const toFormatParam: MatcherDefinition = (call, path) => {
  const chain = new FieldChain(call, path, hasFormatter);
  let sent: unknown;
  return chain.with({
    withValue(value) {
      if (value === undefined) throw new UsageError('withValue() takes the value to send.');
      if (chain.impliedClaim !== undefined) chain.claim(chain.impliedClaim);
      chain.impliedClaim = reads((sent = value));
    },
    into(expected) {
      if (sent === undefined)
        throw new UsageError('into() needs a value to format. Give one with withValue(), before it.');
      chain.claim(formats(sent, expected));
    },
  });
};

const hasFormatter: Claim = (_, field) => ({
  holds: changesValue(field),
  expected: `${field.name} formatted`,
  received: `it has ${changesValue(field) ? 'a' : 'no'} formatter or transform`,
});

function reads(sent: unknown): Claim {
  return function* (send, _, tools) {
    const trial = send(sent);
    const { input, path } = trial;
    const value = yield* settled(trial.value, trial);
    return {
      holds: value !== undefined && !(value instanceof Failure),
      sent: tools.print(input),
      expected: `${path} formatted into a value`,
      received: describeValue(value, trial, tools),
    };
  };
}

function formats(sent: unknown, expected: unknown): Claim {
  return function* (send, _, tools) {
    const trial = send(sent);
    const { input, path } = trial;
    const value = yield* settled(trial.value, trial);
    return {
      holds: !(value instanceof Failure) && tools.equals(value, expected),
      sent: tools.print(input),
      expected: `${path} formatted into ${tools.print(expected)}`,
      received: describeValue(value, trial, tools),
    };
  };
}
