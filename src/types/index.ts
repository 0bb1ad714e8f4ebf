import { Mistake, unknownName } from '../core/base/declaration-error';
import { builtInNames, builtInTypes, reservedNames } from './built-in';
import { customNames, findCustomType } from './custom';
import { type AnyClass, instanceType } from './instance';
import { isStandardSchema, STANDARD_SCHEMA, standardSchemaType } from './standard-schema';
import type { ParamType } from '../core/plan/type';
import { unionType } from './type-list';

/** All the options of the built-in types that hold no other values. */
export const typeOptionNames: readonly string[] = [...new Set(builtInTypes.flatMap((type) => type.options))];

// What people write out of habit from other libraries. As classes, these would refuse all that a client can send.
const MEANT = new Map<unknown, string>([
  ['String', '"string"'],
  ['Number', '"integer", "float" or "decimal"'],
  ['BigInt', '"bigint"'],
  ['Boolean', '"boolean"'],
  ['Date', '"date" or "datetime"'],
  ['Array', '"array"'],
  ['Object', '"hash", "nested" or "any"'],
]);

function resolveName(name: string, otherNames: readonly string[]): ParamType {
  const type = builtInTypes.find((one) => one.name === name);
  if (type) return type;
  const meant = MEANT.get(name.charAt(0).toUpperCase() + name.slice(1));
  if (meant) throw new Mistake(`unknown type "${name}". Use ${meant}.`);
  throw unknownName('type', name, [...new Set([...builtInNames, ...otherNames, ...customNames()])]);
}

function resolveClass(Class: AnyClass): ParamType {
  const meant = MEANT.get(Class.name);
  if (meant && Reflect.get(globalThis, Class.name) === Class) {
    throw new Mistake(`type cannot be ${Class.name}. Use ${meant}.`);
  }
  if (Class.prototype) return instanceType(Class);
  throw new Mistake('type is a function, but no class. For nested params, use { type: "nested", class: () => X }.');
}

function resolveMember(member: unknown): ParamType {
  const holdsValues = [...reservedNames, 'tuple', 'union'].includes(member as string) && !findCustomType(member);
  const type = holdsValues ? undefined : resolveType(member);
  if (type && !['file', 'any', 'instance', 'union', STANDARD_SCHEMA].includes(type.name)) return type;
  throw new Mistake(`a list of types takes only scalar types, not "${type?.name ?? member}". Use "any" or defineType.`);
}

/** The type that a field's `type` option names, if it holds no other values. `otherNames` are for the message. */
export function resolveType(type: unknown, otherNames: readonly string[] = []): ParamType {
  const custom = findCustomType(type);
  if (custom) return custom;
  if (typeof type === 'string') return resolveName(type, otherNames);
  if (isStandardSchema(type)) return standardSchemaType(type);
  if (typeof type === 'function') return resolveClass(type as AnyClass);
  if (Array.isArray(type) && type.length > 0) {
    return unionType(Array.from(type, resolveMember));
  }
  throw new Mistake(
    'type must be a name such as "integer", a result of defineType, a class, a Standard Schema or a list of types.',
  );
}
