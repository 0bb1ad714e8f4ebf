import { hasState, stateOf } from '../src/core/engine/state-store';
import { FieldChain, outcomeOf, type Claim } from './field-chain';
import type { Definition } from './runners';
import { emptyObjectFor } from './samples';

/** The field builds a params object from an object. */
export const toHaveNestedParameter: Definition = (call, path) => new FieldChain(call, path, builds(false)).with({});

/** The field builds a list of params objects from a list of objects. */
export const toHaveNestedArray: Definition = (call, path) => new FieldChain(call, path, builds(true)).with({});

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
        : outcomeOf(coerced, trial, tools),
    };
  };
}
