import { DeclarationError } from '../base/declaration-error';
import type { ParamsClass } from '../plan/plan';
import { type Feature, type Features, joinFeatures } from './features';

/** Marks a root class, such as `Params`, and holds its features. */
export const ROOT = Symbol('Params');

/** Whether a value is `Params` or extends it. It throws for a class of another copy, which would pass unchecked. */
export function isParamsClass(value: unknown): value is ParamsClass {
  if (typeof value !== 'function') return false;
  if (ROOT in value) return true;
  const prototype: object = value.prototype ?? {};
  if (!('standardSchema' in value && 'originalParams' in prototype && 'wasSent' in prototype)) return false;
  throw new DeclarationError(
    `${value.name}: it extends the Params of another copy of simple-params. Install one (see "npm ls simple-params").`,
  );
}

/** The nearest root class that a class extends. */
export function rootOf(Class: ParamsClass): ParamsClass {
  return Object.hasOwn(Class, ROOT) ? Class : rootOf(Object.getPrototypeOf(Class));
}

/** The features of a params class. */
export function featuresOf(Class: object): Features {
  return (Class as { readonly [ROOT]: Features })[ROOT];
}

/** Makes a class a root class, with these features beside any that it inherits. */
export function withFeatures<Class extends object>(Root: Class, ...features: readonly Feature[]): Class {
  for (const feature of features) feature.install?.();
  return Object.defineProperty(Root, ROOT, { value: joinFeatures(featuresOf(Root) ?? {}, ...features) });
}

/** A class and those that it extends, from the one after `Params` down. */
export function lineageOf(Class: ParamsClass): ParamsClass[] {
  return Object.hasOwn(Class, ROOT) ? [] : [...lineageOf(Object.getPrototypeOf(Class)), Class];
}

/** Any class and those that it extends, from the first down. */
export function ancestryOf(Class: ParamsClass): ParamsClass[] {
  return Class?.prototype ? [...ancestryOf(Object.getPrototypeOf(Class)), Class] : [];
}

/** The classes that the library made, each with the plain class that it stands in for, if it does. */
const made = new WeakMap<object, ParamsClass | undefined>();

/** Names a class that the library made, and notes that it runs no code of the user's but that of `Plain`. */
export function libraryClass(Class: ParamsClass, name: string, Plain?: ParamsClass): ParamsClass {
  made.set(Class, Plain);
  return Object.defineProperty(Class, 'name', { value: name });
}

/** The class that does not extend `Params` and whose instances this one makes, if there is one. */
export function plainClassOf(Class: object): ParamsClass | undefined {
  return made.get(Class);
}

/** The classes in a lineage that a user wrote. */
export function userClasses(Class: ParamsClass): ParamsClass[] {
  return lineageOf(Class).filter((one) => !made.has(one));
}

const originals = new WeakMap<object, readonly ParamsClass[]>();

/** Notes the classes that a derived class was made from. */
export function setOriginals(Derived: ParamsClass, classes: readonly ParamsClass[]): void {
  originals.set(Derived, classes);
}

/** The classes that `partialOf` or one of its kin made this very class from. Any other class has none. */
export function originalsOf(Class: object): readonly ParamsClass[] {
  return originals.get(Class) ?? [];
}
