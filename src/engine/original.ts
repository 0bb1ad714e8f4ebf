import { Failure } from '../base/failure';
import { unflatten } from '../input/branches';
import { Branch } from '../input/flat-keys';
import { Refused, Sources } from '../input/sources';

/** The input as a user knows it. */
export function originalOf(input: unknown): unknown {
  if (input instanceof Sources || input instanceof Refused) return input.original;
  const plain = input instanceof Branch ? unflatten(input, 64) : input;
  return plain instanceof Failure ? {} : plain;
}
