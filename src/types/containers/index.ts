import { arrayType } from './array';
import type { ContainerType } from '../../core/plan/container';
import { hashType } from './hash';
import { tupleType } from './tuple';

/** The types that hold other values, by name. A new one gets its line here. */
export const containerTypes: Readonly<Record<string, ContainerType>> = {
  array: arrayType,
  hash: hashType,
  tuple: tupleType,
};
