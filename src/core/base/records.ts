/** An object with string keys. */
export type Fields = Record<string, unknown>;

/** Whether a value is an ordinary object from any realm, and not an array, `Date`, `Map`, `File` or the like. */
export function isRecord(value: unknown): value is Fields {
  if (typeof value !== 'object' || value === null) return false;
  return (
    Object.getPrototypeOf(value) === Object.prototype || Object.prototype.toString.call(value) === '[object Object]'
  );
}

/** Whether a value is an ordinary object that is not an instance of a class. */
export function isPlainRecord(value: unknown): value is Fields {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === Object.prototype) return true;
  if (!isRecord(value)) return false;
  // The query parsers of Node and Fastify put an empty object between their results and null.
  return prototype === null || (Object.getPrototypeOf(prototype) === null && !isClassPrototype(prototype as Fields));
}

function isClassPrototype(prototype: Fields): boolean {
  return typeof prototype.constructor === 'function' && prototype.constructor.name !== 'Object';
}

/** Reads an own property. Returns `undefined` for an inherited one. */
export function own(record: object, key: string | number): unknown {
  return Object.hasOwn(record, key) ? (record as Fields)[key] : undefined;
}

/** Sets an own property, even one named `__proto__`. */
export function put(record: object, key: string | number, value: unknown): void {
  if (key !== '__proto__') (record as Fields)[key] = value;
  else Object.defineProperty(record, key, { value, writable: true, enumerable: true, configurable: true });
}

/** Whether a value looks like an object literal or parsed JSON. `Object.getPrototypeOf` would be ten times slower. */
export function isObjectLiteral(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && value.constructor === Object;
}
