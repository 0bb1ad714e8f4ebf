import { DeclarationError } from '../base/declaration-error';
import { ignoreRejection, isThenable } from '../base/promises';
import type { CallInfo } from '../plan/rule';
import type { InstanceState } from './state';

/** Creates the `call` argument for a user's callback on this object. */
export function callInfo({ options, parent }: InstanceState, on: string | undefined = options?.on): CallInfo {
  const call = { context: options?.context, parent: parent?.self, on };
  return options?.signal === undefined ? call : Object.defineProperty(call, 'signal', { value: options.signal });
}

/** Returns the result of a synchronous callback. It throws for a promise, which is truthy and would pass any check. */
export function requireSync<T>(result: T, state: InstanceState, where: { readonly name: string }): T {
  if (!isThenable(result)) return result;
  ignoreRejection(result);
  throw new DeclarationError(
    `${state.plan.name}.${where.name}: a callback that must answer at once returned a promise. ` +
      'Use "validateAsync", "lookup" or @ValidateMethod({ async: true }), or mark its constraint { async: true }.',
  );
}
