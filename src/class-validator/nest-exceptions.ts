// Under Nest's own pipe, a DTO's callback can choose the reply by throwing one of Nest's exceptions. It still can after
// the move. The core does not load Nest, so these exceptions are recognised by their public methods.
import { markDeliberate } from '../core/base/standing-exceptions';

/** Whether a value is an `HttpException`, an `RpcException` or a `WsException`. */
function isNestException(error: unknown): error is object {
  const { getStatus, getError } = Object(error);
  return typeof (getStatus ?? getError) === 'function';
}

/** Wraps a callback of a DTO, so that an issue of the input does not hide an exception of Nest's that it throws. */
export function keepingNestExceptions<Args extends unknown[], Result>(
  callback: (...args: Args) => Result,
): (...args: Args) => Result {
  return (...args) => {
    try {
      const result = callback(...args);
      // This handler also keeps a rejection that nothing waits for from ending the process.
      if (result instanceof Promise) result.catch(markIfNestException);
      return result;
    } catch (error) {
      markIfNestException(error);
      throw error;
    }
  };
}

/** Marks an exception of Nest's as thrown on purpose, and tells whether it was one. */
export function markIfNestException(error: unknown): boolean {
  if (!isNestException(error)) return false;
  markDeliberate(error);
  return true;
}
