import { Mistake } from '../../core/base/declaration-error';
import type { Fields } from '../../core/base/records';
import type { ParamsClass } from '../../core/plan/plan';
import { type Declarations, type FieldDeclaration, noDeclarations } from '../../core/declare/declarations';
import { declarationsToDerive } from './derived-class';
import { isParamsClass, lineageOf } from '../../core/declare/lineage';

/** Merges the declarations of several classes. Throws a `Mistake` if two of them conflict. */
export function intersect(classes: readonly unknown[]): Declarations {
  if (classes.length === 0 || !classes.every(isParamsClass)) throw new Mistake('it takes classes that extend Params.');
  checkMembers(classes);
  const all = noDeclarations();
  const options: Fields = (all.options = {});
  for (const part of classes.map(declarationsToDerive)) {
    for (const [name, field] of part.fields) {
      const other = all.fields.get(name);
      if (other !== undefined && !isSameDeclaration(field, other)) {
        throw new Mistake(`the field "${name}" is in two of the classes. Take it out of one with omitOf.`);
      }
      all.fields.set(name, field);
    }
    part.methods.forEach((method, name) => all.methods.set(name, method));
    part.omitted.forEach((field, name) => all.omitted.set(name, field));
    for (const [key, value] of Object.entries(part.options)) options[key] = joinedOption(key, options[key], value);
  }
  for (const name of all.fields.keys()) all.omitted.delete(name);
  return all;
}

function isSameDeclaration(a: FieldDeclaration, b: FieldDeclaration): boolean {
  return a.owner === b.owner && (a.partial === undefined) === (b.partial === undefined);
}

function checkMembers(classes: readonly ParamsClass[]): void {
  const members = new Map<string, unknown>();
  for (const Class of classes) {
    const own = Object.assign(
      {},
      ...lineageOf(Class).map(({ prototype }) => Object.getOwnPropertyDescriptors(prototype)),
    );
    for (const [name, { value, get }] of Object.entries<PropertyDescriptor>(own)) {
      const member: unknown = value ?? get;
      if (name !== 'constructor' && (members.get(name) ?? member) !== member) {
        throw new Mistake(`two of the classes have a member "${name}". Rename one.`);
      }
      members.set(name, member);
    }
  }
}

function joinedOption(key: string, first: unknown, second: unknown): unknown {
  if (first === undefined || second === undefined || first === second) return first ?? second;
  if (key === 'limits') {
    const limits = { ...(first as Record<string, number>) };
    for (const [name, most] of Object.entries(second as object)) limits[name] = Math.min(limits[name] ?? most, most);
    return limits;
  }
  if (key === 'combinations' || key === 'skipParams') {
    return [...new Map([first, second].flat().map((one) => [JSON.stringify(one), one])).values()];
  }
  if (typeof first === 'object' && JSON.stringify(first) === JSON.stringify(second)) return first;
  throw new Mistake(`the classes disagree on the option "${key}". Give them the same, or set it in only one.`);
}
