// A callback's exception is dropped if the input has an issue. These exceptions are thrown all the same.
import { DeclarationError } from './declaration-error';

const deliberate = new WeakSet<object>();

/** Notes that a callback threw this exception on purpose, as its answer to the client. */
export function markDeliberate(error: object): void {
  deliberate.add(error);
}

/** Whether an exception is thrown even if the input has an issue. */
export function isAlwaysThrown(error: unknown): boolean {
  return rankOf(error) > 0;
}

/** Whether an exception takes the place of one that was thrown earlier. */
export function outranks(error: unknown, earlier: unknown): boolean {
  return rankOf(error) > rankOf(earlier);
}

function rankOf(error: unknown): number {
  return error instanceof DeclarationError ? 2 : deliberate.has(error as object) ? 1 : 0;
}
