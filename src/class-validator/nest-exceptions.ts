// Under Nest's own pipe, a DTO's callback can choose the response by throwing a Nest exception. That must still work
// once the DTO extends `Params`. This code does not load Nest, so it recognises the exceptions by their methods.
import { markDeliberate } from '../core/base/always-thrown';

/** Whether a value is an `HttpException`, an `RpcException` or a `WsException`. */
function isNestException(error: unknown): error is object {
  const { getStatus, getError } = Object(error);
  return typeof (getStatus ?? getError) === 'function';
}

/** Wraps a DTO's callback, so that a Nest exception from it is thrown even if the input has issues. */
export function keepingNestExceptions<Args extends unknown[], Result>(
  callback: (...args: Args) => Result,
): (...args: Args) => Result {
  return (...args) => {
    try {
      const result = callback(...args);
      // This handler also prevents an unhandled rejection, which would end the process.
      if (result instanceof Promise) result.catch(markIfNestException);
      return result;
    } catch (error) {
      markIfNestException(error);
      throw error;
    }
  };
}

/** Marks a Nest exception as thrown on purpose. Returns whether the error is one. */
export function markIfNestException(error: unknown): boolean {
  if (!isNestException(error)) return false;
  markDeliberate(error);
  return true;
}
