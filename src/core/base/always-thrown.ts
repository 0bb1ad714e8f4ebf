// An exception from a callback is normally ignored if the input has an issue. This file decides which are still thrown.
import { DeclarationError } from './declaration-error';

const deliberate = new WeakSet<object>();

/** Records that a callback threw this exception on purpose, as its response to the client. */
export function markDeliberate(error: object): void {
  deliberate.add(error);
}

/** Whether an exception is thrown even if the input has an issue. */
export function isAlwaysThrown(error: unknown): boolean {
  return rankOf(error) > 0;
}

/** Whether `error` should be thrown instead of an earlier exception. */
export function outranks(error: unknown, earlier: unknown): boolean {
  return rankOf(error) > rankOf(earlier);
}

function rankOf(error: unknown): number {
  return error instanceof DeclarationError ? 2 : deliberate.has(error as object) ? 1 : 0;
}
