import type { Fields } from '../../core/base/records';

/** Deeper input may be circular. */
const MAX_DEPTH = 64;

/** Whether a value is an object as a JSON or a query parser makes it, so that class-transformer finds no class on it. */
export function isParsedObject(value: object): value is Fields {
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === Object.prototype || prototype === null) return true;
  // Fastify's query parser puts an empty object between its result and null.
  return Object.getPrototypeOf(prototype) === null && Reflect.ownKeys(prototype as object).length === 0;
}

/** Whether a value holds only what a parser makes, and nothing that any version of Nest's pipe would strip first. */
export function isJsonLike(value: unknown, depth = 0): boolean {
  if (typeof value !== 'object' || value === null) return typeof value !== 'function';
  if (depth > MAX_DEPTH) return false;
  if (Array.isArray(value)) {
    for (const item of value) if (item === undefined || !isJsonLike(item, depth + 1)) return false;
    return true;
  }
  if (!isParsedObject(value)) return false;
  for (const key in value) {
    if (key === '__proto__' || key === 'constructor' || key === 'prototype') return false;
    if (!isJsonLike(value[key], depth + 1)) return false;
  }
  return true;
}
