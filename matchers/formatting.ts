import { Failure } from '../src/base/failure';
import { FieldChain, outcomeOf, type Claim } from './field-chain';
import type { Definition } from './runners';
import { reshapes } from './trial';
import { Misuse } from './verdict';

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

const formatted: Claim = (_, slot) => ({
  holds: reshapes(slot),
  expected: `${slot.name} formatted`,
  received: `it has ${reshapes(slot) ? 'a' : 'no'} formatter or transform`,
});

function reads(sent: unknown): Claim {
  return (send, _, tools) => {
    const { value, input, path } = send(sent);
    return {
      holds: value !== undefined && !(value instanceof Failure),
      sent: tools.print(input),
      expected: `${path} formatted into a value`,
      received: outcomeOf(value, tools),
    };
  };
}

function formats(sent: unknown, expected: unknown): Claim {
  return (send, _, tools) => {
    const { value, input, path } = send(sent);
    return {
      holds: !(value instanceof Failure) && tools.equals(value, expected),
      sent: tools.print(input),
      expected: `${path} formatted into ${tools.print(expected)}`,
      received: outcomeOf(value, tools),
    };
  };
}
