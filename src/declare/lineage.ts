import type { ParamsClass } from '../plan/plan';

/** Marks `Params` itself, so that code which it imports can know it without importing it back. */
export const ROOT = Symbol('Params');

/** Whether a value is `Params` or extends it. */
export function isParamsClass(value: unknown): value is ParamsClass {
  return typeof value === 'function' && ROOT in value;
}

/** `Params` itself. */
export function rootOf(Class: ParamsClass): ParamsClass {
  return Object.hasOwn(Class, ROOT) ? Class : rootOf(Object.getPrototypeOf(Class));
}

/** A class and those that it extends, from the one after `Params` down. */
export function lineageOf(Class: ParamsClass): ParamsClass[] {
  return Object.hasOwn(Class, ROOT) ? [] : [...lineageOf(Object.getPrototypeOf(Class)), Class];
}

const made = new WeakSet<ParamsClass>();

/** Names a class that the library made, and notes that it runs no code of the user's. */
export function libraryClass(Class: ParamsClass, name: string): ParamsClass {
  made.add(Class);
  return Object.defineProperty(Class, 'name', { value: name });
}

/** The classes in a lineage that a user wrote. */
export function userClasses(Class: ParamsClass): ParamsClass[] {
  return lineageOf(Class).filter((one) => !made.has(one));
}

const singleUse = new WeakSet<ParamsClass>();

/** Notes that a class serves one input, so that no time should go into making it fast. */
export function forSingleUse(Class: ParamsClass): ParamsClass {
  singleUse.add(Class);
  return Class;
}

/** Whether a class serves one input. */
export function isSingleUse(Class: ParamsClass): boolean {
  return singleUse.has(Class);
}
