import { INVALID } from '../core/base/failures';
import { opaqueToJSON } from './opaque';
import type { ParamType } from '../core/plan/type';

/** Any class, abstract ones too. */
export type AnyClass = abstract new (...args: never[]) => unknown;

/** The type of a class's instances, which only code can send. */
export function instanceType(Class: AnyClass): ParamType {
  const holds = (value: unknown): boolean => value instanceof Class;
  return {
    name: 'instance',
    options: [],
    prepare: () => ({
      isUserDefined: true,
      isComparable: true,
      read: (sent) => (holds(sent) ? sent : INVALID),
      holds,
      refusal: INVALID,
      keepsOwn: true,
      // The class may extend Array.
      readsLists: true,
      toJSON: opaqueToJSON,
      jsonSchema: () => ({}),
    }),
  };
}
