import { DeclarationError } from '../base/declaration-error';
import type { ParamsClass } from '../plan/plan';
import { type Feature, type Features, joinFeatures } from './features';

/** Marks a root class, such as `Params`, and holds its features. */
export const ROOT = Symbol('Params');

/**
 * Whether a value is `Params` or a subclass of it.
 * It throws for a class from another installed copy of the package, which would otherwise go unvalidated.
 */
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

/** Makes a class a root class, and adds these features to any that it inherits. */
export function withFeatures<Class extends object>(Root: Class, ...features: readonly Feature[]): Class {
  for (const feature of features) feature.install?.();
  return Object.defineProperty(Root, ROOT, { value: joinFeatures(featuresOf(Root) ?? {}, ...features) });
}

/** Returns a class and its ancestors below `Params`, base class first. */
export function lineageOf(Class: ParamsClass): ParamsClass[] {
  return Object.hasOwn(Class, ROOT) ? [] : [...lineageOf(Object.getPrototypeOf(Class)), Class];
}

/** Returns any class and all its ancestors, base class first. */
export function ancestryOf(Class: ParamsClass): ParamsClass[] {
  return Class?.prototype ? [...ancestryOf(Object.getPrototypeOf(Class)), Class] : [];
}

/** The classes that the library made. Each maps to the plain class that it represents, if any. */
const made = new WeakMap<object, ParamsClass | undefined>();

/** Names a class that the library made, and records that it runs no user code except that of `Plain`. */
export function libraryClass(Class: ParamsClass, name: string, Plain?: ParamsClass): ParamsClass {
  made.set(Class, Plain);
  return Object.defineProperty(Class, 'name', { value: name });
}

/** Returns the plain class (one that does not extend `Params`) that this class creates instances of, if any. */
export function plainClassOf(Class: object): ParamsClass | undefined {
  return made.get(Class);
}

/** Returns the classes in `lineageOf(Class)` that a user wrote. */
export function userClasses(Class: ParamsClass): ParamsClass[] {
  return lineageOf(Class).filter((one) => !made.has(one));
}

const originals = new WeakMap<object, readonly ParamsClass[]>();

/** Records the classes that a derived class was made from. */
export function setOriginals(Derived: ParamsClass, classes: readonly ParamsClass[]): void {
  originals.set(Derived, classes);
}

/**
 * Returns the classes that `partialOf`, `pickOf`, `omitOf` or `intersectionOf` made this class from.
 * For any other class, even a subclass of a derived one, the list is empty.
 */
export function originalsOf(Class: object): readonly ParamsClass[] {
  return originals.get(Class) ?? [];
}
