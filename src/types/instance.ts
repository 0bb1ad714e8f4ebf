import { INVALID } from '../core/base/failures';
import { opaqueToJSON } from '../core/plan/opaque';
import type { ParamType } from '../core/plan/type';
import { Mistake } from '../core/base/declaration-error';

/** Any class, abstract ones too. */
export type AnyClass = abstract new (...args: never[]) => unknown;

/** The type of a class's instances, which only code can send. */
function instanceType(Class: AnyClass): ParamType {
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

// Other libraries use these classes as types. Here they would refuse everything that a client can send.
const SUGGESTIONS = new Map<unknown, string>([
  ['String', '"string"'],
  ['Number', '"integer", "float" or "decimal"'],
  ['BigInt', '"bigint"'],
  ['Boolean', '"boolean"'],
  ['Date', '"date" or "datetime"'],
  ['Array', '"array"'],
  ['Object', '"hash", "nested" or "any"'],
]);

/** The type for a class. Throws for a built-in class such as `String`, and for its name as a string. */
export function findClassType(given: unknown): ParamType | undefined {
  if (typeof given === 'string') {
    const suggestion = SUGGESTIONS.get(given.charAt(0).toUpperCase() + given.slice(1));
    if (suggestion) throw new Mistake(`unknown type "${given}". Use ${suggestion}.`);
  }
  if (typeof given !== 'function') return undefined;
  const suggestion = SUGGESTIONS.get(given.name);
  if (suggestion && Reflect.get(globalThis, given.name) === given)
    throw new Mistake(`type cannot be ${given.name}. Use ${suggestion}.`);
  if (given.prototype) return instanceType(given as AnyClass);
  throw new Mistake('type is a function, but no class. For nested params, use { type: "nested", class: () => X }.');
}
