import { Failure } from '../src/core/base/failure';
import { FieldChain, outcomeOf, type Claim } from './field-chain';
import type { Definition } from './runners';
import { reshapes } from './trial';
import { Misuse } from './verdict';
import { settled } from './waiting';

/** The field has a formatter or a transform, which turns one value into another. */
export const toFormatParam: Definition = (call, path) => {
  const chain = new FieldChain(call, path, formatted);
  let sent: unknown;
  return chain.with({
    withValue(value) {
      if (value === undefined) throw new Misuse('withValue() takes the value to send.');
      if (chain.unfinished !== undefined) chain.claim(chain.unfinished);
      chain.unfinished = reads((sent = value));
    },
    into(expected) {
      if (sent === undefined) throw new Misuse('into() needs a value to format. Give one with withValue(), before it.');
      chain.claim(formats(sent, expected));
    },
  });
};

const formatted: Claim = (_, field) => ({
  holds: reshapes(field),
  expected: `${field.name} formatted`,
  received: `it has ${reshapes(field) ? 'a' : 'no'} formatter or transform`,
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
      received: outcomeOf(value, trial, tools),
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
      received: outcomeOf(value, trial, tools),
    };
  };
}
