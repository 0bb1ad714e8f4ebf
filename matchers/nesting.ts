import { hasState, stateOf } from '../src/core/engine/state-store';
import { FieldChain, describeValue, type Claim } from './field-chain';
import type { MatcherDefinition } from './runners';
import { emptyObjectFor } from './samples';

/** Asserts that the field builds a params object from an object. */
export const toHaveNestedParameter: MatcherDefinition = (call, path) =>
  new FieldChain(call, path, builds(false)).with({});

/** Asserts that the field builds a list of params objects from a list of objects. */
export const toHaveNestedArray: MatcherDefinition = (call, path) => new FieldChain(call, path, builds(true)).with({});

function builds(list: boolean): Claim {
  return (send, field, tools) => {
    const object = emptyObjectFor(field, list);
    const trial = send(list ? [object] : object);
    const { coerced, input, path } = trial;
    const isList = Array.isArray(coerced);
    const built: unknown = isList ? coerced[0] : coerced;
    return {
      holds: hasState(built) && isList === list,
      sent: tools.print(input),
      expected: `${path} holding ${list ? 'a list of params objects' : 'a params object'}`,
      received: hasState(built)
        ? `${isList ? 'a list' : 'an instance'} of ${stateOf(built).plan.name}`
        : describeValue(coerced, trial, tools),
    };
  };
}
